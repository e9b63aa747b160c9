"""Telling a DataFrame of edges from an adjacency matrix: by its labels, or else by its values."""

from typing import Any

import numpy as np

from lpaf.io.frames.cells import is_numbered, is_numeric, text_of, titles_of
from lpaf.io.frames.edges import read_frame_edges
from lpaf.io.frames.matrix import read_frame_matrix
from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.options import FORMATS, Options
from lpaf.support.arrays import Floats
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

_WIDEST_PLAIN_LIST = 3
"""A source, a target and a weight."""


def read_frame(frame: Any, options: Options) -> Draft:
    _check_options(options)
    if frame.empty:
        raise InputError(f"The frame has no {'rows' if frame.shape[1] else 'columns'}.")
    if options.columns is not None or options.format == "edges":
        return read_frame_edges(frame, options)
    frame = _with_row_names(frame, is_forced=options.format == "matrix")
    if options.format == "matrix":
        return read_frame_matrix(frame, options)
    is_certain = True
    if _is_cross_table(frame) or (
        options.two_mode and _has_row_names(frame) and _is_all_numeric(frame)
    ):
        is_matrix = True
    elif not is_numbered(frame.columns):
        is_matrix = _is_labelled_as_matrix(frame)
    elif options.weight is not None or not _is_all_numeric(frame):
        is_matrix = False
    elif frame.shape[1] > _WIDEST_PLAIN_LIST:
        is_matrix = True
    elif frame.shape[0] == frame.shape[1] > 1 and is_numbered(frame.index):
        is_matrix, is_certain = _judge_small_square(frame)
    else:
        is_matrix = False
    draft = (read_frame_matrix if is_matrix else read_frame_edges)(frame, options)
    if not is_certain:
        other = "edges" if is_matrix else "matrix"
        text = (
            f"The frame is square and has no names. It was taken for {FORMATS[draft.format]}, "
            f"but may be {FORMATS[other]}."
        )
        draft.doubts.append(Doubt(text, "read it so", {"format": other}))
    return draft


def _check_options(options: Options) -> None:
    for name in ("header", "encoding", "separator", "part"):
        if getattr(options, name) is not None:
            raise InputError(f"The option {name} is for files, and this is a DataFrame.")
    if options.format not in (None, "edges", "matrix"):
        raise InputError(f"A frame's format is 'edges' or 'matrix', not {quoted(options.format)}.")
    if options.format == "matrix" and options.columns is not None:
        raise InputError("Only an edge list has columns to choose, not a matrix.")


def _with_row_names(frame: Any, *, is_forced: bool) -> Any:
    """Name the rows of a matrix whose names are in its first column, or only in its header."""
    (height, width), titles = frame.shape, titles_of(frame)
    if is_numbered(frame.columns) or width not in (height, height + 1):
        return frame
    if not is_numbered(frame.index) or (vocabulary.end_columns(titles) and not is_forced):
        return frame
    if width == height + 1:
        first, rest = frame.iloc[:, 0], frame.iloc[:, 1:]
        has_names = set(map(text_of, first)) == set(titles[1:]) and _is_all_numeric(rest)
        return rest.set_axis(first.tolist()) if has_names else frame
    if _shared_names(frame) == width:
        return frame
    if is_forced or (width > _WIDEST_PLAIN_LIST and _has_values_of_a_matrix(frame)):
        return frame.set_axis(frame.columns)
    return frame


def _is_cross_table(frame: Any) -> bool:
    """Return whether both axes have a title, as after `crosstab` or `pivot`."""
    has_titles = frame.index.name is not None and frame.columns.name is not None
    return has_titles and not vocabulary.end_columns(titles_of(frame)) and _is_all_numeric(frame)


def _has_row_names(frame: Any) -> bool:
    return bool(frame.index.dtype.kind == "O" and frame.index.nlevels == 1)


def _is_labelled_as_matrix(frame: Any) -> bool:
    """Return whether the frame is meant as a matrix, even if it is not a valid one."""
    (height, width), titles = frame.shape, titles_of(frame)
    is_wide = width > 2 * _WIDEST_PLAIN_LIST
    has_row_names = _has_row_names(frame)
    # Row numbers are no names, so a long list of edges need not be searched.
    if has_row_names or height <= 2 * width:
        shared = _shared_names(frame)
        if shared == width == height:
            return True
        if has_row_names and 2 * shared >= width > 1 and _is_all_numeric(frame):
            return True
    is_list = vocabulary.end_columns(titles) or vocabulary.numbered_pair(titles) == (0, 1)
    is_list = is_list or (vocabulary.weight_column(titles) is not None and not is_wide)
    return not is_list and width > 1 and (has_row_names or is_wide) and _is_all_numeric(frame)


def _judge_small_square(frame: Any) -> tuple[bool, bool]:
    """Return whether two or three unnamed rows are a matrix, and whether that is certain."""
    kinds = [column.infer_objects().dtype.kind for _, column in frame.items()]
    if kinds[-1] == "f" and "f" not in kinds[:2]:
        return False, True  # whole numbers for ends, beside a weight
    values = _values(frame)
    if "b" in kinds[:2] or (values[:, :2] % 1 != 0).any():
        return True, True  # these are no names of nodes
    is_binary = len(values) > 2 and np.isin(values, (0, 1)).all()
    is_matrix = set(kinds) == {"f"} or not values.diagonal().any() or is_binary
    return bool(is_matrix), bool(is_matrix and (values == values.T).all())


def _has_values_of_a_matrix(frame: Any) -> bool:
    if not _is_all_numeric(frame):
        return False
    values = _values(frame)
    return not values.diagonal().any() or np.allclose(values, values.T)


def _shared_names(frame: Any) -> int:
    """Return how many of the columns' labels name a row too."""
    rows = set(map(text_of, frame.index.tolist()))
    return sum(text_of(label) in rows for label in frame.columns.tolist())


def _is_all_numeric(frame: Any) -> bool:
    return all(is_numeric(column) for _, column in frame.items())


def _values(frame: Any) -> Floats:
    return np.asarray(np.nan_to_num(frame.to_numpy(np.float64, na_value=np.nan)))
