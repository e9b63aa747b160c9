"""Reading a saved study. Each field is checked, since anyone can edit or damage the archive."""

import io
import json
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from types import UnionType
from typing import Any, NamedTuple

import numpy as np

from lpaf.core.filtering import Filter, filtered
from lpaf.core.flow import checked_markov_time
from lpaf.core.network import Edges, Network, build_network
from lpaf.core.provenance import Provenance, provenance_of, with_provenance
from lpaf.drawing.placement import pinned
from lpaf.engine.rng import checked_seed
from lpaf.io.parsing.options import Limits
from lpaf.io.parsing.unpacking import without_outer_gzip
from lpaf.io.writers.plain_values import from_plain
from lpaf.io.writers.stamp import STUDY, check_stamp
from lpaf.io.writers.study import MANIFEST, GivenName
from lpaf.methods.registry import method_named
from lpaf.runs.result import Result, build_result, checked_name
from lpaf.runs.run import Run
from lpaf.support.arrays import Floats, FrozenDict, Ints
from lpaf.support.errors import InputError, natural_number

_FARTHEST_PLACE = 1e6
_FIRST_NAME_OFFSET = 30
"""Where a zip archive has the name of its first member."""


class Study(NamedTuple):
    result: Result
    """Its network is filtered, and has the nodes where they were dragged."""
    original: Network
    filter: Filter
    places: dict[str, Floats]
    view: str
    given_names: tuple[GivenName, ...]


def with_saved_partition(study: Study) -> Network:
    """Return the unfiltered network, with the saved partition as one from elsewhere."""
    network, saved = study.original, study.result
    label_of = dict(zip(saved.network.nodes, saved.labels.tolist(), strict=True))
    name = "saved partition"
    while name in network.attributes:
        name += " again"
    attributes = {**network.attributes, name: tuple(map(label_of.get, network.nodes))}
    partitions = (*provenance_of(network).partitions, name)
    network = replace(network, attributes=FrozenDict(attributes))
    return with_provenance(network, partitions=partitions)


def study_in(data: bytes, limits: Limits) -> Study | None:
    """Return the study in a file's bytes, or None if the file is of another kind.

    A study is known by its manifest's name, even if it is cut short or was packed again.
    """
    archive, name = without_outer_gzip(data, limits), MANIFEST.encode()
    has_manifest = archive.startswith(name, _FIRST_NAME_OFFSET) or name in archive[-2000:]
    is_study = archive.startswith(b"PK\x03\x04") and has_manifest
    return read_study(archive, limits) if is_study else None


def read_study(data: bytes, limits: Limits) -> Study:
    limits.check_size(len(data))
    with _damage_reported("the archive is cut short or corrupt"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    limits.check_size(sum(each.file_size for each in archive.infolist()), "Unpacked, the study")
    manifest = _Member(archive, MANIFEST)
    check_stamp(manifest.fields, STUDY)
    original = _network(_Member(archive, "network.json"), manifest, limits)
    with manifest.reading("filter"):
        chosen = Filter(**manifest.get("filter", dict))
    network = replace(filtered(original, chosen), notes=manifest.texts("notes"))
    places = _places(_Member(archive, "places.json"))
    if "layout" in places and len(places["layout"]) == network.n_nodes:
        network = pinned(network, places["layout"])
    result = _result(network, manifest, _Member(archive, "partition.json"))
    return Study(
        result, original, chosen, places, manifest.get("view", str), _given_names(manifest)
    )


@contextmanager
def _damage_reported(where: str) -> Iterator[None]:
    faults = (ValueError, TypeError, LookupError, ArithmeticError, RuntimeError, EOFError, OSError)
    try:
        yield
    except _Damaged:
        raise
    except (*faults, zipfile.BadZipFile, zlib.error, lzma.LZMAError) as error:
        cause = f" {error}" if isinstance(error, InputError) else ""
        raise _Damaged(f"The study is damaged: {where}.{cause}") from error


class _Damaged(InputError):
    pass


class _Member:
    """One JSON file of the archive. A fault in it is reported with the file and the field."""

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._name = name
        with _damage_reported(f"its {name} is missing or cannot be read"):
            info = archive.getinfo(name)
            # Other methods unpack a whole block at once, whatever size the member claims.
            _require(info.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED))
            self.fields = json.loads(archive.open(info).read(info.file_size))
            _require(isinstance(self.fields, dict))

    def reading(self, field: str) -> Any:
        return _damage_reported(f"{field[:40]!r} in its {self._name} is missing or not valid")

    def get(self, field: str, kind: type | UnionType) -> Any:
        with self.reading(field):
            _require(isinstance(value := self.fields.get(field), kind))
        return value

    def texts(self, field: str) -> tuple[str, ...]:
        with self.reading(field):
            return _texts(self.fields[field])

    def numbers(self, field: str, below: int, length: int | None = None) -> Ints:
        with self.reading(field):
            values = self.get(field, list)
            _require(set(map(type, values)) <= {int} and length in (None, len(values)))
            _require(min(values, default=0) >= 0 and max(values, default=-1) < below)
            return np.array(values, np.int32)


