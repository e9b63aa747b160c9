"""Giving closed tabs' memory back to the system. Linux's C library would keep it for reuse."""

import ctypes
import sys
import threading

_AFTER_SECONDS = 7
"""By then Panel has collected what a session left."""
_due = threading.Lock()


def trim_memory_soon() -> None:
    """Once for all the tabs that close at about the same time."""
    if sys.platform == "linux" and _due.acquire(blocking=False):
        timer = threading.Timer(_AFTER_SECONDS, _trim_memory)
        timer.daemon = True
        timer.start()


def _trim_memory() -> None:
    _due.release()
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
