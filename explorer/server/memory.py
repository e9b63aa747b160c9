"""The server's memory: what the collector need not look at, and what closed tabs give back."""

import ctypes
import gc
import sys
import threading

_AFTER_SECONDS = 7
"""The delay after which Panel has garbage-collected a closed session."""
_trim_pending = threading.Lock()


def exempt_from_collection() -> None:
    """Keep all that exists now for good. Call this after the imports, and before any visitor.

    Each full collection would otherwise walk through every module, and stall the server meanwhile.
    """
    gc.freeze()


def trim_memory_soon() -> None:
    """Return free memory, which Linux would keep for reuse. Closing tabs share one trim."""
    if sys.platform == "linux" and _trim_pending.acquire(blocking=False):
        timer = threading.Timer(_AFTER_SECONDS, _trim_memory)
        timer.daemon = True
        timer.start()


def _trim_memory() -> None:
    _trim_pending.release()
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
