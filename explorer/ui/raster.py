"""Draw the visible edges of a large network as an image, with Datashader."""

from explorer.server.raster_process import raster_lines
from lpaf import Network
from lpaf.drawing.raster import edge_ends
from lpaf.support.arrays import Floats

_MAX_PIXELS = 3000


def raster_edges(network: Network, points: Floats, window: list[float], pixels: list[int]) -> bytes:
    """Return a PNG. `window` is left, top, right and bottom, with y pointing down."""
    width, height = (min(max(int(side), 1), _MAX_PIXELS) for side in pixels)
    return raster_lines(edge_ends(network, points), window, width, height)
