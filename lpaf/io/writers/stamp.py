"""What a saved file says about itself: its format and version, and the run that it comes from."""

from typing import Any

from lpaf.io.writers.names import text_names
from lpaf.runs.result import Result, at_markov_time, origin_of
from lpaf.support.errors import InputError
from lpaf.support.messages import count

PARTITION = "lpaf-partition"
EVENTS = "lpaf-events"
VERSIONS = {PARTITION: 1, EVENTS: 1}


def stamp(format: str, result: Result) -> dict[str, Any]:
    """Return the fields of saved JSON. They are all that is needed to repeat the run."""
    run, stopped_after = origin_of(result)
    return {
        "format": format,
        "version": VERSIONS[format],
        "method": result.method,
        "seed": result.seed,
        **({} if run.effort is None else {"effort": run.effort}),
        **({} if result.markov_time == 1 else {"markov_time": result.markov_time}),
        **({} if stopped_after is None else {"stopped_after": stopped_after}),
        **({"initial": _initial_partition(result)} if run.has_initial else {}),
    }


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
    if data.get("version") not in range(1, VERSIONS[format] + 1):
        raise InputError(
            f"The file is not in a version of {format!r} up to {VERSIONS[format]}; "
            "it may need a newer lpaf."
        )
