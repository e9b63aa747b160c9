"""The paths and open files that users pass in."""

import os
from contextlib import suppress
from pathlib import Path
from typing import IO

from lpaf.io.parsing.options import Limits
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

File = str | os.PathLike[str] | IO[bytes] | IO[str]


def expand_home(path: str | os.PathLike[str]) -> Path:
    """Return the path with "~" expanded. In a name such as "~draft.csv", it is only a letter."""
    with suppress(RuntimeError):
        return Path(path).expanduser()
    return Path(path)


def read_bytes(file: File) -> tuple[bytes, bool]:
    """Return the file's bytes, and whether it was opened in text mode."""
    if isinstance(file, str | os.PathLike):
        return _read_path(file), False
    if not hasattr(file, "read"):
        raise TypeError(f"Expected a path or an open file, not {type(file).__name__}.")
    try:
        data = file.read(Limits().size + 1)
    except UnicodeDecodeError as error:
        raise InputError(
            f"The file was opened as {error.encoding} text, but is in another encoding. "
            "Pass its path, or open it in binary mode, to have the encoding detected."
        ) from None
    return (data.encode(errors="replace"), True) if isinstance(data, str) else (data, False)


def _read_path(path: str | os.PathLike[str]) -> bytes:
    limits = Limits()
    try:
        with expand_home(path).open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            limits.check_size(size)
            return stream.read(size or limits.size + 1)  # a pipe has no size
    except OSError as error:
        name = quoted(os.fspath(path), 200)
        raise InputError(f"Cannot read {name}: {error.strerror}.") from error
