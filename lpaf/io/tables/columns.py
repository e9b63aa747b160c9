"""Which columns of an edge list hold the source, the target and the weight."""

import re
from collections.abc import Hashable, Sequence
from itertools import combinations
from typing import NamedTuple

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.numbers import is_number, whole
from lpaf.io.tables.heading import Heading
from lpaf.io.tables.splitting import SPACES
from lpaf.io.tables.table import Table
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

_MAX_TO_CONSIDER = 12


class Roles(NamedTuple):
    source: int
    target: int
    weight: int | None = None


def chosen_roles(wanted: Sequence[str | int], titles: list[str]) -> Roles:
    """Return the roles of the columns that the user gave by name, or by number counting from 1."""
    return distinct_roles([column_position(column, titles) for column in wanted])


def column_position(column: Hashable, titles: list[str]) -> int:
    plain = [title.casefold() for title in titles]
    if isinstance(column, str) and column.strip().casefold() in plain:
        return plain.index(column.strip().casefold())
    if (number := whole(str(column))) and number <= len(titles):
        return number - 1
    known = listed([quoted(title) for title in titles[:_MAX_TO_CONSIDER]])
    raise InputError(f"There is no column {quoted(column)}; the table has {known}.")


def distinct_roles(positions: list[int]) -> Roles:
    if len(set(positions)) < len(positions):
        raise InputError("The source, the target and the weight must be different columns.")
    return Roles(*positions)


def guess_roles(heading: Heading, width: int, weight: int | None = None) -> Roles:
    """Guess the columns of the source and the target, and of the weight unless it is given."""
    roles = _guess(heading, width, weight)
    return roles if weight is None else distinct_roles([roles.source, roles.target, weight])


def unused_amounts(heading: Heading, width: int, roles: Roles) -> list[int]:
    """Return the columns without a role that hold numbers, other than ids and timestamps."""
    rows, names = heading.body.sample(), heading.names or []

    def is_amount(k: int) -> bool:
        column = [row[k] for row in rows if k < len(row)]
        is_id = k < len(names) and vocabulary.is_edge_id(names[k])
        return not is_id and _is_numeric(column) and _is_weight(column)

    return [k for k in range(min(width, _MAX_TO_CONSIDER)) if k not in roles and is_amount(k)]


def likelier_ends(heading: Heading, width: int, roles: Roles) -> tuple[int, int] | None:
    """Return two later columns of numbers that overlap more than those guessed to be the ends.

    Among numbers under unknown titles the guess is just the first two, as in "year, u, v".
    """
    names = heading.names
    if not names or vocabulary.end_columns(names) or vocabulary.numbered_pair(names):
        return None
    rows = heading.body.sample()
    columns = [
        [row[k] if k < len(row) else "" for row in rows]
        for k in range(min(width, _MAX_TO_CONSIDER))
    ]
    if len(rows) <= 5 or max(roles[:2]) >= len(columns) or not _is_numeric(columns[roles.source]):
        return None
    later = [
        k
        for k in range(roles.source + 1, len(columns))
        if k != vocabulary.weight_column(names) and any(columns[k]) and _is_numeric(columns[k])
    ]
    overlaps = {(j, k): _overlap(columns[j], columns[k]) for j, k in combinations(later, 2)}
    best = max(overlaps, key=overlaps.__getitem__, default=None)
    # Small counts are also ids of nodes, so a slight overlap means nothing.
    least = max(0.3, _overlap(columns[roles.source], columns[roles.target]))
    return best if best and roles.target in best and overlaps[best] > least else None


def _guess(heading: Heading, width: int, named_weight: int | None) -> Roles:
    body, names = heading.body, heading.names
    rows = [row + [""] * (min(width, _MAX_TO_CONSIDER) - len(row)) for row in body.sample()]
    columns = [[row[k] for row in rows] for k in range(min(width, _MAX_TO_CONSIDER))]
    if width < 2:
        raise body.fault(0, "has only one value, but an edge needs a source and a target")
    if names is None:
        return _checked_roles(_by_content(body, columns), columns)
    weight = vocabulary.weight_column(names)
    if ends := vocabulary.end_columns(names):
        return Roles(*ends, weight)
    others = [k for k in range(len(columns)) if k not in (weight, named_weight) and any(columns[k])]
    is_index = vocabulary.is_index_word(names[0]) and _all_differ(columns[0])
    if 0 in others and is_index and (len(others) > 2 or not names[0]):
        others.remove(0)
    words = [vocabulary.word(name) for name in names]
    is_about_nodes = words[:2] in (["id", "label"], ["id", "name"], ["node", "community"])
    has_lone_end = len(others) > 2 and {"source", "target"} & set(words[:3])
    if len(others) < 2 or is_about_nodes or (has_lone_end and not vocabulary.numbered_pair(names)):
        raise InputError(
            f"The columns {listed([quoted(name) for name in names[:6]])} do not name two ends "
            "of an edge; choose the source and target columns."
        )
    ends = vocabulary.numbered_pair(names) or _most_overlapping(columns, others)
    rest = [k for k in others if k not in ends]
    if weight is None and len(rest) == 1 and _is_weight(columns[rest[0]]):
        weight = None if words[rest[0]] in vocabulary.TIMES else rest[0]
    return _checked_roles(Roles(*ends, weight), columns)


