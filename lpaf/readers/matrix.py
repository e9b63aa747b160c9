"""Adjacency matrices, with names on their rows, their columns, both or neither."""

import re
from typing import NamedTuple

import numpy as np
from scipy import sparse

from lpaf.arrays import Floats, Ints
from lpaf.errors import InputError
from lpaf.network import is_symmetric
from lpaf.readers import vocabulary
from lpaf.readers.draft import Draft, clean_name, distinct
from lpaf.readers.numbers import is_number, parse_weights, readings
from lpaf.readers.options import Options
from lpaf.readers.table import Table
from lpaf.wording import count, quoted

_BLANKS = frozenset(("", "-", "–", "—", "."))
_BLANK_DIAGONALS = _BLANKS | {"na", "nan", "n/a", "x"}
_MOST_COLUMNS_OF_A_LIST = 6


class Grid(NamedTuple):
    cells: Table
    rows: list[str] | None
    columns: list[str] | None


def find_grid(table: Table, options: Options, notes: list[str]) -> Grid | None:
    """The table as a matrix, or None if it is better taken for a list of edges."""
    first, insist = table.row(0), options.format == "matrix"
    if not insist and (options.format or options.columns or vocabulary.end_columns(first)):
        return None
    # Only a table that is about as wide as it is long gets a closer look.
    if max(len(first), len(table.row(-1))) + 3 >= len(table):
        table = _without_margins(table, notes)
        for grid in _square_grids(table, options.header):
            if insist or _is_plausible(grid):
                return grid
    last = table.row(-1)
    headed = not first[0] or not any(map(is_number, first))
    wide = len(last) > (3 if not first[0] else _MOST_COLUMNS_OF_A_LIST) and all(
        map(is_number, last[1:])
    )
    if insist or (
        wide and not (first[:1] == [""] and last[0] == str(len(table) - 2) and len(last) < 6)
    ):
        has_names = not first[0] or not is_number(last[0])
        raise InputError(
            f"This looks like a matrix of {count(len(table) - headed, 'row')} and "
            f"{count(len(last) - has_names, 'column')}, but an adjacency matrix has the same nodes "
            "in both; if it is an edge list, choose its columns."
        )
    return None


def _without_margins(table: Table, notes: list[str]) -> Table:
    """A labelled matrix with its names on the left, and without totals or remarks."""
    header = [clean_name(cell) for cell in table.row(0)]
    for k in (0, len(table.row(-1)) - 1):
        labels = [clean_name(cell) for cell in table.column(k)]
        names = {name for name in set(labels[1:]) & set(header) if name and not is_number(name)}
        if len(names) > max(2, len(table) - 4):
            break
    else:
        return table
    names = {name for name in names if vocabulary.word(name) not in vocabulary.TOTALS}
    if k == 0 and (header[0] in names or len(names) == len(table) - 1 == len(header) - 1):
        return table

    def skip(name: str, cells: list[str], kind: str) -> None:
        if vocabulary.word(name) not in vocabulary.TOTALS and any(map(is_number, cells)):
            raise InputError(
                f"The matrix has a {kind} {quoted(name)} but no "
                f"{'row' if kind == 'column' else 'column'} of that name."
            )
        notes.append(f"Skipped the {kind} {quoted(name)}, which is no node.")

    for j, name in enumerate(header):
        if j != k and name not in names:
            skip(name, table[1:].column(j), "column")
    for i, name in enumerate(labels):
        if i and name not in names:
            skip(name, table.row(i), "row")
    columns = [k, *(j for j, name in enumerate(header) if name in names and j != k)]
    return table[[0, *(i for i, name in enumerate(labels) if i and name in names)]].select(columns)


def _square_grids(table: Table, header: bool | None) -> list[Grid]:
    first, n = [clean_name(cell) for cell in table.row(0)], len(table)
    labels = [clean_name(cell) for cell in table.column(0)]
    grids = []
    if header is not False and n > 1:
        columns = first[1:] if len(first) == n else first
        if len(columns) == n - 1 and _same_nodes(labels[1:], columns, has_corner=not first[0]):
            grids.append(Grid(table[1:].without_first_column(), labels[1:], columns))
        counting = first in ([str(k + start) for k in range(n - 1)] for start in (0, 1))
        if len(first) == n - 1 and all(first) and (counting or not all(map(is_number, first))):
            grids.append(Grid(table[1:], None, first))
    if not header:
        widest = max(len(table.row(0)), len(table.row(-1)))
        if widest == n + 1 and not all(map(is_number, labels)):
            grids.append(Grid(table.without_first_column(), labels, None))
        if widest == n:
            # Bare numbers that happen to start like a header are still a bare matrix.
            grids.insert(len(grids) * (first[0] == "" or n > 3), Grid(table, None, None))
    return grids


