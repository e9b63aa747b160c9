"""Files that visitors have opened, kept for a while so that a reload or a link finds them again."""

import secrets
import time
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from explorer.session.sources import LIMITS, Source
from lpaf import InputError, Network
from lpaf.core.filtering import Filter, filtered, unfiltered
from lpaf.io.groups import with_partition, with_table
from lpaf.io.parsing.options import Options
from lpaf.io.reading import Reading
from lpaf.io.study import with_saved_partition

KEY_PREFIX = "file-"
_KEPT_SECONDS = 12 * 3600
_KEPT_BYTES = 4 * LIMITS.size
_KEPT_FILES = 500
_RECENT_SECONDS = 2


class Attached(NamedTuple):
    """A table of nodes, or a partition from elsewhere."""

    name: str
    data: bytes
    is_partition: bool = False


@dataclass(frozen=True)
class Upload:
    """Everything needed to rebuild a network. Its origin is a file's bytes or a `Source`."""

    name: str
    origin: bytes | Source = field(repr=False)
    options: Options = field(default_factory=lambda: Options(limits=LIMITS))
    attached: tuple[Attached, ...] = field(default=(), repr=False)
    filter: Filter = field(default_factory=Filter)
    has_saved_partition: bool = False
    """Whether the origin is a study whose partition its method does not give again."""

    @property
    def title(self) -> str:
        has_groups = bool(self.attached) and isinstance(self.origin, Source)
        return self.name + ", with groups" * has_groups + ", filtered" * (self.filter != Filter())

    def corrected(self, **choices: object) -> "Upload":
        return replace(self, options=replace(self.options, **choices))  # type: ignore[arg-type]

    def reading(self) -> Reading:
        names = [each.name for each in self.attached if not each.is_partition]
        return Reading(self.options, name=self.name, any_groups=False, table_names=names)

    def read(self) -> Network:
        return filtered(self.unfiltered(self.reading()), self.filter)

    def unfiltered(self, reading: Reading) -> Network:
        limits = self.options.limits
        tables = [each for each in self.attached if not each.is_partition]
        if isinstance(self.origin, Source):
            network = unfiltered(self.origin.load())[0]
        else:
            network = reading.read(self.origin, [each.data for each in tables])
            if study := reading.study:
                network = (
                    with_saved_partition(study) if self.has_saved_partition else study.original
                )
            else:
                tables = []
        for table in tables:
            network = with_table(network, table.data, limits, table.name)
        for name, data, is_partition in self.attached:
            if is_partition:
                network = with_partition(network, data, name, limits)
        return network


class Opened(NamedTuple):
    """The last attempt to open a file."""

    name: str
    upload: Upload | None = None
    reading: Reading | None = None
    network: Network | None = None
    error: str = ""
    has_negative_weights: bool = False
    """Whether the error is about negative weights."""


class UploadStore:
    """Holds uploads in memory only. Keys cannot be guessed, so only those with the link get one."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[Upload, int, float]] = {}

    def put(self, upload: Upload, network: Network) -> Source:
        key = KEY_PREFIX + secrets.token_urlsafe(12)
        self._kept[key] = upload, network.n_nodes, time.monotonic()
        self._evict()
        return Source(key, upload.title, network.n_nodes, upload.title, lambda: network)

    def forget_if_recent(self, key: str) -> None:
        """Forget what a moving slider passed, so that it does not displace other people's files."""
        if key in self._kept and time.monotonic() - self._kept[key][2] < _RECENT_SECONDS:
            del self._kept[key]

    def get(self, key: str) -> tuple[Source, Upload]:
        self._evict()
        if key not in self._kept:
            raise InputError("The file in this address is no longer on the server; open it again.")
        upload, n_nodes, _ = self._kept[key]
        return Source(key, upload.title, n_nodes, upload.title, cache(upload.read)), upload

    def _evict(self) -> None:
        for key, (_, _, since) in list(self._kept.items()):
            fresh = time.monotonic() - since < _KEPT_SECONDS
            if fresh and len(self._kept) <= _KEPT_FILES and self._size() <= _KEPT_BYTES:
                return
            del self._kept[key]

    def _size(self) -> int:
        """Return the bytes held. Corrections of a file share its bytes, which count once."""
        uploads = [upload for upload, _, _ in self._kept.values()]
        parts = [each.origin for each in uploads]
        parts += [table.data for each in uploads for table in each.attached]
        return sum({id(part): len(part) for part in parts if isinstance(part, bytes)}.values())


upload_store = UploadStore()
