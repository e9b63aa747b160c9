"""What a saved file says about itself: its format and version, and the run that it comes from."""

import hashlib
import json
from contextlib import suppress
from importlib import metadata
from typing import Any

from lpaf.core.network import Network, edges_of
from lpaf.core.provenance import provenance_of
from lpaf.io.writers.names import text_names
from lpaf.methods.registry import is_imported, method_named
from lpaf.runs.result import Result, at_markov_time, origin_of
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted
from lpaf.support.version import VERSION

PARTITION = "lpaf-partition"
EVENTS = "lpaf-events"
STUDY = "lpaf-study"
VERSIONS = {PARTITION: 1, EVENTS: 1, STUDY: 1}


def stamp(format: str, result: Result) -> dict[str, Any]:
    """Return the fields of saved JSON. They are all that is needed to repeat the run."""
    has_initial = origin_of(result)[0].has_initial
    return {
        **run_record(format, result),
        **({"initial": _initial_partition(result)} if has_initial else {}),
        "input": input_record(result.network),
    }


def run_record(format: str, result: Result) -> dict[str, Any]:
    run, stopped_after = origin_of(result)
    return {
        "format": format,
        "version": VERSIONS[format],
        "software": software(result),
        "method": result.method,
        "seed": result.seed,
        **({} if run.effort is None else {"effort": run.effort}),
        **({} if result.markov_time == 1 else {"markov_time": result.markov_time}),
        **({} if stopped_after is None else {"stopped_after": stopped_after}),
    }


def software(result: Result) -> dict[str, str]:
    """Return our version, and that of the package that runs the method, if there is one."""
    versions = {"lpaf": VERSION}
    if package := method_named(result.method).package:
        with suppress(metadata.PackageNotFoundError):  # a study opens without it
            versions[package] = metadata.version(package)
    return versions


def input_record(network: Network) -> dict[str, Any]:
    record = provenance_of(network)._asdict() | {"network_sha256": _checksum(network)}
    del record["partitions"]
    if not record["partition_files"]:
        del record["partition_files"]
    # A DataFrame's column may have any value for a label.
    record["options"] = json.loads(json.dumps(record["options"], default=str))
    return record


def _checksum(network: Network) -> str:
    """Return a checksum of the names, edges and weights, which a network without a file has too."""
    header = json.dumps([network.directed, [str(node) for node in network.nodes]])
    digest = hashlib.sha256(header.encode())
    for column, kind in zip(edges_of(network), ("<i4", "<i4", "<f8"), strict=True):
        digest.update(column.astype(kind).tobytes())
    return digest.hexdigest()


def _initial_partition(result: Result) -> dict[str, str]:
    """Return each node's first label as events name it, or by number if two names look alike."""
    run = origin_of(result)[0]
    names = [str(name) for name in run.label_names]
    if len(set(names)) < len(names):
        names = [str(number) for number in range(len(names))]
    labels = (names[label] for label in run.initial_labels.tolist())
    return dict(zip(text_names(result.network), labels, strict=True))


def describe_run(result: Result) -> str:
    """Return the method and the seed in words, with anything else that the partition depends on."""
    run, stopped_after = origin_of(result)
    if is_imported(result.method):
        return f"the partition {quoted(method_named(result.method).title, 80)}"
    parts = [result.method, f"seed {result.seed}{at_markov_time(result)}"]
    if run.effort is not None:
        parts.append(f"effort {run.effort}")
    if run.has_initial:
        parts.append("from a given partition")
    if stopped_after is not None:
        parts.append(f"stopped after {count(stopped_after, 'event')}")
    return ", ".join(parts)


def check_stamp(data: Any, format: str) -> None:
    if not isinstance(data, dict) or data.get("format") != format:
        raise InputError(f"The file does not say that its format is {format!r}.")
    version = data.get("version")
    if version not in range(1, VERSIONS[format] + 1):
        raise InputError(
            f"The file is in version {quoted(version)} of {format!r}, and lpaf {VERSION} reads up "
            f"to version {VERSIONS[format]}; it may need a newer lpaf."
        )
