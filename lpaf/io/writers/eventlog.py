"""A run's events as JSON Lines, after a first line that gives the format and its version."""

import json
from collections.abc import Iterator
from dataclasses import fields
from itertools import islice
from typing import Any

from lpaf.events import Event, Merge, Visit
from lpaf.io.writers.names import text_names
from lpaf.io.writers.stamp import EVENTS, stamp
from lpaf.runs.phases import events_of
from lpaf.runs.result import Result, origin_of


def write_events(result: Result) -> Iterator[str]:
    """Yield the events, which a result does not store, by repeating the run from its seed."""
    text_names(result.network)  # this refuses two nodes whose names are the same as text
    run, stopped_after = origin_of(result)
    yield json.dumps(stamp(EVENTS, result)) + "\n"
    for event in islice(events_of(run), stopped_after):
        yield json.dumps(_record(event)) + "\n"


def _record(event: Event) -> dict[str, Any]:
    record = {field.name: getattr(event, field.name) for field in fields(event)}
    if isinstance(event, Visit):
        record |= {name: str(record[name]) for name in ("node", "old", "new")}
        record["candidates"] = {str(label): delta for label, delta in event.candidates.items()}
    elif isinstance(event, Merge):
        for name in ("candidates", "merged"):
            record[name] = [(str(a), str(b), delta) for a, b, delta in record[name]]
    return record
