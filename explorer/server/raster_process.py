"""Access to the one process that draws large networks' edges for all visitors."""

import os
import threading
from concurrent.futures import ThreadPoolExecutor

from explorer.server import raster_worker
from lpaf.support.arrays import Floats
from lpaf.support.child_process import ChildEnded, ChildProcess

_PATIENCE_SECONDS = 1.0
_LEAST_PROCESSOR_SECONDS = 0.3
"""A warm-up that gets less in that time is starved, and a new process is the quicker way."""


def _new_worker() -> ChildProcess:
    return ChildProcess("Datashader", raster_worker.__name__)


class _Rasterer:
    def __init__(self) -> None:
        self._worker, self._lock, self._is_warming = _new_worker(), threading.Lock(), False

    def warm_up(self) -> None:
        self._worker.start(raster_worker.WARM_UP)
        self._is_warming = True

    def draw(self, *arguments: object) -> bytes:
        with self._lock:
            if self._is_warming:
                self._end_warm_up()
        try:
            png: bytes = self._worker.ask("draw", *arguments)
        except ChildEnded:
            png = self._worker.ask("draw", *arguments)
        return png

    def _end_warm_up(self) -> None:
        """Wait for it while it advances, and otherwise replace its process."""
        # A starved process takes seconds even to answer or to exit, so others wait for that.
        threads, request = ThreadPoolExecutor(2), ("advance", _LEAST_PROCESSOR_SECONDS)
        try:
            while threads.submit(self._worker.ask, *request).result(_PATIENCE_SECONDS):
                pass
        except (TimeoutError, ChildEnded):
            threads.submit(self._worker.stop)
            self._worker = _new_worker()
        finally:
            threads.shutdown(wait=False)
        self._is_warming = False


_rasterer = _Rasterer()


def warm_up_rasters() -> None:
    """Have Datashader compile in the background, unless LPAF_WARM_UP is 0. Return at once."""
    if os.environ.get("LPAF_WARM_UP") != "0":
        _rasterer.warm_up()


def raster_lines(ends: Floats, window: list[float], width: int, height: int) -> bytes:
    """Return a PNG of the lines, each a row of x and y at one end and at the other."""
    return _rasterer.draw(ends, window, width, height)
