"""A DataFrame with one edge per row."""

from collections.abc import Hashable, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from lpaf.io.frames.cells import (
    cell_name,
    check_weights,
    distinct_texts,
    int_if_whole,
    is_numbered,
    text_of,
    titles_of,
    weights_in,
)
from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft, clean_name, natural_order
from lpaf.io.parsing.options import Options
from lpaf.io.tables.columns import (
    Roles,
    column_position,
    distinct_roles,
    guess_roles,
    no_such_column,
)
from lpaf.io.tables.edgelist import read_other_columns
from lpaf.io.tables.plausibility import Ends
from lpaf.io.tables.profile import PROFILED_ROWS, Column, profile
from lpaf.io.tables.splitting import Cells
from lpaf.io.tables.table import Table
from lpaf.io.tables.two_mode import mode_prefixes
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

HOW_TO_CHOOSE = "Choose the columns of edges with lpaf.read(frame, columns=(source, target))."
_MAX_PROFILED_CELLS = 200_000


def read_frame_edges(frame: Any, options: Options) -> Draft:
    frame = _with_ends_from_index(frame, options.columns)
    if frame.shape[1] < 2:
        has = f"only the column {quoted(frame.columns[0])}"
        raise InputError(f"The frame has {has}, but an edge needs a source and a target.")
    columns = _profile(frame)
    draft = Draft("edges")
    roles = _roles(frame, columns, options, draft.doubts)
    if not options.needs_weights:
        roles = roles._replace(weight=None)
    _read_ends(frame, Ends(columns[roles.source], columns[roles.target]), options, draft)
    if roles.weight is not None:

        def place(row: int) -> str:
            return cell_name(frame.index[row], frame.columns[roles.weight])

        draft.weights = weights_in(frame.iloc[:, roles.weight], place, options)
        check_weights(draft.weights, place, options)
    read_other_columns(columns, roles, lambda k: distinct_texts(frame.iloc[:, k]), options, draft)
    if twins := _alike(draft.nodes or [], draft.names):
        draft.doubts.append(Doubt(f"{twins[0]!r} and {twins[1]!r} look alike, but are two nodes."))
    return draft


def _with_ends_from_index(frame: Any, chosen: Sequence[Hashable] | None) -> Any:
    """Make columns of the index if it holds ends of the edges, as it does after a `groupby`."""
    levels, titles = list(frame.index.names), titles_of(frame)
    if None in levels:
        return frame
    if chosen is not None:
        has_ends = any(each in levels and each not in frame.columns for each in chosen)
    else:
        has_ends = not vocabulary.end_columns(titles) and (
            len(levels) == 2 or bool(vocabulary.end_columns([*map(str, levels), *titles]))
        )
    return frame.reset_index(allow_duplicates=True).set_axis(frame.index) if has_ends else frame


def _profile(frame: Any) -> list[Column]:
    """Return the columns of evenly spaced rows as text, so that the guesses are as for a file."""
    most = min(len(frame), PROFILED_ROWS, 1 + _MAX_PROFILED_CELLS // frame.shape[1])
    rows = np.linspace(0, len(frame) - 1, most).round().astype(int)
    columns = (distinct_texts(column) for _, column in frame.iloc[rows].items())
    by_column = [[texts[i] for i in at] for texts, at in columns]
    texts = [text for row in zip(*by_column, strict=True) for text in row]
    cells = Cells(texts, np.arange(len(texts), dtype=np.int32), np.full(len(rows), frame.shape[1]))
    titles = [""] * frame.shape[1] if is_numbered(frame.columns) else titles_of(frame)
    return profile(Table.of(cells, rows, line_word="Row"), titles, frame.columns.tolist())


def _roles(frame: Any, columns: list[Column], options: Options, doubts: list[Doubt]) -> Roles:
    weight = [] if options.weight is None else [_position(frame, options.weight)]
    if options.columns is not None:
        return distinct_roles([_position(frame, column) for column in options.columns] + weight)
    roles = guess_roles(columns, next(iter(weight), None), options, doubts)
    if not vocabulary.end_columns(titles_of(frame)):
        for k in roles[:2]:
            column = frame.iloc[:, k]
            if column.dtype.kind == "f" and (column.dropna() % 1 != 0).any():
                raise InputError(
                    f"The column {quoted(frame.columns[k])} holds fractions, not nodes, and the "
                    f"frame is not a square matrix with the same names both ways. {HOW_TO_CHOOSE}"
                )
    return roles


def _position(frame: Any, column: Hashable) -> int:
    """Find a column by its label, or else as in a file: in any case, or by its number from 1."""
    labels = frame.columns.tolist()
    if labels.count(column) > 1:
        raise InputError(f"The frame has several columns called {quoted(column)}.")
    if column in labels:
        return int(labels.index(column))
    if any(isinstance(label, Integral) for label in labels):  # then a number is a label
        raise no_such_column(column, labels)
    return column_position(column, titles_of(frame))


def _read_ends(frame: Any, pair: Ends, options: Options, draft: Draft) -> None:
    """Fill in the draft's edges, and its nodes in the order that a file would give."""
    ends = [_end(frame, pair.source.index, "source"), _end(frame, pair.target.index, "target")]
    if any(type(values[0]) is int for values, _ in ends):
        # One missing value, since dropped, is enough for pandas to make floats of a column.
        ends = [(list(map(int_if_whole, values)), codes) for values, codes in ends]
    sources, targets = ([*map(text_of, values)] for values, _ in ends)
    if prefixes := mode_prefixes(pair, (sources, targets), options.two_mode, draft):
        ends = [
            ([prefix + text_of(value) for value in values], codes)
            for prefix, (values, codes) in zip(prefixes, ends, strict=True)
        ]
    texts = {node: text_of(node) for values, _ in ends for node in values}
    rank = {text: i for i, text in enumerate(natural_order(set(texts.values())))}
    nodes = sorted(texts, key=lambda node: (rank[texts[node]], type(node).__name__))
    position = {node: i for i, node in enumerate(nodes)}
    draft.sources, draft.targets = (
        np.array([position[node] for node in values], np.int32)[codes] for values, codes in ends
    )
    draft.nodes, draft.names = nodes, [texts[node] for node in nodes]


def _end(frame: Any, k: int, what: str) -> tuple[list[Hashable], Ints]:
    """Return the distinct nodes in a column of sources or targets, and each row's among them."""
    column, label = frame.iloc[:, k], frame.columns[k]
    try:
        codes, distinct = column.factorize()
    except TypeError as error:
        raise InputError(
            f"The column {quoted(label)} holds values that cannot name a node ({error}). "
            "If they are lists of nodes, give each edge its own row with frame.explode."
        ) from None
    values = distinct.tolist()
    blank = [i for i, value in enumerate(values) if isinstance(value, str) and not value.strip()]
    missing = np.flatnonzero(np.isin(codes, [-1, *blank]))
    if missing.size:
        others = f", nor have {missing.size - 1:,} more" if missing.size > 1 else ""
        raise InputError(
            f"Row {quoted(frame.index[missing[0]])} has no {what} in the column {quoted(label)}"
            f"{others}, but an edge needs two nodes."
        )
    return values, codes


def _alike(nodes: list[Hashable], texts: list[str]) -> tuple[Hashable, Hashable] | None:
    """Return two nodes that would be one in a file, such as 7 and "7", or "Ada" and "Ada "."""
    first_with: dict[str, int] = {}
    for i, text in enumerate(texts):
        if (first := first_with.setdefault(clean_name(text), i)) != i:
            return nodes[first], nodes[i]
    return None