def _checked_roles(roles: Roles, columns: list[list[str]]) -> Roles:
    """Return the guessed roles, or raise if they are ambiguous.

    This is for tables whose header, if any, does not name the source and the target.
    """
    nodes = {*columns[roles.source], *columns[roles.target]} - {""}
    if len(nodes) == 1 and len(columns) > 2 and len(columns[0]) > 1:
        raise InputError(
            "No two columns look like the ends of edges; choose the source and target."
        )
    for k, column in enumerate(columns):
        values = set(column) - {""}
        if k not in roles and not _is_numeric(column) and 2 * len(values & nodes) >= len(values):
            raise InputError(
                f"Column {k + 1} names nodes too, but each row must be one edge; "
                "put each pair in a row of its own, or choose the source and target columns."
            )
    return roles


def _by_content(body: Table, columns: list[list[str]]) -> Roles:
    others = [k for k, column in enumerate(columns) if k < 2 or any(column)]
    if len(others) > 2 and len(body) > 2 and _is_index(body):
        if not _is_numeric(columns[1]):
            others.remove(0)
        elif len(body) > 5 and _overlap(*columns[1:3]) > _overlap(*columns[:2]):
            raise InputError(
                "The first column counts the rows, so it may be an index or the sources; "
                "choose the source and target columns."
            )
    textual = [k for k in others if not _is_numeric(columns[k])]
    ends = (others[0], others[1])
    only_the_ends_are_words = len(textual) == 2 and textual[0] > others[0]
    if (
        body.separator == SPACES
        and max(textual, default=0) > ends[1]
        and not only_the_ends_are_words
    ):
        raise body.fault(
            next(i for i in range(len(body)) if len(body.row(i)) > textual[-1]),
            "has more words than a source, a target and a weight; if names have spaces, "
            "put commas or tabs between the columns, or else choose the columns",
        )
    if len(textual) > 1:
        ends = _most_overlapping(columns, textual)
    elif not textual and len(others) > 2 and _has_fractions(columns[others[0]]):
        ends = ends if _has_fractions(columns[others[1]]) else (others[1], others[2])
    rest = [k for k in others if k not in ends]
    return Roles(*ends, next((k for k in rest if _is_weight(columns[k])), None))


def _is_index(body: Table) -> bool:
    start = body.row(0)[0]
    if start not in ("0", "1") or body.row(-1)[0] != str(int(start) + len(body) - 1):
        return False
    return all(cell.strip() == str(i) for i, cell in enumerate(body.column(0), int(start)))


def _all_differ(column: list[str]) -> bool:
    return len(set(column)) == len(column)


def _is_numeric(column: list[str]) -> bool:
    filled = list(filter(None, column))
    return 2 * sum(map(is_number, filled)) >= len(filled)


def _has_fractions(column: list[str]) -> bool:
    return any(re.search(r"[.,]\d*[1-9]", cell) for cell in column)


def _is_weight(column: list[str]) -> bool:
    """Return whether the column may hold weights. Unix timestamps do not count.

    One number is enough, so that a stray word among the weights is reported as an error.
    """
    is_time = all(re.fullmatch(r"([6-9]\d{8}|1\d{9}|1\d{12})?", cell) for cell in column)
    return any(map(is_number, column)) and not is_time


def _overlap(a: list[str], b: list[str]) -> float:
    return len((set(a) & set(b)) - {""}) / len(set(a) | set(b))


def _most_overlapping(columns: list[list[str]], among: list[int]) -> tuple[int, int]:
    """Return the two text columns that share the most names, or else the first two columns."""
    textual = [k for k in among if not _is_numeric(columns[k])]
    if len(textual) < 2:
        return among[0], among[1]
    return max(combinations(textual, 2), key=lambda pair: _overlap(*(columns[k] for k in pair)))
