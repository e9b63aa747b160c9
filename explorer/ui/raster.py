"""Draw the visible edges of a large network as an image, with Datashader."""

import io
import sys

import numpy as np

from explorer.ui.chart import holoviews_lock
from lpaf import Network
from lpaf.drawing.raster import EDGE_GREY, edge_shades, load_datashader
from lpaf.support.arrays import Floats

_MAX_PIXELS = 3000


def raster_edges(network: Network, points: Floats, window: list[float], pixels: list[int]) -> bytes:
    """Return a PNG. `window` is left, top, right and bottom, with y pointing down."""
    from PIL import Image

    if "datashader" not in sys.modules:
        with holoviews_lock:
            load_datashader()
    width, height = (min(max(int(side), 1), _MAX_PIXELS) for side in pixels)
    image = np.empty((height, width, 4), np.uint8)
    image[..., :3] = EDGE_GREY
    image[..., 3] = 170 * edge_shades(network, points, window, width, height)
    Image.fromarray(image).save(file := io.BytesIO(), "png", compress_level=1)
    return file.getvalue()
