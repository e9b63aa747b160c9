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
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from lpaf.support.child_process import serve

if TYPE_CHECKING:
    from lpaf.support.arrays import Floats

WARM_UP = "--warm-up"
_UNUSED_EXTRAS = ("dask", "pyarrow")
"""Datashader and pandas import these if they can, which doubles the time of their own import."""
_DARWIN_THREAD, _DARWIN_BACKGROUND = 3, 0x1000
_WINDOWS_THIS_THREAD, _WINDOWS_IDLE = -2, -15


def _draw_png(ends: "Floats", window: list[float], width: int, height: int) -> bytes:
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

    _draw_png(np.eye(4), [0, 0, 1, 1], 8, 8)


def _advance(warming: threading.Thread, seconds: float) -> bool:
    """Return whether the warm-up still goes on after that much more processor time."""
    until = time.process_time() + seconds
    while warming.is_alive() and time.process_time() < until:
        warming.join(0.05)
    return warming.is_alive()


def _main() -> None:
    sys.modules.update(dict.fromkeys(_UNUSED_EXTRAS))  # type: ignore[arg-type]
    warming = threading.Thread(target=_warm_up)
    jobs: dict[str, Callable[..., object]] = {
        "advance": lambda seconds: _advance(warming, seconds),
        "draw": _draw_png,
    }
    serve(
        lambda job, *arguments: jobs[job](*arguments),
        first=warming.start if WARM_UP in sys.argv else lambda: None,
    )


if __name__ == "__main__":
    _main()
