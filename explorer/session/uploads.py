"""Files that visitors have opened, kept for a while so that a reload or a link finds them again."""

import secrets
import time
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from explorer.session.sources import LIMITS, Source
from lpaf import InputError, Network
from lpaf.io.parsing.options import Options
from lpaf.io.reading import Reading, with_groups

KEY_PREFIX = "file-"
_KEPT_SECONDS = 12 * 3600
_KEPT_BYTES = 4 * LIMITS.size
_KEPT_FILES = 500


@dataclass(frozen=True)
class Upload:
    """Everything needed to rebuild a network. Its origin is a file's bytes or a `Source`."""

    name: str
    origin: bytes | Source = field(repr=False)
    options: Options = field(default_factory=lambda: Options(limits=LIMITS))
    groups: bytes | None = field(default=None, repr=False)

    def corrected(self, **choices: object) -> "Upload":
        return replace(self, options=replace(self.options, **choices))  # type: ignore[arg-type]

    def read(self, reading: Reading | None = None) -> Network:
        if isinstance(self.origin, bytes):
            return (reading or Reading(self.options)).read(self.origin, self.groups)
        return with_groups(self.origin.load(), self.groups or b"", LIMITS)


class Opened(NamedTuple):
    """The last attempt to open a file."""

    name: str
    upload: Upload | None = None
    reading: Reading | None = None
    network: Network | None = None
    error: str = ""


class UploadStore:
    """Holds uploads in memory only. Keys cannot be guessed, so only those with the link get one."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[Upload, int, float]] = {}

    def put(self, upload: Upload, network: Network) -> Source:
        key = KEY_PREFIX + secrets.token_urlsafe(12)
        self._kept[key] = upload, network.n_nodes, time.monotonic()
        self._evict()
        return Source(key, upload.name, network.n_nodes, upload.name, lambda: network)

    def get(self, key: str) -> tuple[Source, Upload]:
        self._evict()
        if key not in self._kept:
            raise InputError("The file in this address is no longer on the server; open it again.")
        upload, n_nodes, _ = self._kept[key]
        return Source(key, upload.name, n_nodes, upload.name, cache(upload.read)), upload

    def _evict(self) -> None:
        for key, (_, _, since) in list(self._kept.items()):
            fresh = time.monotonic() - since < _KEPT_SECONDS
            if fresh and len(self._kept) <= _KEPT_FILES and self._size() <= _KEPT_BYTES:
                return
            del self._kept[key]

    def _size(self) -> int:
        """Return the bytes held. Corrections of a file share its bytes, which count once."""
        parts = (part for each, _, _ in self._kept.values() for part in (each.origin, each.groups))
        return sum({id(part): len(part) for part in parts if isinstance(part, bytes)}.values())


upload_store = UploadStore()
