"""Saving a result in a form that the next tool opens."""

import gzip
import os
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import IO

from lpaf.io.writers.eventlog import write_events
from lpaf.io.writers.gexf import write_gexf
from lpaf.io.writers.graphml import write_graphml
from lpaf.io.writers.partition import write_clu, write_csv, write_json
from lpaf.io.writers.picture import write_png, write_svg
from lpaf.runs.result import Result
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

WRITERS: dict[str, Callable[[Result], Iterable[str | bytes]]] = {
    "csv": write_csv,
    "json": write_json,
    "clu": write_clu,
    "graphml": write_graphml,
    "gexf": write_gexf,
    "jsonl": write_events,
    "svg": write_svg,
    "png": write_png,
}


def write(
    result: Result, file: str | os.PathLike[str] | IO[bytes], *, format: str | None = None
) -> None:
    """Save the partition (csv, json, clu), the network with it (graphml, gexf), the run's events
    (jsonl) or the picture (svg, png).

    Without `format`, the file's ending decides; a further `.gz` compresses. If writing fails, a
    file that was there stays as it was.
    """
    if not isinstance(result, Result):
        raise TypeError(f"Expected the Result of lpaf.detect, not {type(result).__name__}.")
    if isinstance(file, str | os.PathLike):
        save(encoded(WRITERS[format_for(file, format)](result)), Path(file))
    else:
        file.writelines(encoded(WRITERS[format_for("", format)](result)))


def format_for(file: str | os.PathLike[str], format: str | None) -> str:
    name = Path(file).name
    chosen = format or Path(name.lower().removesuffix(".gz")).suffix[1:]
    if chosen not in WRITERS:
        problem = (
            f"write {quoted(format)}" if format else f"tell the format from the name {quoted(name)}"
        )
        raise InputError(f"Cannot {problem}; choose {listed(WRITERS, 'or')}.")
    return chosen


def encoded(pieces: Iterable[str | bytes]) -> Iterator[bytes]:
    for piece in pieces:
        yield piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece


def save(pieces: Iterable[bytes], path: Path) -> None:
    """Write beside the file, and take its place only when all is written."""
    path = path.expanduser()
    if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
        with path.open("wb") as stream:
            stream.writelines(pieces)
        return
    target = path.resolve()
    if target.exists():
        target.open("r+b").close()  # replacing would pass over a write protection
    draft = target.with_name(f".lpaf-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as stream:
            packs = path.suffix.lower() == ".gz"
            with gzip.GzipFile("", "wb", 6, stream, 0) if packs else nullcontext(stream) as sink:
                sink.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        draft.unlink(missing_ok=True)
