"""A study: one zip archive of JSON files, with a result, its network and the app's view of them."""

import io
import json
import zipfile
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from lpaf.core.filtering import unfiltered
from lpaf.core.network import Network, edges_of
from lpaf.core.provenance import provenance_of
from lpaf.io.writers.plain_values import to_plain
from lpaf.io.writers.stamp import STUDY, input_record, run_record
from lpaf.runs.result import Result, origin_of
from lpaf.support.arrays import Floats, FrozenDict

MANIFEST = "lpaf-study.json"
"""The archive's first member, by which a study is known."""


class GivenName(NamedTuple):
    """A name that was given in the app, to a community of any run."""

    members: frozenset[Hashable]
    name: str
    """Empty if the visitor has removed the name."""
    method: str = ""
    """The method of the run in which it was given."""


def write_study(
    result: Result,
    places: Mapping[str, Floats] = FrozenDict({}),
    view: str = "",
    given_names: Sequence[GivenName] = (),
) -> Iterator[bytes]:
    """Yield the archive. `places` are the app's dragged points, and `view` its address."""
    run = origin_of(result)[0]
    original, chosen = unfiltered(result.network)
    partition: dict[str, Any] = {"labels": result.labels.tolist()}
    if run.has_initial:
        partition["initial_labels"] = run.initial_labels.tolist()
        partition["initial_names"] = to_plain(list(run.label_names))
    members = {
        MANIFEST: {
            **run_record(STUDY, result),
            "codelength": result.codelength,
            "input": input_record(original),
            "filter": chosen.arguments(),
            "notes": result.network.notes,
            "names": result.names,
            "given_names": [
                each._asdict() | {"members": to_plain(sorted(each.members, key=repr))}
                for each in given_names
            ],
            "view": view,
        },
        "network.json": _network_record(original),
        "partition.json": partition,
        "places.json": {key: points.tolist() for key, points in places.items()},
    }
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            layout: Any = {"indent": 1} if name == MANIFEST else {"separators": (",", ":")}
            text = json.dumps(data, ensure_ascii=False, allow_nan=False, **layout)
            # A member has no date, so that the same study gives the same bytes.
            member = zipfile.ZipInfo(name)
            archive.writestr(member, text.encode(errors="backslashreplace"), zipfile.ZIP_DEFLATED)
    yield file.getvalue()


def _network_record(network: Network) -> dict[str, Any]:
    sources, targets, weights = edges_of(network)
    return {
        "directed": network.directed,
        "nodes": to_plain(list(network.nodes)),
        "sources": sources.tolist(),
        "targets": targets.tolist(),
        "weights": weights.tolist() if network.weighted else None,
        "attributes": {name: to_plain(list(v)) for name, v in network.attributes.items()},
        "partitions": provenance_of(network).partitions,
        "pinned": network._pinned,
        "notes": network.notes,
    }
