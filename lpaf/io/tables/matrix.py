"""Adjacency matrices, with names on their rows, their columns, both or neither."""

from collections import Counter

import numpy as np
from scipy import sparse

from lpaf.core.network import is_symmetric
from lpaf.io.parsing.draft import Draft, distinct
from lpaf.io.parsing.numbers import parse_weights
from lpaf.io.parsing.options import Options
from lpaf.io.tables.grid import BLANKS, TICKS, UNKNOWNS, Grid
from lpaf.support.arrays import Floats, Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted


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
        text: "" if word in BLANKS else "1" if word in TICKS else text
        for text, word in plain.items()
    }
    given = np.array([bool(word) for word in map(plain.__getitem__, texts)], np.bool_)
    is_triangle = len(names) > 2 and not (
        (row < column)[given].any() and (row > column)[given].any()
    )
    is_triangle &= grid.rows == grid.columns and not set(plain.values()) <= TICKS | {""}
    if (
        not is_triangle
        and table.line_word == "Line"
        and len(short := np.flatnonzero(table.widths < width))
    ):
        raise table.fault(short[0], f"has fewer than the matrix's {width} values")
    cells = [spelled[text] or "0" for text in texts]
    for i in np.flatnonzero(row == column):  # people mark the diagonal in many ways
        cells[i] = "0" if plain[texts[i]] in UNKNOWNS | {"x"} else cells[i]
    if options.ignore_weights:  # even a negative value is a link then
        cells = [cell.strip().lstrip("-−") for cell in cells]
    values = parse_weights(cells, lambda i: table.place(line[i]), options.decimal)
    draft = matrix_draft("matrix", names, row, column, values, options, is_triangle)
    draft.notes[:0] = notes
    return draft


def _nodes(grid: Grid, notes: list[str]) -> tuple[list[str], Ints, Ints]:
    """Return the nodes' names, and the node of each row and of each column."""
    if grid.rows == grid.columns:
        order = np.arange(len(grid.rows))
        return distinct(grid.rows, (order + 1).tolist(), notes), order, order
    for side in (grid.rows, grid.columns):
        ((name, uses),) = Counter(side).most_common(1)
        if uses > 1 or "" in side:
            raise InputError(
                f"The matrix has no one row and column called {quoted(name * (uses > 1))}."
            )
    position = {name: i for i, name in enumerate(dict.fromkeys(grid.rows + grid.columns))}
    rows, columns = (np.array([position[name] for name in side]) for side in grid[1:3])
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
    links = values != 0
    row, column, values = row[links], column[links], values[links]
    notes = ["Only half of the matrix is given, so it is taken to be symmetric."] * is_triangle
    symmetric = is_triangle or is_symmetric(
        sparse.csr_array((values, (row, column)), (len(names),) * 2)
    )
    if not symmetric:
        notes.append("The matrix is not symmetric: edges run from row to column.")
    elif not is_triangle:
        upper = row <= column
        row, column, values = row[upper], column[upper], values[upper]
    weights = None if options.ignore_weights or (values == 1).all() else values
    mutual = np.full(len(row), symmetric)
    return Draft(format, names, row, column, weights, not symmetric, mutual, notes=notes)
