"""Return closed tabs' memory to the system. Linux's C library would keep it for reuse."""

import ctypes
import sys
import threading

_AFTER_SECONDS = 7
"""The delay after which Panel has garbage-collected a closed session."""
_trim_pending = threading.Lock()


def trim_memory_soon() -> None:
    """Schedule a trim unless one is pending, so that tabs closing together share one."""
    if sys.platform == "linux" and _trim_pending.acquire(blocking=False):
        timer = threading.Timer(_AFTER_SECONDS, _trim_memory)
        timer.daemon = True
        timer.start()


def _trim_memory() -> None:
    _trim_pending.release()
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
