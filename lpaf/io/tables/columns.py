"""Which columns of an edge list hold the source, the target and the weight."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.numbers import is_number, whole
from lpaf.io.parsing.options import Options
from lpaf.io.tables.ends import guess_ends
from lpaf.io.tables.plausibility import Ends
from lpaf.io.tables.profile import Column
from lpaf.io.tables.unused import unused_weights
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

_MAX_TO_SEARCH = 60


class Roles(NamedTuple):
    source: int
    target: int
    weight: int | None = None


def column_position(column: Hashable, titles: list[str]) -> int:
    """Find a column that the user gave by name, or by number counting from 1."""
    plain = [title.casefold() for title in titles]
    if isinstance(column, str) and column.strip().casefold() in plain:
        return plain.index(column.strip().casefold())
    if (number := whole(str(column))) and number <= len(titles):
        return number - 1
    raise no_such_column(column, titles)


def no_such_column(column: Hashable, titles: Sequence[Hashable]) -> InputError:
    known = listed(map(quoted, titles[:12]))
    return InputError(f"There is no column {quoted(column)}; the table has {known}.")


def distinct_roles(positions: Sequence[int]) -> Roles:
    if len(set(positions)) < len(positions):
        raise InputError("The source, the target and the weight must be different columns.")
    return Roles(*positions)


def guess_roles(
    columns: list[Column], named_weight: int | None, options: Options, doubts: list[Doubt]
) -> Roles:
    """Guess the columns of the source and the target, and of the weight unless it is named."""
    weight = _titled_weight(columns) if named_weight is None else columns[named_weight]
    ends = guess_ends(columns, weight, doubts)
    source, target = ends.source.index, ends.target.index
    if named_weight is not None:
        return distinct_roles([source, target, named_weight])
    rest = [each for each in columns[:_MAX_TO_SEARCH] if each not in ends.columns and each.values]
    about_weights: list[Doubt] = []
    if weight is None and options.negative:  # the user has said that the weights have signs
        weight = _only_signed(rest)
    weight = weight or _untitled_weight(columns, ends, rest, about_weights)
    rest = [each for each in rest if each is not weight]
    about_weights += unused_weights(rest, ends, is_weighted=bool(weight))
    if twins := [each for each in rest if each.title and each.title == ends.source.title]:
        text = f"Column {twins[0].index + 1} is titled {twins[0].name} too, and was not read."
        doubts.append(Doubt(text))
    doubts += [] if options.ignore_weights else about_weights
    return Roles(source, target, weight.index if weight else None)


def _titled_weight(columns: list[Column]) -> Column | None:
    titles = [column.title for column in columns]
    if (k := vocabulary.weight_column(titles)) is not None:
        is_left_out = columns[k].values and columns[k].values <= {"-", "NA", "N/A"}
        return None if is_left_out else columns[k]
    if (k := vocabulary.score_column(titles)) is None:
        return None
    # A z-score can be negative, and was never meant as a weight.
    is_positive = columns[k].is_numeric and not any(v[0] in "-−" for v in columns[k].values)
    return columns[k] if is_positive and columns[k].values else None


def _only_signed(columns: list[Column]) -> Column | None:
    """Return the column with negative numbers, if there is just one."""
    signed = [
        each
        for each in columns
        if each.is_numeric and any(v[0] in "-−" and is_number(v) for v in each.values)
    ]
    return signed[0] if len(signed) == 1 else None


def _untitled_weight(
    columns: list[Column], ends: Ends, rest: list[Column], doubts: list[Doubt]
) -> Column | None:
    """Return the column of weights in a table whose titles do not tell, if there is one."""
    titles = [column.title for column in columns]
    if any(titles):
        rest = [each for each in rest if each.index or not vocabulary.is_index_word(each.title)]
        if len(rest) > 1 or vocabulary.end_columns(titles):
            return None
    # One number is enough, so that a stray word among the weights is reported as an error.
    weight = next((each for each in rest if each.numbers and not _tells_when(each, ends)), None)
    if weight is None:
        return None
    if len(weight.values) == 1:
        return weight
    if weight.title and not weight.title.isdigit():  # pandas numbers untitled columns
        why = "though the title does not say so"
    elif weight.index != max(ends.source.index, ends.target.index) + 1:
        why = "though weights usually come right after the source and the target"
    elif weight.is_sorted and weight.kind == "whole numbers" and len(weight.values) > 6:
        why = "though they are sorted like a time or a row's number"
    elif "" in weight.cells and weight.kind == "whole numbers" and ends.source.is_unique:
        why = "though they may be further neighbours, as in an adjacency list"
    else:
        return weight
    text = f"The numbers in {weight.name} were taken for weights, {why}."
    doubts.append(Doubt(text, "ignore them", {"ignore_weights": True}))
    return weight


def _tells_when(column: Column, ends: Ends) -> bool:
    """Return whether the column holds times or ids. A log is sorted by time, and repeats edges."""
    is_log = ends.repeats > 0.1 and len(column.values) > 6 and column.kind == "whole numbers"
    is_ordered = column.is_sorted and (is_log or column.index == 0)
    return column.is_id_or_time or column.kind == "years" or is_ordered
