"""A frame's values as node names, as weights, and as the text that the table readers work on."""

from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from lpaf.io.parsing.numbers import parse_weights
from lpaf.io.parsing.options import Options, negative_weight
from lpaf.support.arrays import Floats, Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted


def text_of(value: Hashable) -> str:
    """Return the value as the file readers would name it, so 7.0 is "7"."""
    return str(int_if_whole(value))


def int_if_whole(value: Hashable) -> Hashable:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def titles_of(frame: Any) -> list[str]:
    return [str(label) for label in frame.columns]


def is_numbered(labels: Any) -> bool:
    """Return whether an axis has only pandas' default labels 0, 1, …."""
    return bool(labels.dtype.kind in "iu" and labels.tolist() == list(range(len(labels))))


def is_numeric(column: Any) -> bool:
    """Return whether the column holds real numbers or Booleans, even if its dtype is object."""
    return bool(column.infer_objects().dtype.kind in "biuf")


def distinct_texts(column: Any) -> tuple[list[str], Ints]:
    """Return a column's distinct values as text, and each row's index among them."""
    try:
        codes, values = column.factorize()
    except TypeError:  # a list, say, cannot be hashed
        codes, values = column.map(str, na_action="ignore").factorize()
    texts = [*map(text_of, values.tolist()), ""]
    return texts, codes % len(texts)  # a missing value has the code −1


def weights_in(column: Any, place: Callable[[int], str], options: Options) -> Floats:
    """Return the column as floats, with NaN where a value is missing. Text is read as in a file."""
    if is_numeric(column):
        return np.asarray(column.to_numpy(np.float64, na_value=np.nan))
    texts, at = distinct_texts(column)
    values = parse_weights(texts, lambda i: place(int((at == i).argmax())), options, typed_in=True)
    return values[at]


def check_weights(weights: Floats, place: Callable[[int], str], options: Options) -> None:
    if np.isinf(weights).any():
        first = int(np.isinf(weights).argmax())
        raise InputError(f"{place(first)}: the weight {weights[first]:g} is infinite.")
    if options.negative is None and (weights < 0).any():
        first = int((weights < 0).argmax())
        raise negative_weight(place(first), f"{weights[first]:g}")


def cell_name(row: Hashable, column: Hashable) -> str:
    return f"Row {quoted(row)}, column {quoted(column)}"
