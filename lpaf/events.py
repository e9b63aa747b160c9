"""What a run tells its listeners.

A label here is the name of the node that first carried it, or the label given in `initial`.
All lengths are in bits per step of the walk.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from lpaf.support.messages import count

__all__ = ["Event", "Finish", "Hook", "Merge", "Start", "Sweep", "Visit"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Start:
    kind: Literal["start"] = field(default="start", init=False)
    codelength: float

    def __str__(self) -> str:
        return _line(self, "")


@dataclass(frozen=True, slots=True, kw_only=True)
class Sweep:
    """A sweep is about to visit `active` nodes. Sweeps are numbered from 1 through the run."""

    kind: Literal["sweep"] = field(default="sweep", init=False)
    codelength: float
    number: int
    active: int

    def __str__(self) -> str:
        return _line(self, f"number {self.number}, {count(self.active, 'active node')}")


@dataclass(frozen=True, slots=True, kw_only=True)
class Visit:
    """A node weighed its neighbours' labels. If it stayed, `new` is `old` and `delta` is 0."""

    kind: Literal["move", "stay"]
    codelength: float
    node: Hashable
    old: Hashable
    new: Hashable
    delta: float
    candidates: Mapping[Hashable, float]
    """ΔL for each neighbouring label but the node's own, lowest first. For `lpa`, the votes for
    each neighbouring label, its own too, most first."""

    def __str__(self) -> str:
        if self.kind == "stay":
            return _line(self, f"node {self.node} keeps label {self.old}")
        change = f"label {self.old} → {self.new}, ΔL {self.delta:+.5f}"
        return _line(self, f"node {self.node}: {change}")


@dataclass(frozen=True, slots=True, kw_only=True)
class Merge:
    """A merge round, numbered from 1. The run's last one merges nothing."""

    kind: Literal["merge"] = field(default="merge", init=False)
    codelength: float
    number: int
    candidates: tuple[tuple[Hashable, Hashable, float], ...]
    """(a, b, ΔL) for each pair of linked communities, lowest first; a has more flow than b."""
    merged: tuple[tuple[Hashable, Hashable, float], ...]
    """(kept, absorbed, ΔL) for the pairs that merged."""

    def __str__(self) -> str:
        pairs = count(len(self.candidates), "linked pair")
        return _line(self, f"round {self.number}: {len(self.merged):,} of {pairs} merged")


@dataclass(frozen=True, slots=True, kw_only=True)
class Finish:
    kind: Literal["finish"] = field(default="finish", init=False)
    codelength: float

    def __str__(self) -> str:
        return _line(self, "")


Event = Start | Sweep | Visit | Merge | Finish
Hook = Callable[[Event], object]


def _line(event: Event, detail: str) -> str:
    return f"{event.kind:<6} L {event.codelength:.5f} bits  {detail}".rstrip()
