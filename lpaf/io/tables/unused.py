"""Doubts about the columns of an edge list that were left unused, but may hold its weights."""

import re
from collections.abc import Iterator

from lpaf.io.parsing.doubt import Doubt, unused_numbers
from lpaf.io.parsing.numbers import TRUTH_VALUES
from lpaf.io.tables.plausibility import MIN_ROWS, Ends
from lpaf.io.tables.profile import Column
from lpaf.support.messages import quoted

_WITH_UNIT = re.compile(r"[$€£]\s?\d[\d.,]*|\d[\d.,]*(\s?[%$€£]|\s[^\W\d]{1,7})")


def unused_weights(spare: list[Column], ends: Ends, *, is_weighted: bool) -> Iterator[Doubt]:
    if amounts := [column for column in spare if _is_amount(column, ends, spare)]:
        amounts.sort(key=lambda column: column.is_sorted or column.kind == "years")
        names = [column.name for column in amounts]
        yield unused_numbers(names, amounts[0].key, is_weighted=is_weighted)
    for column in spare if not is_weighted else ():
        if _says_which_pairs_are_edges(column, ends):
            text = f"Every row was taken for an edge, whatever {column.name} says."
            yield Doubt(text, "give weight 0 where it says no", {"weight": column.key})
        elif len(column.values) > 1 and all(map(_WITH_UNIT.fullmatch, column.values)):
            yield Doubt(
                f"Amounts such as {quoted(min(column.values))} in {column.name} were not used. "
                "Without their unit, they could be the weights."
            )


def _is_amount(column: Column, ends: Ends, spare: list[Column]) -> bool:
    """Return whether the column's numbers could matter as weights."""
    if not column.is_numeric or column.is_id_or_time or len(column.values) < 2:
        return False
    counts_rows = column.is_unique and column.kind == "whole numbers" and not column.title
    if counts_rows and (column.index == 0 or column.numbers[:2] == [0, 1]):
        return False
    pairs = (Ends(*pair) for other in spare for pair in ((column, other), (other, column)))
    return not any(map(ends.are_described_by, pairs))


def _says_which_pairs_are_edges(column: Column, ends: Ends) -> bool:
    """Return whether the table lists most pairs of nodes, each with a yes or a no."""
    meanings = {TRUTH_VALUES.get(value.casefold()) for value in column.values}
    n_pairs = len(ends.source.values) * len(ends.target.values) / 2
    return meanings == {0, 1} and len(column.cells) >= max(MIN_ROWS, 0.8 * n_pairs)
