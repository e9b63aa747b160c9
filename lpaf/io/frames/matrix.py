"""A DataFrame that is an adjacency matrix, with the nodes' names as its index."""

from collections import Counter
from collections.abc import Hashable
from functools import partial
from typing import Any

import numpy as np

from lpaf.io.frames.cells import cell_name, check_weights, text_of, weights_in
from lpaf.io.frames.edges import HOW_TO_CHOOSE
from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.options import Options
from lpaf.io.tables.matrix import make_two_mode, matrix_draft
from lpaf.support.arrays import Bools
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted


def read_frame_matrix(frame: Any, options: Options) -> Draft:
    nodes = frame.index.tolist()
    if not options.two_mode:
        frame = frame.iloc[:, _column_of_each_row(frame)]

    def place(column: int, row: int) -> str:
        return cell_name(nodes[row], frame.columns[column])

    # A column at a time, so that a sparse frame never becomes dense.
    rows, values = [], []
    for k, (_, column) in enumerate(frame.items()):
        cells = weights_in(column, partial(place, k), options)
        if options.needs_weights:
            check_weights(cells, partial(place, k), options)
        rows.append(np.flatnonzero(cells))
        values.append(cells[rows[-1]])
    row, value = np.concatenate(rows), np.concatenate(values)
    column = np.repeat(np.arange(len(rows)), list(map(len, rows)))
    missing = np.isnan(value)
    if options.two_mode:
        both, value[missing] = _both_modes(frame), 0
        names = list(map(text_of, both))
        draft = matrix_draft("matrix", names, row, column + len(nodes), value, options, False)
        make_two_mode(draft)
        draft.nodes = both
        return draft
    gaps = missing & (row != column)  # people leave the diagonal empty
    is_triangle = _is_one_half(gaps, row < column, len(nodes))
    if gaps.any() and not is_triangle:
        first = gaps.argmax()
        raise InputError(
            f"{place(column[first], row[first])} has no value. "
            "If that means no edge, pass frame.fillna(0)."
        )
    value[missing] = 0
    names = list(map(text_of, nodes))
    draft = matrix_draft("matrix", names, row, column, value, options, is_triangle)
    draft.nodes = nodes
    return draft


def _both_modes(frame: Any) -> list[Hashable]:
    """Return the rows' nodes and then the columns', told apart if any name is on both sides."""
    axes = {"row": frame.index, "column": frame.columns}
    for kind, axis in axes.items():
        if axis.has_duplicates:
            twin = axis[axis.duplicated()][0]
            raise InputError(f"The matrix has several {kind}s called {quoted(twin)}.")
    nodes: list[Hashable] = [*frame.index.tolist(), *frame.columns.tolist()]
    if len(set(map(text_of, nodes))) == len(nodes):
        return nodes
    return [f"{kind} {text_of(node)}" for kind, axis in axes.items() for node in axis.tolist()]


def _is_one_half(gaps: Bools, is_above: Bools, size: int) -> bool:
    """Return whether the gaps are all the cells on one side of the diagonal."""
    half = size * (size - 1) // 2
    return bool(size > 2 and gaps.sum() == half and (gaps & is_above).sum() in (0, half))


def _column_of_each_row(frame: Any) -> list[int]:
    """Match the columns to the rows by name, and refuse a name that is not on both sides once."""
    rows: list[Hashable] = frame.index.tolist()
    columns: list[Hashable] = frame.columns.tolist()
    if frame.index.to_flat_index().hasnans:
        raise InputError("A row of the matrix has no name.")
    if set(rows) != set(columns):  # read_csv makes numbers of the index, but text of the header
        rows, columns = [*map(text_of, rows)], [*map(text_of, columns)]
    sides = (("row", rows, "column", set(columns)), ("column", columns, "row", set(rows)))
    for kind, names, other, others in sides:
        ((commonest, uses),) = Counter(names).most_common(1)
        if uses > 1:
            raise InputError(f"The matrix has {uses:,} {kind}s called {quoted(commonest)}.")
        if lone := [name for name in names if name not in others]:
            size = f"{count(len(rows), 'row')} and {count(len(columns), 'column')}"
            raise InputError(
                f"The frame looks like a matrix of {size}, but it has a {kind} {quoted(lone[0])} "
                f"and no {other} of that name. An adjacency matrix is square, with the same nodes "
                f"both ways; for two kinds of node, use lpaf.read(frame, two_mode=True). "
                f"{HOW_TO_CHOOSE}"
            )
    position = {name: k for k, name in enumerate(columns)}
    return [position[name] for name in rows]
