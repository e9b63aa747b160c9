"""Unpacking .gz and .zip files, without exceeding the size limit."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import PurePosixPath
from typing import NamedTuple

from lpaf.io.parsing.options import Limits, Options, part_needed
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

_MAX_LAYERS = 3
_UNSUPPORTED = {
    rb"BZh[1-9]1AY": "a bzip2 archive; unpack it first",
    rb"\xfd7zXZ": "an xz archive; unpack it first",
    rb"7z\xbc\xaf": "a 7z archive; unpack it first",
    rb"Rar!\x1a": "a RAR archive; unpack it first",
    rb"(?s).{257}ustar[\0 ]": "a tar archive; unpack it first",
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file; save it as .xlsx or CSV",
    rb"\x28\xb5\x2f\xfd": "a Zstandard archive; unpack it first",
    rb"PAR1\x15|ARROW1\0": "a Parquet or Feather table; load it with pandas, or save it as CSV",
    rb"MATLAB \d": "a MATLAB file; load its matrix with scipy.io.loadmat, or save it as CSV",
    rb"\x89HDF": "an HDF5 file; save its edges or its matrix as CSV",
    rb"\x93NUMPY": "a NumPy array; load it with numpy.load, or save it as CSV",
    rb"\x80[\2-\5]": "a Python pickle, which could run code; save the graph as GraphML",
    rb"RD[XA][23]\n|X\n\0\0\0[\2\3]": "R's own format; save it with write.csv or as GraphML",
    rb"SQLite format": "an SQLite database; save its table of edges as CSV",
    rb"\$FL[23]|<stata_dta>": "an SPSS or Stata file; save it as CSV",
    rb"\xe2\x9b\xbe gt": "graph-tool's own format; save it as GraphML",
    rb"\{\\rtf": "a Rich Text document; save it as plain text",
    rb"%PDF-": "a PDF document, not a network",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture, not a network",
}
_UNSUPPORTED_MEMBERS = {
    r"Project_xml$": "a Gephi project; export the graph from Gephi as GEXF",
    r"CytoscapeSession": "a Cytoscape session; export the network from Cytoscape as GraphML",
    r"Index/Document\.iwa$": "a Numbers document; export it as .xlsx or CSV",
    r"mimetype$|\[Content_Types": "an office document, but not .xlsx; save it as that or CSV",
}
_IGNORED_FILE = re.compile(
    r"(^|/)(__MACOSX/|[.~]|(readme|licen[sc]e|citation|meta|ent|gprops)\b)", re.I
)
_NODE_TABLE = re.compile(r"(node|vertices|vertex|group|label|communit).*\.(csv|tsv|txt)$", re.I)
_NETWORK_FILE_PATTERNS = (
    r"\.(gml|graphml|gexf|net|paj|sif|mtx|edges|edgelist)(\.gz)?$|^out\.|edge|link",
    r"\.(csv|tsv|xlsx|json|xml)(\.gz)?$",
    r"",
)


class Content(NamedTuple):
    data: bytes
    notes: tuple[str, ...] = ()
    is_workbook: bool = False
    parts: tuple[str, ...] = ()
    """The files in the archive that the user can choose from."""
    node_table: bytes | None = None
    """A table of nodes that was packed beside the edges."""


def unpack(data: bytes, options: Options) -> Content:
    options.limits.check_size(len(data))
    content = Content(data)
    for _ in range(_MAX_LAYERS + 1):
        if content.data.startswith(b"\x1f\x8b"):
            content = content._replace(data=_gunzip(content.data, options.limits))
        elif content.data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            content = _unzip(content, options)
            if content.is_workbook:
                return content
        else:
            for signature, what in _UNSUPPORTED.items():
                if re.match(signature, content.data):
                    raise InputError(f"This is {what}.")
            return content
    raise InputError(f"Archives are nested deeper than the limit of {_MAX_LAYERS}.")


def without_outer_gzip(data: bytes, limits: Limits) -> bytes:
    """Return the zip archive inside a .gz, and any other data as it is."""
    with suppress(zlib.error):
        if zlib.decompressobj(wbits=31).decompress(data[:100_000], 2) == b"PK":
            return _gunzip(data, limits)
    return data


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError) as error:
        raise InputError("The archive is damaged or cut short.") from error
    except RuntimeError as error:
        raise InputError("The archive is encrypted, or packed in an unusual way.") from error


def _gunzip(data: bytes, limits: Limits) -> bytes:
    # Check the size first, so that a decompression bomb is refused without being held in memory.
    with _damage_reported(), gzip.open(io.BytesIO(data)) as file:
        while file.read(2**20):
            limits.check_size(file.tell(), "Unpacked, the file")
        file.seek(0)
        return file.read()


def _unzip(outer: Content, options: Options) -> Content:
    with _damage_reported(), zipfile.ZipFile(io.BytesIO(outer.data)) as archive:
        files = {info.filename: info for info in archive.infolist() if info.file_size}
        if "xl/workbook.xml" in files:
            _check_members(archive.infolist(), options.limits)
            return outer._replace(is_workbook=True)
        for pattern, what in _UNSUPPORTED_MEMBERS.items():
            if any(re.match(pattern, name) for name in files):
                raise InputError(f"This is {what}.")
        parts = [name for name in files if not _IGNORED_FILE.search(name)]
        name = _choose(parts, options.part)
        tables = [other for other in parts if other != name and _is_node_table(other)]
        # Among several tables of nodes, there is no telling which one is meant.
        wanted = [files[name], files[tables[0]]] if len(tables) == 1 else [files[name]]
        _check_members(wanted, options.limits)
        # Read only the declared size, in case a member is larger than it claims.
        data, *node_table = (archive.open(info).read(info.file_size) for info in wanted)
    note = f"Read {quoted(name, 80)} from the archive."
    return Content(data, (*outer.notes, note), False, tuple(parts), *node_table)


def _check_members(members: list[zipfile.ZipInfo], limits: Limits) -> None:
    limits.check_size(sum(info.file_size for info in members), "Unpacked, the file")
    # Other compression methods unpack a whole block at once, whatever its size.
    if {info.compress_type for info in members} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError("The archive is packed in an unusual way; unpack it first.")


def _is_node_table(name: str) -> bool:
    base = PurePosixPath(name).name
    return bool(_NODE_TABLE.search(base)) and not re.search(_NETWORK_FILE_PATTERNS[0], base, re.I)


def _choose(parts: list[str], wanted: str | None) -> str:
    if not parts:
        raise InputError("The archive is empty, or holds no network.")
    if wanted in parts:
        return str(wanted)
    if wanted is not None and len(parts) > 1:
        raise part_needed(f"The archive holds no {quoted(wanted)}", parts)
    networks = [name for name in parts if not _is_node_table(name)] or parts
    ranks = (
        [n for n in networks if re.search(p, PurePosixPath(n).name, re.I)]
        for p in _NETWORK_FILE_PATTERNS
    )
    best = next(filter(None, ranks))
    if len(best) > 1:
        raise part_needed("The archive holds several files that may be networks", best)
    return best[0]
