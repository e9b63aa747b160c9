"""Reading back the event logs that `lpaf.write` makes."""

import json
from collections.abc import Iterator
from typing import Any

from lpaf import events
from lpaf.io.readers.nodelink import parse_json
from lpaf.io.writers.stamp import EVENTS, check_stamp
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
