"""Adjacency matrices, with names on their rows, their columns, both or neither."""

from collections import Counter

import numpy as np
from scipy import sparse

from lpaf.core.network import is_symmetric
from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft, distinct
from lpaf.io.parsing.numbers import is_number, parse_weights
from lpaf.io.parsing.options import Options
from lpaf.io.tables.grid import (
    BLANKS,
    TICKS,
    UNKNOWNS,
    Grid,
    is_value,
    looks_like_a_matrix,
    named_both_ways,
    square_grids,
)
from lpaf.io.tables.incidence import incidence_grid
from lpaf.io.tables.table import Table
from lpaf.support.arrays import Floats, Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted

_MAX_COLUMNS_OF_A_LIST = 6


def find_grid(table: Table, options: Options) -> Grid | None:
    """Return the table as a matrix, or None if it looks more like an edge list."""
    first, last, is_forced = table.row(0), table.row(-1), options.format == "matrix"
    if not is_forced and (options.format or options.columns or vocabulary.end_columns(first)):
        return None
    may_be_square = 2 * max(len(first), len(last)) + 1 >= len(table) and not options.two_mode
    if may_be_square and options.header is not False and (grid := named_both_ways(table)):
        return grid
    if options.two_mode is not False and (grid := incidence_grid(table, options)):
        return grid
    for grid in square_grids(table, options.header) if may_be_square else ():
        if is_forced or looks_like_a_matrix(grid):
            return grid
    has_corner = not first[0]
    is_indexed_list = has_corner and len(last) < 6 and last[0].isdigit()
    is_wide = len(last) > (3 if has_corner else _MAX_COLUMNS_OF_A_LIST) and not is_indexed_list
    if is_forced or (is_wide and all(map(is_value, last[1:]))):
        rows = len(table) - (has_corner or not any(map(is_number, first)))
        columns = len(last) - (has_corner or not is_number(last[0]))
        raise InputError(
            f"This looks like a matrix of {count(rows, 'row')} and {count(columns, 'column')}, "
            "but an adjacency matrix has the same nodes in both. If they are two kinds of thing, "
            "say so with the option 'two_mode'; if it is an edge list, say so "
            "with the option 'format'."
        )
    return None


def read_matrix(grid: Grid, options: Options) -> Draft:
    table, width, notes = grid.cells, len(grid.columns), list(grid.notes)
    if (long := table.first_wider_than(width)) is not None:
        raise table.fault(long, f"has more than the matrix's {width} values")
    if "" in grid.rows:
        raise table.fault(grid.rows.index(""), "belongs to a node that has no name")
    names, node_of_row, node_of_column = _nodes(grid, notes)
    line, column, texts = table.cells()
    row, column = node_of_row[line], node_of_column[np.minimum(column, width - 1)]
    plain = {text: text.strip().casefold() for text in set(texts)}
    spelled = {
        text: "" if word in BLANKS | UNKNOWNS else "1" if word in TICKS else text
        for text, word in plain.items()
    }
    is_given = {text: bool(word) and word not in UNKNOWNS for text, word in plain.items()}
    given = np.fromiter(map(is_given.__getitem__, texts), np.bool_, len(texts))
    if has_unknowns := bool(UNKNOWNS.intersection(plain.values())):
        notes.append("A missing value, such as NA, is no edge.")
    is_triangle = len(names) > 2 and not (
        (row < column)[given].any() and (row > column)[given].any()
    )
    is_square = grid.rows == grid.columns or (has_unknowns and set(grid.rows) == set(grid.columns))
    is_triangle &= is_square and not set(plain.values()) <= TICKS | {""}
    if (
        not is_triangle
        and table.line_word == "Line"
        and len(short := np.flatnonzero(table.widths < width))
    ):
        raise table.fault(short[0], f"has fewer than the matrix's {width} values")
    cells = [spelled[text] or "0" for text in texts]
    for i in np.flatnonzero(row == column):  # people mark the diagonal in many ways
        cells[i] = "0" if plain[texts[i]] == "x" else cells[i]
    if not options.needs_weights:  # even a negative value is a link then
        cells = [cell.strip().lstrip("-−") for cell in cells]
    values = parse_weights(cells, lambda i: table.place(line[i]), options, typed_in=True)
    draft = matrix_draft("matrix", names, row, column, values, options, is_triangle)
    if not set(grid.rows) & set(grid.columns):
        make_two_mode(draft)
    draft.notes[:0] = notes
    draft.doubts += grid.doubts
    return draft


def make_two_mode(draft: Draft) -> None:
    """Drop the direction of a matrix that is asymmetric only because its sides differ."""
    draft.directed, draft.mutual, draft.notes, draft.doubts = False, None, [], []


def _nodes(grid: Grid, notes: list[str]) -> tuple[list[str], Ints, Ints]:
    """Return the nodes' names, and the node of each row and of each column."""
    if grid.rows == grid.columns:
        order = np.arange(len(grid.rows))
        return distinct(grid.rows, (order + 1).tolist(), notes), order, order
    sides = grid.rows, grid.columns
    for kind, side in zip(("row", "column"), sides, strict=True):
        if "" in side:
            raise InputError(f"A {kind} of the matrix has no name.")
        ((name, uses),) = Counter(side).most_common(1)
        if uses > 1:
            raise InputError(f"The matrix has {uses:,} {kind}s called {quoted(name)}.")
    position = {name: i for i, name in enumerate(dict.fromkeys(grid.rows + grid.columns))}
    rows, columns = (np.array([position[name] for name in side]) for side in sides)
    return list(position), rows, columns


def matrix_draft(
    format: str,
    names: list[str],
    row: Ints,
    column: Ints,
    values: Floats,
    options: Options,
    is_triangle: bool,
) -> Draft:
    """Build a draft from a matrix's cells. With `is_triangle`, each is its mirror image too."""
    negative_cells = row[values < 0], column[values < 0]
    if options.negative:  # first, since the symmetry that counts is that of what remains
        values = np.abs(values) if options.negative == "absolute" else np.maximum(values, 0)
    links = values != 0
    row, column, values = row[links], column[links], values[links]
    notes = ["Only half of the matrix is given, so it is taken to be symmetric."] * is_triangle
    matrix = sparse.csr_array((values, (row, column)), (len(names),) * 2)
    symmetric, doubts = is_triangle or is_symmetric(matrix), []
    if not symmetric:
        notes.append("The matrix is not symmetric: edges run from row to column.")
        if options.directed is None and is_symmetric(matrix, tolerance=0.02):
            text = "No value differs from its mirror image by more than 2 %, which may be rounding."
            doubts.append(Doubt(text, "add the two up, without direction", {"directed": False}))
    elif not is_triangle:
        upper = row <= column
        row, column, values = row[upper], column[upper], values[upper]
    weights = None if options.ignore_weights or (values == 1).all() else values
    mutual = np.full(len(row), symmetric)
    draft = Draft(
        format, names, row, column, weights, not symmetric, mutual, notes=notes, doubts=doubts
    )
    if options.negative:
        ends = np.sort(negative_cells, axis=0) if symmetric else negative_cells
        draft.n_negative = len(np.unique(ends[0].astype(np.int64) << 32 | ends[1]))
    return draft
