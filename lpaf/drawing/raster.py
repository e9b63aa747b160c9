"""The edges of a large network as a grid of shades, by Datashader."""

import threading
from functools import cache
from typing import Any

import numpy as np

from lpaf.core.network import Network, edges_of
from lpaf.support.arrays import Floats
from lpaf.support.jit import optional_cache

MAX_NODES_TO_DRAW, MAX_EDGES_TO_DRAW = 2000, 25_000
EDGE_GREY = (130, 140, 160)
_import_lock = threading.Lock()


def is_rastered(network: Network) -> bool:
    """Return whether the network is too large to draw its edges one by one."""
    return network.n_nodes > MAX_NODES_TO_DRAW or network.n_edges > MAX_EDGES_TO_DRAW


@cache
def _load_datashader() -> Any:
    """Import Datashader, which takes seconds, at its first use."""
    with _import_lock, optional_cache():
        import datashader

    return datashader


def edge_ends(network: Network, points: Floats) -> Floats:
    """Return a row for each edge: the x and y of its source, then those of its target."""
    sources, targets, _ = edges_of(network)
    return np.hstack([points[sources], points[targets]])


def edge_shades(
    network: Network, points: Floats, window: list[float], width: int, height: int
) -> Floats:
    """Return each pixel's shade, from 0 to 1. `window` is the least x and y, then the most."""
    return line_shades(edge_ends(network, points), window, width, height)


def line_shades(ends: Floats, window: list[float], width: int, height: int) -> Floats:
    """Return what `edge_shades` does, from the result of `edge_ends`."""
    import pandas as pd

    datashader = _load_datashader()
    # Datashader would compile again for each other type of number.
    x0, y0, x1, y1 = map(float, window)
    lines = pd.DataFrame(ends, columns=["x0", "y0", "x1", "y1"], dtype=float)
    canvas = datashader.Canvas(width, height, x_range=(x0, x1), y_range=(y0, y1))
    counts = canvas.line(lines, x=["x0", "x1"], y=["y0", "y1"], axis=1, agg=datashader.count()).data
    # On a logarithmic scale, a lone edge stays visible beside a bundle of hundreds.
    shades: Floats = np.log1p(counts) / np.log1p(max(counts.max(), 8))
    return shades
