"""Which lessons a student has done, and the work in each, as the browser keeps them."""

import hashlib
import json
import re
from typing import Any, NamedTuple

from lpaf.core.network import Network, cached_per_network, edge_triples

_KEY = re.compile(r"[0-9]{1,3}:[0-9a-f]{16}")


class Record(NamedTuple):
    """What is kept of one lesson on one network."""

    done: bool = False
    work: object = None


def record_key(number: int, network: Network) -> str:
    """Name the network by its contents, since a file or a drawing can change under one name."""
    return f"{number}:{_digest(network)}"


@cached_per_network
def _digest(network: Network) -> str:
    contents = [list(map(str, network.nodes)), network.directed, list(edge_triples(network))]
    return hashlib.sha256(json.dumps(contents).encode()).hexdigest()[:16]


class Progress:
    """The records of one visitor. They last for the visit even if the browser keeps nothing."""

    def __init__(self) -> None:
        self.records: dict[str, Record] = {}

    @property
    def done(self) -> set[int]:
        """The numbers of the lessons that were done, on any network."""
        return {int(key.split(":")[0]) for key, record in self.records.items() if record.done}

    def drop(self, start: str) -> None:
        """Forget the records whose keys start so."""
        self.records = {k: record for k, record in self.records.items() if not k.startswith(start)}

    def recall(self, text: Any) -> set[str]:
        """Add the browser's records that this visit lacks, and return their keys.

        Anything may be in a browser's storage, so what is no record is passed over.
        """
        try:
            stored = json.loads(text)
        except (TypeError, ValueError, RecursionError):
            return set()
        new = {
            key: Record(record.get("done") is True, record.get("work"))
            for key, record in (stored.items() if isinstance(stored, dict) else ())
            if _KEY.fullmatch(key) and isinstance(record, dict) and key not in self.records
        }
        self.records |= new
        return set(new)
