"""The process in which Datashader draws the app's edges, for `raster_process.py`.

Datashader compiles for seconds at its first use, and keeps nothing on disk. In the server's own
process, that would hold the GIL and the lock that Numba needs to load any of our kernels.
"""

import ctypes
import io
import os
import sys
import threading
import time
from contextlib import suppress
from typing import TYPE_CHECKING

from lpaf.support.child_process import serve

if TYPE_CHECKING:
    from lpaf.support.arrays import Floats

WARM_UP = "--warm-up"
_STARVED = 75
"""The exit status when a warm-up gets too little of the processor for a visitor to wait for it."""
_LEAST_SHARE = 0.3
_PATIENCE_SECONDS = 1
_UNUSED_EXTRAS = ("dask", "pyarrow")
"""Datashader and pandas import these if they can, which doubles the time of their own import."""
_DARWIN_THREAD, _DARWIN_BACKGROUND = 3, 0x1000
_WINDOWS_THIS_THREAD, _WINDOWS_IDLE = -2, -15


def draw_png(ends: "Floats", window: list[float], width: int, height: int) -> bytes:
    # These imports are part of the warm-up, and so must wait for its low priority.
    import numpy as np
    from PIL import Image

    from lpaf.drawing.raster import EDGE_GREY, line_shades

    image = np.empty((height, width, 4), np.uint8)
    image[..., :3] = EDGE_GREY
    image[..., 3] = 170 * line_shades(ends, window, width, height)
    Image.fromarray(image).save(file := io.BytesIO(), "png", compress_level=1)
    return file.getvalue()


def _lower_thread_priority() -> None:
    """Lower only this thread's, since a process may not raise its priority again."""
    with suppress(OSError):
        if sys.platform == "linux":
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 19)
        elif sys.platform == "darwin":
            os.setpriority(_DARWIN_THREAD, 0, _DARWIN_BACKGROUND)
        elif sys.platform == "win32":
            thread = ctypes.c_void_p(_WINDOWS_THIS_THREAD)
            ctypes.windll.kernel32.SetThreadPriority(thread, _WINDOWS_IDLE)


def _warm_up() -> None:
    _lower_thread_priority()
    import numpy as np

    draw_png(np.eye(4), [0, 0, 1, 1], 8, 8)


def _wait_or_exit(warming: threading.Thread) -> None:
    """Wait for the warm-up while it advances. If it starves, a new process is the quicker way."""
    while warming.is_alive():
        began, used = time.monotonic(), time.process_time()
        warming.join(_PATIENCE_SECONDS)
        is_starved = time.process_time() - used < _LEAST_SHARE * (time.monotonic() - began)
        if is_starved and warming.is_alive():
            os._exit(_STARVED)


def _main() -> None:
    sys.modules.update(dict.fromkeys(_UNUSED_EXTRAS))  # type: ignore[arg-type]
    warming = threading.Thread(target=_warm_up)

    def answer(ends: bytes, window: list[float], width: int, height: int) -> bytes:
        _wait_or_exit(warming)
        # The ends come as bytes, since unpickling an array would wait for NumPy's import.
        import numpy as np

        return draw_png(np.frombuffer(ends).reshape(-1, 4).copy(), window, width, height)

    serve(answer, first=warming.start if WARM_UP in sys.argv else lambda: None)


if __name__ == "__main__":
    _main()
