"""Draw the visible edges of a large network as an image, with Datashader."""

import base64
import io

import numpy as np

from lpaf import Network
from lpaf.core.network import edges_of
from lpaf.support.arrays import Floats

MOST_NODES_TO_DRAW, MOST_EDGES_TO_DRAW = 2000, 25_000
_MOST_PIXELS = 3000
_GREY = (130, 140, 160)


def is_rastered(network: Network) -> bool:
    return network.n_nodes > MOST_NODES_TO_DRAW or network.n_edges > MOST_EDGES_TO_DRAW


def raster_edges(network: Network, points: Floats, window: list[float], pixels: list[int]) -> str:
    """Return a PNG data URL. `window` is left, top, right and bottom, with y pointing down."""
    import datashader
    import pandas as pd
    from PIL import Image

    left, top, right, bottom = window
    width, height = (min(max(int(side), 1), _MOST_PIXELS) for side in pixels)
    sources, targets, _ = edges_of(network)
    ends = pd.DataFrame(
        np.hstack([points[sources], points[targets]]), columns=["x0", "y0", "x1", "y1"]
    )
    canvas = datashader.Canvas(width, height, x_range=(left, right), y_range=(top, bottom))
    counts = canvas.line(ends, x=["x0", "x1"], y=["y0", "y1"], axis=1, agg=datashader.count()).data
    # On a logarithmic scale, a lone edge stays visible beside a bundle of hundreds.
    strength = np.log1p(counts) / np.log1p(max(counts.max(), 8))
    image = np.empty((height, width, 4), np.uint8)
    image[..., :3], image[..., 3] = _GREY, 170 * strength
    Image.fromarray(image).save(file := io.BytesIO(), "png", compress_level=1)
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
