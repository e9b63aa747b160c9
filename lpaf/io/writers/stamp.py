"""The format and version fields of saved JSON, which tell later releases how to read it."""

from typing import Any

from lpaf.runs.result import Result, origin_of
from lpaf.support.errors import InputError

PARTITION = "lpaf-partition"
EVENTS = "lpaf-events"
VERSIONS = {PARTITION: 1, EVENTS: 1}


def stamp(format: str, result: Result) -> dict[str, Any]:
    effort = origin_of(result)[0].effort
    return {
        "format": format,
        "version": VERSIONS[format],
        "method": result.method,
        "seed": result.seed,
        **({} if effort is None else {"effort": effort}),
        **({} if result.markov_time == 1 else {"markov_time": result.markov_time}),
    }


def check_stamp(data: Any, format: str) -> None:
    if not isinstance(data, dict) or data.get("format") != format:
        raise InputError(f"The file does not say that its format is {format!r}.")
    if data.get("version") not in range(1, VERSIONS[format] + 1):
        raise InputError(
            f"The file is not in a version of {format!r} up to {VERSIONS[format]}; "
            "it may need a newer lpaf."
        )
