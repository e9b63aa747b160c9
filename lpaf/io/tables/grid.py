"""Finding an adjacency matrix's cells, and the names of its rows and columns."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import clean_name
from lpaf.io.parsing.numbers import is_number, number_readings
from lpaf.io.tables.table import Table
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

BLANKS = frozenset(("", "-", "–", "—", ".", "false", "no"))
TICKS = frozenset(("x", "true", "yes"))
UNKNOWNS = frozenset(("na", "nan", "n/a"))
_WORDS = BLANKS | TICKS | UNKNOWNS


class Grid(NamedTuple):
    cells: Table
    rows: list[str]
    columns: list[str]
    notes: tuple[str, ...]
    doubts: tuple[Doubt, ...] = ()


def is_value(cell: str) -> bool:
    return cell.casefold() in _WORDS or is_number(cell)


def _has_values(cells: list[str], *, is_named: bool) -> bool:
    return any(map(is_number, cells)) or (is_named and all(is_value(c.strip()) for c in cells))


def share_of_values(cells: Table) -> float:
    sample = [cell for row in cells.sample() for cell in row[:50]]
    return sum(map(is_value, sample)) / len(sample) if sample else 1


def named_both_ways(table: Table) -> Grid | None:
    header, body = [clean_name(cell) for cell in table.row(0)], table[1:]
    if len(body) < 2:
        return None
    width = max(len(header), *map(len, body.sample()))
    short_header = [""] * (width - len(header))
    # The row names are in the first or last column, and R writes no header cell above them.
    for side, names in ((0, short_header + header), (width - 1, header + short_header)):
        rows = [clean_name(cell) for cell in body.column(side)]
        others = [k for k in range(width) if k != side]
        corner, columns = names[side], _restore_column_names([names[k] for k in others], rows)
        shared = set(rows) & set(columns) - {""}
        if is_number(corner) or len(shared) < max(2, min(len(rows), len(columns)) / 2):
            continue
        if set(rows) != set(columns) and all(map(is_number, shared)) and len(columns) < 5:
            continue  # an edge list whose rows and columns pandas has numbered
        if share_of_values(cells := body.select(others)) >= 0.6:
            return without_totals(Grid(cells, rows, columns, ()), is_crosstab=bool(corner))
    return None


def _restore_column_names(columns: list[str], rows: list[str]) -> list[str]:
    """Return the row names if the column names are R's altered or numbered versions of them."""
    if len(columns) != len(rows) or set(columns) == set(rows):
        return columns
    alike = (
        vocabulary.word(a) in (w := vocabulary.word(b), f"x{w}")
        for a, b in zip(columns, rows, strict=True)
    )
    numbered = (re.fullmatch(f"[VX]{k}", name) for k, name in enumerate(columns, 1))
    return rows if all(alike) or all(numbered) else columns


def without_totals(grid: Grid, is_crosstab: bool) -> Grid:
    """Drop totals and remarks. A cross-tabulation may lack rows or columns that are all zero."""
    notes = ["The first row and the names beside the rows say who is who."]

    def keeps(
        name: str, cells: Callable[[], list[str]], kind: str, other: str, others: set[str]
    ) -> bool:
        is_total = vocabulary.word(name) in (*vocabulary.TOTALS, "all")
        if is_total or (name not in others and not _has_values(cells(), is_named=bool(name))):
            notes.append(f"Skipped the {kind} {quoted(name)}, which is no node.")
            return False
        if name not in others and not is_crosstab:
            raise InputError(
                f"The matrix has a {kind} {quoted(name)} but no {other} of that name. If rows and "
                "columns are two kinds of thing, say so with the option 'two_mode'."
            )
        return True

    cells, in_rows, in_columns = grid.cells, set(grid.rows), set(grid.columns)
    columns = [
        k
        for k, name in enumerate(grid.columns)
        if keeps(name, partial(cells.column, k), "column", "row", in_rows)
    ]
    rows = [
        i
        for i, name in enumerate(grid.rows)
        if keeps(name, partial(cells.row, i), "row", "column", in_columns)
    ]
    if not rows or not columns:
        raise InputError("The matrix has nothing but totals.")
    names = [grid.rows[i] for i in rows], [grid.columns[k] for k in columns]
    if set(names[0]) != set(names[1]) and set(names[0]) & set(names[1]):
        notes.append("The rows and the columns name different nodes; all of them were kept.")
    return Grid(cells[rows].select(columns), *names, tuple(notes))


def square_grids(table: Table, header: bool | None) -> Iterator[Grid]:
    """Yield each way to read the table as a square matrix with names on one side or on neither."""
    first, n = [clean_name(cell) for cell in table.row(0)], len(table)
    counting = first in ([str(k + start) for k in range(n - 1)] for start in (0, 1))
    is_header = header or (header is None and (counting or not all(map(is_value, first))))
    if is_header and len(first) == n - 1 and all(first):
        yield Grid(table[1:], first, first, ("The first row names the nodes.",))
    if header:
        return
    widest = max(len(first), len(table.row(-1)))
    labels = [clean_name(cell) for cell in table.column(0)]
    if widest == n + 1 and not all(map(is_value, labels)):
        yield Grid(
            table.without_first_column(), labels, labels, ("The first column names the nodes.",)
        )
    if widest == n:
        numbers = [str(k + 1) for k in range(n)]
        yield Grid(table, numbers, numbers, ("It has no names, so the nodes are numbered from 1.",))


def looks_like_a_matrix(grid: Grid) -> bool:
    n = len(grid.cells)
    if n < 2 or share_of_values(grid.cells) < 0.9:
        return False
    if n > 4:
        return True
    # So few rows could also be an edge list, so require a zero diagonal or, from three rows on,
    # values that are symmetric or all 0 and 1.
    rows = ([*row, *[""] * n][:n] for row in grid.cells.sample())
    square = np.array(
        [[max(number_readings(c).values(), default=c.casefold() in TICKS) for c in r] for r in rows]
    )
    is_plain = np.isin(square, (0, 1)).all() or (square == square.T).all()
    return bool(not square.diagonal().any() or (n > 2 and is_plain))
