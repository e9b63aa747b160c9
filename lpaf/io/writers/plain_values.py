"""Names and attributes as standard JSON, and back with their Python types."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from lpaf.core.series import is_missing


def to_plain(value: Any) -> Any:
    """Return the value as JSON can hold it. One of another type, such as a date, becomes text.

    >>> to_plain([1, "1", (2, None), float("inf")])
    [1, '1', {'tuple': [2, None]}, {'float': 'inf'}]
    """
    if isinstance(value, np.ndarray | np.number | np.bool_):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return {"float": str(value)}
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, list):
        return [to_plain(each) for each in value]
    if isinstance(value, tuple):
        return {"tuple": to_plain(list(value))}
    if isinstance(value, Mapping):
        return {"dict": [to_plain([key, each]) for key, each in value.items()]}
    return None if is_missing(value) else str(value)


def from_plain(value: Any) -> Any:
    """Undo `to_plain`. Anything that it cannot have made raises ValueError or TypeError."""
    if isinstance(value, list):
        return [from_plain(each) for each in value]
    if not isinstance(value, dict):
        return value
    ((kind, content),) = value.items()
    types: dict[str, Any] = {"float": float, "tuple": tuple, "dict": dict}
    if kind not in types:
        raise ValueError(kind)
    return types[kind](from_plain(content))
