"""Polygons that HoloViews can draw quickly."""

from collections.abc import Sequence
from typing import Any

import holoviews as hv
import numpy as np
from holoviews.core.data import MultiInterface


def polygons(shapes: list[dict[str, Any]], coordinates: Sequence[str]) -> Any:
    """Return Polygons. A shape has a closed ring in `coordinates`, and one value in other keys."""
    values = [key for key in shapes[0] if key not in coordinates]
    element = hv.Polygons(shapes, list(coordinates), values)
    # A copy, whose data may have another form, goes back to HoloViews' own interface.
    element.interface = _OneValueEach
    return element


class _OneValueEach(MultiInterface):
    """Reads a column of all polygons at once. HoloViews' general way takes 10 ms a polygon."""

    @classmethod
    def values(
        cls, dataset: Any, dimension: Any, expanded: bool = True, *rest: Any, **more: Any
    ) -> Any:
        if expanded:
            return super().values(dataset, dimension, expanded, *rest, **more)
        dimension = dataset.get_dimension(dimension, strict=True)
        column = [shape[dimension.name] for shape in dataset.data]
        return np.fromiter(column, object) if dimension in dataset.kdims else np.array(column)

    @classmethod
    def range(cls, dataset: Any, dim: Any) -> Any:
        ordered = np.sort(np.hstack(cls.values(dataset, dim, expanded=False)))
        return ordered[0], ordered[-1]

    @classmethod
    def isunique(cls, dataset: Any, dim: Any, per_geom: bool = False) -> Any:
        return (per_geom and dim in dataset.vdims) or super().isunique(dataset, dim, per_geom)
