"""Decorators for Numba kernels, which are cached on disk and log a warning when they compile."""

import inspect
import logging
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])

COMPILING = "Compiling the LPAf engine. Each part needs this only once, for a few seconds."
IS_DISABLED = bool(numba.config.DISABLE_JIT)
"""Whether kernels run as plain Python, which NUMBA_DISABLE_JIT=1 asks for."""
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


def _no_reference_counts() -> dict[str, bool]:
    """Return Numba's private option for that. If it is gone, kernels are only slower."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {"_nrt": False} if hasattr(CPUTargetOptions, "_nrt") else {}


_FINGERPRINT = _fingerprint()


def kernel(function: _Function) -> _Function:
    return _compiled(function)


def hot_kernel(function: _Function) -> _Function:
    """Compile a kernel that allocates no arrays and is always inlined.

    Numba then need not count references to the arrays passed in, which would cost more than the
    work on one node.
    """
    return _compiled(function, forceinline=True, **_no_reference_counts())


def wraps_around(function: _Function) -> _Function:
    """Mark a kernel whose integers are meant to overflow. Uncompiled, NumPy would warn of that."""
    return np.errstate(over="ignore")(function) if IS_DISABLED else function


def record_type(fields: list[Any], align: bool = False) -> np.dtype[Any]:
    """Return a structured type whose fields are attributes in a kernel, compiled or not."""
    plain = np.dtype(fields, align=align)
    return np.dtype((np.record, plain)) if IS_DISABLED else plain


def _compiled(function: _Function, **options: object) -> _Function:
    # Numba checks only a kernel's own file for changes, not the files of the functions it calls.
    # Cache entries are named after the function, so adding the fingerprint invalidates all of them
    # when any of those files changes.
    function.__qualname__ += f"_{_FINGERPRINT}"
    options |= {"nogil": True, "error_model": "numpy", "cache": True}
    return cast(_Function, _cached_if_possible(numba.njit, (), options, function))


def _cached_if_possible(jit: Any, arguments: Any, options: dict[str, Any], function: Any) -> Any:
    try:
        return jit(*arguments, **options)(function)
    except RuntimeError:  # there is no writable folder for the cache
        return jit(*arguments, **{**options, "cache": False})(function)


@contextmanager
def optional_cache() -> Iterator[None]:
    """Let a package that insists on Numba's cache be imported with no folder to write to."""
    jit = numba.jit

    def lenient_jit(*arguments: Any, **options: Any) -> Any:
        if arguments and inspect.isfunction(arguments[0]):
            return _cached_if_possible(jit, arguments[1:], options, arguments[0])
        return partial(_cached_if_possible, jit, arguments, options)

    numba.jit = lenient_jit
    try:
        yield
    finally:
        numba.jit = jit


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
