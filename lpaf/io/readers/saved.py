"""Reading back the partitions and event logs that `lpaf.write` makes."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lpaf import events
from lpaf.io.parsing.numbers import typed
from lpaf.io.readers.nodelink import parse_json
from lpaf.io.tables.nodetable import NodeTable
from lpaf.io.writers.stamp import EVENTS, PARTITION, check_stamp
from lpaf.support.arrays import FrozenDict
from lpaf.support.errors import InputError

_EVENTS: dict[str, Any] = {
    "start": events.Start,
    "sweep": events.Sweep,
    "move": events.Visit,
    "stay": events.Visit,
    "merge": events.Merge,
    "finish": events.Finish,
}


def saved_partition(text: str) -> NodeTable | None:
    """Read a partition from lpaf's JSON, or Infomap's or Pajek's .clu; None for any other text."""
    if text.lstrip().startswith("{"):
        pairs = _from_json(parse_json(text))
    elif re.search(r"(?m)^# ?node(_id)? (module|cluster)", text[:5000]):
        pairs = _from_infomap(text)
    elif pajek := re.match(r"(?i)(?:\s*+[%#].*+)*+\s*+\*vertices.*", text):
        pairs = {str(i): typed(word) for i, word in enumerate(text[pajek.end() :].split(), 1)}
    else:
        return None
    return NodeTable(list(pairs), {"community": list(pairs.values())}, "community")


def _from_json(data: dict[str, Any]) -> dict[str, Any]:
    if "format" in data:
        check_stamp(data, PARTITION)
    pairs = data.get("partition") if "format" in data else data
    if not isinstance(pairs, dict) or any(isinstance(v, list | dict) for v in pairs.values()):
        raise InputError("The JSON does not give one group for each node's name.")
    return pairs


def _from_infomap(text: str) -> dict[str, Any]:
    names = {id: parse_json(name) for id, name in re.findall(r'(?m)^# name (\d+) (".*")$', text)}
    pairs = {}
    for number, line in enumerate(text.split("\n"), 1):
        if (words := line.split()) and not line.startswith("#"):
            if len(words) < 2 or not isinstance(module := typed(words[1]), int):
                raise InputError(f"Line {number} does not give a node and its module's number.")
            pairs[names.get(words[0], words[0])] = module - 1
    return pairs


def saved_events(text: str) -> Iterator[events.Event]:
    stamp, *lines = text.rstrip().split("\n")
    check_stamp(parse_json(stamp), EVENTS)
    for number, line in enumerate(lines, 2):
        try:
            yield _event(json.loads(line))
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError(f"Line {number} is not an event, or is cut short.") from None


def _event(fields: dict[str, Any]) -> events.Event:
    kind = _EVENTS[fields["kind"]]
    if kind is events.Visit:
        fields["candidates"] = FrozenDict(fields["candidates"])
    else:
        del fields["kind"]
    if kind is events.Merge:
        fields |= {name: tuple(map(tuple, fields[name])) for name in ("candidates", "merged")}
    event: events.Event = kind(**fields)
    return event
