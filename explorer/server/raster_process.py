"""Access to the one process that draws large networks' edges for all visitors."""

import os

from explorer.server import raster_worker
from lpaf.support.arrays import Floats
from lpaf.support.child_process import ChildEnded, ChildProcess

_worker = ChildProcess("Datashader", raster_worker.__name__)


def warm_up_rasters() -> None:
    """Have Datashader compile in the background, unless LPAF_WARM_UP is 0. Return at once."""
    if os.environ.get("LPAF_WARM_UP") != "0":
        _worker.start(raster_worker.WARM_UP)


def raster_lines(ends: Floats, window: list[float], width: int, height: int) -> bytes:
    """Return a PNG of the lines, each a row of x and y at one end and at the other."""
    request = ends.astype(float).tobytes(), [float(edge) for edge in window], width, height
    try:
        png: bytes = _worker.ask(*request)
    except ChildEnded:  # it was killed, or gave up a warm-up on a busy machine
        png = _worker.ask(*request)
    return png
