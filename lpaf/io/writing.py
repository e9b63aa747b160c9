"""Saving a result in any of its formats, a tree, or a figure."""

import gzip
import io
import os
import secrets
import shutil
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import IO, TYPE_CHECKING

from lpaf.core.hierarchy import Hierarchy
from lpaf.io.files import expand_home
from lpaf.io.writers.eventlog import write_events
from lpaf.io.writers.gexf import write_gexf
from lpaf.io.writers.graphml import write_graphml
from lpaf.io.writers.partition import write_clu, write_csv, write_json
from lpaf.io.writers.picture import write_pdf, write_png, write_svg
from lpaf.io.writers.study import write_study
from lpaf.io.writers.tables import write_communities, write_nodes
from lpaf.io.writers.tree import write_tree
from lpaf.runs.result import Result
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

if TYPE_CHECKING:
    from lpaf.plot.saving import AnyFigure

WRITERS: dict[str, Callable[[Result], Iterable[str | bytes]]] = {
    "csv": write_csv,
    "json": write_json,
    "clu": write_clu,
    "tree": write_tree,
    "graphml": write_graphml,
    "gexf": write_gexf,
    "jsonl": write_events,
    "svg": write_svg,
    "png": write_png,
    "pdf": write_pdf,
    "nodes": write_nodes,
    "communities": write_communities,
    "lpaf": write_study,
}
FIGURE_FORMATS = ("pdf", "svg", "png")


def write(
    result: "Result | Hierarchy | AnyFigure",
    file: str | os.PathLike[str] | IO[bytes],
    *,
    format: str | None = None,
) -> None:
    """Save a result, a tree or a figure to a file.

    Parameters
    ----------
    result : Result, Hierarchy or HoloViews object
        What `lpaf.detect` or `lpaf.analysis.hierarchy` returned, or a figure of `lpaf.plot`, which
        may be composed or restyled.
    file : str, path or file opened in binary mode
        Where to write. A path that ends in ".gz" is compressed. An existing file is replaced only
        once everything is written, so it stays as it was if writing fails.
    format : str, optional
        By default, the path's ending before any ".gz". An open file needs it to be given.

        - "csv", "json", "clu": the partition, for `read_partition`. JSON also holds L and all
          that is needed to repeat the run, and "clu" is Infomap's format.
        - "lpaf": a study, which holds the result and its network. `read_result` gives it back.
        - "nodes", "communities": `analysis.node_table` or `analysis.community_table` as CSV.
        - "tree": Infomap's format for nested modules, and the only one for a `Hierarchy`.
        - "graphml", "gexf": the network with each node's community and position, for `read`.
        - "jsonl": the run's events, for `read_events`. The run is repeated to get them.
        - "pdf", "svg", "png": a picture of the network, coloured by community, with a legend.

        A figure is saved as "pdf", "svg" or "png", by Matplotlib and without a browser. Its
        default `width` of 480 pixels becomes 88 mm, and a PNG has 400 dots per inch.

    Raises
    ------
    InputError
        If the format is unknown, or two nodes' names are the same as text.
    OSError
        If the file cannot be written.
    TypeError
        If `result` is not a `Result`, a `Hierarchy` or a figure, or `file` is in text mode.

    Examples
    --------
    >>> import pathlib, tempfile, lpaf
    >>> result = lpaf.detect(lpaf.load("karate"), seed=1)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "karate.csv.gz")
    ...     lpaf.write(result, path)
    ...     saved = lpaf.read_partition(path)
    >>> lpaf.metrics.nmi(saved, result)
    1.0
    """
    if isinstance(file, str | os.PathLike):
        save(_pieces(result, file, format), Path(file))
        return
    pieces = _pieces(result, "", format)
    if isinstance(file, io.TextIOBase) or not hasattr(file, "writelines"):
        raise TypeError(
            "Expected a path or a file opened in binary mode, such as open(path, 'wb') or "
            f"sys.stdout.buffer, not {type(file).__name__}."
        )
    file.writelines(pieces)


def _pieces(
    result: "Result | Hierarchy | AnyFigure", name: str | os.PathLike[str], format: str | None
) -> Iterable[bytes]:
    if isinstance(result, Result):
        return encoded(WRITERS[format_for(name, format)](result))
    if isinstance(result, Hierarchy):
        if format_for(name, format) != "tree":
            raise InputError("A hierarchy can be written only as .tree.")
        return encoded(write_tree(result))
    # There can be no figure unless HoloViews, which is slow to import, is loaded already.
    if (hv := sys.modules.get("holoviews")) and isinstance(result, hv.core.Dimensioned):
        from lpaf.plot.saving import figure_bytes

        return [figure_bytes(result, format_for(name, format, FIGURE_FORMATS))]
    raise TypeError(
        f"Expected the Result of lpaf.detect, a tree or a figure, not {type(result).__name__}."
    )


def format_for(
    file: str | os.PathLike[str], format: str | None, formats: Collection[str] = WRITERS
) -> str:
    """Return the given format, or else the one that the file's ending names."""
    name = Path(file).name
    chosen = format or Path(name.lower().removesuffix(".gz")).suffix[1:]
    if not isinstance(chosen, str) or chosen not in formats:
        source = f"from the name {quoted(name)}" if name else "without the argument 'format'"
        problem = f"write {quoted(format)}" if format else f"tell the format {source}"
        raise InputError(f"Cannot {problem}; choose {listed(formats, 'or')}.")
    return chosen


def encoded(pieces: Iterable[str | bytes]) -> Iterator[bytes]:
    """Yield each piece as bytes, encoding text as UTF-8."""
    for piece in pieces:
        yield piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece


def save(pieces: Iterable[bytes], path: Path) -> None:
    """Write to a temporary file beside `path`, and replace `path` only when all is written."""
    path = expand_home(path)
    if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
        with path.open("wb") as stream:
            stream.writelines(pieces)
        return
    target = path.resolve()
    if target.exists():
        target.open("r+b").close()  # fail if it is read-only, which replacing would ignore
    temporary = target.with_name(f".lpaf-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as stream:
            is_gzip = path.suffix.lower() == ".gz"
            with gzip.GzipFile("", "wb", 6, stream, 0) if is_gzip else nullcontext(stream) as sink:
                sink.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        temporary.unlink(missing_ok=True)
