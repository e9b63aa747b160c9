"""Numba kernels that are cached on disk, and say so when they must be compiled first."""

import logging
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])

COMPILING = "Compiling the LPAf engine. Each part needs this only once, for a few seconds."


def _fingerprint() -> str:
    """A checksum of each module that names Numba or this one, so that no list can go stale."""
    sources = (path.read_bytes() for path in sorted(Path(__file__).parents[1].rglob("*.py")))
    compiled = (source for source in sources if b"support.jit" in source or b"numba" in source)
    return f"{zlib.crc32(b''.join(compiled)):08x}"


_FINGERPRINT = _fingerprint()


def kernel(function: _Function) -> _Function:
    return _compiled(function)


def hot_kernel(function: _Function) -> _Function:
    """One that makes no arrays, and is inlined. Numba then need not count references to those
    that it is given, which would cost more than the work on one node."""
    return _compiled(function, _nrt=False, forceinline=True)


def _compiled(function: _Function, **options: object) -> _Function:
    # Numba checks only a kernel's own file for changes, not the files of what it calls.
    # It names cache entries after the function, so this retires them all on any edit.
    function.__qualname__ += f"_{_FINGERPRINT}"
    options |= {"nogil": True, "error_model": "numpy"}
    try:
        return cast(_Function, numba.njit(function, cache=True, **options))
    except RuntimeError:  # no folder to cache in is writable
        return cast(_Function, numba.njit(function, **options))


class _CompileListener(event.Listener):
    """Numba tells it of each function that was not in the cache, one thread at a time."""

    under_way = 0
    announced = False

    def on_start(self, compilation: Any) -> None:
        self.under_way += _is_ours(compilation)
        if self.under_way and not self.announced:
            self.announced = True
            logging.getLogger("lpaf").warning(COMPILING)

    def on_end(self, compilation: Any) -> None:
        self.under_way -= _is_ours(compilation)


def _is_ours(compilation: Any) -> bool:
    return bool(compilation.data["dispatcher"].py_func.__qualname__.endswith(_FINGERPRINT))


_listener = _CompileListener()
event.register("numba:compile", _listener)


def is_compiling() -> bool:
    return _listener.under_way > 0