def _require(condition: object) -> None:
    if not condition:
        raise ValueError


def _texts(values: Any) -> tuple[str, ...]:
    _require(isinstance(values, list) and all(isinstance(value, str) for value in values))
    return tuple(values)


def _network(member: _Member, manifest: _Member, limits: Limits) -> Network:
    limits.check_nodes(n := len(member.get("nodes", list)), "The study has")
    with member.reading("nodes"):
        _require(len(set(nodes := from_plain(member.fields["nodes"]))) == n)
    with member.reading("attributes"):
        attributes = {name: from_plain(v) for name, v in member.get("attributes", dict).items()}
        _require(all(isinstance(v, list) and len(v) == n for v in attributes.values()))
    with member.reading("partitions"):
        _require(set(partitions := member.texts("partitions")) <= attributes.keys())
    sources = member.numbers("sources", n)
    targets = member.numbers("targets", n, len(sources))
    with member.reading("weights"):
        given = member.fields["weights"]
        weights = np.ones(len(sources)) if given is None else np.fromiter(given, np.float64)
        _require(len(weights) == len(sources))
        network = build_network(
            nodes,
            Edges(sources, targets, weights),
            directed=member.get("directed", bool),
            attributes=attributes,
            notes=member.texts("notes"),
        )
    provenance = _provenance(manifest)._replace(partitions=partitions)
    return replace(network, _pinned=member.get("pinned", bool), _provenance=provenance)


def _provenance(manifest: _Member) -> Provenance:
    with manifest.reading("input"):
        record = manifest.get("input", dict)
        json.dumps(record, allow_nan=False)  # it will be written again
        name, sha256 = record["name"], record["sha256"]
        _require(isinstance(name, str | None) and isinstance(sha256, str | None))
        for step in record["filters"]:
            if list(step) == ["nodes"]:
                _texts(step["nodes"])
            elif step != {"weight": None}:
                Filter(**step)
        filters = tuple(map(FrozenDict, record["filters"]))
        options = FrozenDict({**record["options"]})
        files = FrozenDict({**record.get("partition_files", {})})
        _texts(list(files.values()))
        tables = _texts(record["tables"])
        return Provenance(name, sha256, options, tables, filters, partition_files=files)


def _given_names(manifest: _Member) -> tuple[GivenName, ...]:
    given = []
    with manifest.reading("given_names"):
        for each in manifest.get("given_names", list | None) or ():
            name, method = _texts([each["name"], each["method"]])
            _require(isinstance(members := from_plain(each["members"]), list))
            given.append(GivenName(frozenset(members), checked_name(name), method))
    return tuple(given)


def _places(member: _Member) -> dict[str, Floats]:
    places = {}
    for key, points in member.fields.items():
        with member.reading(key):
            places[key] = array = np.array(points, np.float64)
            _require(array.shape[1:] == (2,) and (np.abs(array) < _FARTHEST_PLACE).all())
    return places


def _result(network: Network, manifest: _Member, partition: _Member) -> Result:
    """Return the saved result. Its method is not run, so it need not be installed."""
    n, fields = network.n_nodes, manifest.fields
    initial: Ints = np.arange(n, dtype=np.int32)
    label_names = network.nodes
    if "initial_labels" in partition.fields:
        with partition.reading("initial_names"):
            label_names = tuple(from_plain(partition.get("initial_names", list)))
            _require(len(set(label_names)) == len(label_names) <= n)
        initial = partition.numbers("initial_labels", len(label_names), n)
    with manifest.reading("method"):
        method = method_named(name := manifest.get("method", str))
    with manifest.reading("seed"):
        seed = checked_seed(manifest.get("seed", int))
    with manifest.reading("markov_time"):
        time = checked_markov_time(fields.get("markov_time", 1))
        _require(time == 1 or method.takes_markov_time)
    counts = {}
    for field in fields.keys() & {"effort", "stopped_after"}:
        with manifest.reading(field):
            counts[field] = natural_number(fields[field], "It")
            _require(field != "effort" or method.takes_effort)
    run = Run(network, seed, name, initial, label_names, counts.get("effort"), time)
    labels = partition.numbers("labels", n, n)
    # The names that a partition came with may have been removed.
    result = replace(build_result(run, labels, counts.get("stopped_after")), names=FrozenDict({}))
    # Summing the communities in their new order can change L's last digit.
    if isinstance(length := fields.get("codelength"), float):
        is_same = abs(length - result.codelength) < 1e-9
        result = replace(result, codelength=length) if is_same else result
    with manifest.reading("names"):
        # Rounding on another machine may order communities of nearly equal flow differently.
        number_of = dict(zip(map(str, labels.tolist()), result.labels.tolist(), strict=True))
        return result.rename({number_of[k]: v for k, v in manifest.get("names", dict).items()})