def _same_nodes(rows: list[str], columns: list[str], has_corner: bool) -> bool:
    if sorted(rows) == sorted(columns):
        return has_corner or len(set(rows)) > len(rows) / 2 + 1 or not all(map(is_number, rows))
    # R respells the names of columns, or numbers them.
    respelled = all(
        vocabulary.word(column) in (vocabulary.word(row), f"x{vocabulary.word(row)}")
        for row, column in zip(rows, columns, strict=True)
    )
    numbered = [re.sub("^[VX]", "", name) for name in columns] == [
        str(k + 1) for k in range(len(rows))
    ]
    return respelled or (numbered and (has_corner or not is_number(columns[0])))


def _is_plausible(grid: Grid) -> bool:
    rows, n = grid.cells.sample(), len(grid.cells)
    is_labelled = bool(grid.rows and grid.columns)
    values = [cell for row in rows for cell in row if cell.casefold() not in _BLANK_DIAGONALS]
    if n < 2 or sum(map(is_number, values)) < (0.5 if is_labelled else 0.9) * len(values):
        return False
    if is_labelled or n > 4:
        return True
    # So few rows may as well be edges, unless they have a matrix's marks.
    numbers = [
        [max(readings(cell).values(), default=0) for cell in [*row, *[""] * n][:n]] for row in rows
    ]
    square = np.array(numbers)
    marks = not square.diagonal().any() or (n > 2 and np.isin(square, (0, 1)).all())
    return bool(marks or (n > 2 and (square == square.T).all()))


def read_matrix(grid: Grid, options: Options) -> Draft:
    table, n = grid.cells, len(grid.cells)
    if (long := table.first_wider_than(n)) is not None:
        raise table.fault(long, f"has more than the {n} values of a square matrix")
    row, column, texts = table.cells()
    blank = {text for text in set(texts) if text.strip() in _BLANKS}
    filled = ~np.fromiter(map(blank.__contains__, texts), np.bool_, len(texts))
    for i in np.flatnonzero(row == column):
        filled[i] &= texts[i].strip().casefold() not in _BLANK_DIAGONALS
    row, column, texts = row[filled], column[filled], texts[filled]
    one_half = n > 2 and (not (row < column).any() or not (row > column).any())
    if (
        not one_half
        and len(short := np.flatnonzero(table.widths < n))
        and table.line_word == "Line"
    ):
        raise table.fault(
            short[0], f"has {table.widths[short[0]]} values, but the matrix needs {n}"
        )

    names = grid.rows or grid.columns or [str(k + 1) for k in range(n)]
    if "" in names:
        raise table.fault(names.index(""), "belongs to a node that has no name")
    if grid.rows and grid.columns and grid.rows != grid.columns and set(names) == set(grid.columns):
        position = {name: i for i, name in enumerate(names)}
        if len(position) < n:
            twice = next(name for i, name in enumerate(names) if position[name] != i)
            raise InputError(f"Two of the matrix's rows are called {quoted(twice)}.")
        column = np.array([position[name] for name in grid.columns])[column]
    if options.ignore_weights:  # even a negative value is a link then
        texts = np.array([text.strip().lstrip("-−") for text in texts], object)
    values = parse_weights(texts.tolist(), lambda i: table.place(row[i]), options.decimal)
    notes: list[str] = []
    draft = matrix_draft(
        "matrix", distinct(names, range(1, n + 1), notes), row, column, values, options, one_half
    )
    draft.notes += notes
    return draft


def matrix_draft(
    format: str,
    names: list[str],
    row: Ints,
    column: Ints,
    values: Floats,
    options: Options,
    one_half: bool,
) -> Draft:
    """`one_half` says that the cells stand for their mirror images too."""
    links = values != 0
    row, column, values = row[links], column[links], values[links]
    notes = ["Only half of the matrix is given, so it is taken to be symmetric."] * one_half
    symmetric = one_half or is_symmetric(
        sparse.csr_array((values, (row, column)), (len(names),) * 2)
    )
    if not symmetric:
        notes.append("The matrix is not symmetric: edges run from row to column.")
    elif not one_half:
        upper = row <= column
        row, column, values = row[upper], column[upper], values[upper]
    weights = None if options.ignore_weights or (values == 1).all() else values
    mutual = np.full(len(row), symmetric)
    return Draft(format, names, row, column, weights, not symmetric, mutual, notes=notes)
