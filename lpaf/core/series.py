"""Values for each node as pandas objects. pandas is slow to import, so it is loaded on use."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    import pandas as pd


def is_pandas(value: object, *classes: str) -> bool:
    """Return whether the value is of one of these pandas classes, without importing pandas."""
    pandas = sys.modules.get("pandas")
    # Another thread may be halfway through the import, and then the classes are still missing.
    return any(isinstance(value, getattr(pandas, name, ())) for name in classes)


def is_missing(value: object) -> bool:
    """Return whether the value is None, NaN, or pandas' NA or NaT."""
    if value is None or value is getattr(sys.modules.get("pandas"), "NA", None):
        return True
    differs = value != value
    return isinstance(differs, bool | np.bool_) and bool(differs)  # an array gives an array


def node_index(nodes: Sequence[Hashable]) -> pd.Index:
    """Return an index of the names as they are: tuples stay tuples, and 1 beside 2.5 an int."""
    import pandas as pd

    index = pd.Index(_objects(nodes), dtype=object, name="node", tupleize_cols=False)
    return index.infer_objects() if _are_alike(nodes) else index


def node_column(values: Sequence[Any], index: pd.Index) -> pd.Series:
    """Return the values with the dtype that fits them. Whole numbers stay whole beside None."""
    import pandas as pd

    column = pd.Series(_objects(values), index, dtype=object)
    nullable = {"integer": "Int64", "boolean": "boolean"}.get(pd.api.types.infer_dtype(column))
    if nullable and column.hasnans and column.dropna().infer_objects().dtype.kind in "ib":
        return column.astype(nullable)
    return column if nullable and column.hasnans else column.infer_objects()


def _are_alike(nodes: Sequence[Hashable]) -> bool:
    kinds = set(map(type, nodes))
    return len(kinds) < 2 or all(kind is int or issubclass(kind, np.integer) for kind in kinds)


def _objects(values: Sequence[Any]) -> Any:
    """Return a flat array, which `np.array` would not make of tuples or lists."""
    return np.fromiter(values, object, len(values))
