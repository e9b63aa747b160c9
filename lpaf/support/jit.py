"""Decorators for Numba kernels, which are cached on disk and log a warning when they compile."""

import logging
import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])

COMPILING = "Compiling the LPAf engine. Each part needs this only once, for a few seconds."
_IMPORT = re.compile(rb"^from lpaf\.([\w.]+) import", re.MULTILINE)


def _fingerprint() -> str:
    """Return a checksum of the modules that mention Numba or this module, and of their imports.

    Those imports define the records and constants that kernels use. All are found by their
    content, so there is no list of files to keep up to date.
    """
    root = Path(__file__).parents[1]
    sources = {path: path.read_bytes() for path in root.rglob("*.py")}
    compiled = {
        path for path, text in sources.items() if b"support.jit" in text or b"numba" in text
    }
    names = {name.decode() for path in compiled for name in _IMPORT.findall(sources[path])}
    imported = {root / f"{name.replace('.', '/')}.py" for name in names} & sources.keys()
    return f"{zlib.crc32(b''.join(sources[path] for path in sorted(compiled | imported))):08x}"


_FINGERPRINT = _fingerprint()


def kernel(function: _Function) -> _Function:
    return _compiled(function)


def hot_kernel(function: _Function) -> _Function:
    """Compile a kernel that allocates no arrays and is always inlined.

    Numba then need not count references to the arrays passed in, which would cost more than the
    work on one node.
    """
    return _compiled(function, _nrt=False, forceinline=True)


def _compiled(function: _Function, **options: object) -> _Function:
    # Numba checks only a kernel's own file for changes, not the files of the functions it calls.
    # Cache entries are named after the function, so adding the fingerprint invalidates all of them
    # when any of those files changes.
    function.__qualname__ += f"_{_FINGERPRINT}"
    options |= {"nogil": True, "error_model": "numpy"}
    try:
        return cast(_Function, numba.njit(function, cache=True, **options))
    except RuntimeError:  # there is no writable folder for the cache
        return cast(_Function, numba.njit(function, **options))


class _CompileListener(event.Listener):
    """Tracks the compilation of uncached kernels. Numba calls it from one thread at a time."""

    in_progress = 0
    announced = False

    def on_start(self, compilation: Any) -> None:
        self.in_progress += _is_ours(compilation)
        if self.in_progress and not self.announced:
            self.announced = True
            logging.getLogger("lpaf").warning(COMPILING)

    def on_end(self, compilation: Any) -> None:
        self.in_progress -= _is_ours(compilation)


def _is_ours(compilation: Any) -> bool:
    return bool(compilation.data["dispatcher"].py_func.__qualname__.endswith(_FINGERPRINT))


_listener = _CompileListener()
event.register("numba:compile", _listener)


def is_compiling() -> bool:
    return _listener.in_progress > 0
