"""The events of a run, as `lpaf.steps` yields them and the hook of `lpaf.detect` receives them.

A run begins with `Start` and ends with `Finish`. In between, each `Sweep` is followed by a `Visit`
for each of its nodes, and each merge round of LPAf is one `Merge`. Only the methods "lpaf", "lpa"
and "nsdlpa" have events in between.

Events are immutable, and print as one line. Each has a `kind`, and the `codelength` L as it is
after the event. A label is the name of the node that first carried it, or the label given in
`initial`. L and its changes ΔL are in bits per step of the walk, and a negative ΔL is a gain.

For annotations, `Event` is the union of the five classes, and `Hook` is a function that takes an
`Event`. What a hook returns is ignored.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from lpaf.support.messages import count

__all__ = ["Event", "Finish", "Hook", "Merge", "Start", "Sweep", "Visit"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Start:
    """The first event of a run.

    Attributes
    ----------
    kind : str
        Always "start".
    codelength : float
        L of the initial partition, in bits per step.

    Examples
    --------
    >>> import lpaf
    >>> start = next(lpaf.steps(lpaf.load("karate"), seed=1))
    >>> start.kind, round(start.codelength, 4)
    ('start', 6.7044)
    """

    kind: Literal["start"] = field(default="start", init=False)
    codelength: float

    def __str__(self) -> str:
        return _format_event(self, "")


@dataclass(frozen=True, slots=True, kw_only=True)
class Sweep:
    """The beginning of a sweep, which visits the active nodes in random order.

    Attributes
    ----------
    kind : str
        Always "sweep".
    codelength : float
        L before the sweep's first visit, in bits per step.
    number : int
        The sweep's number, counted from 1 through the whole run.
    active : int
        How many nodes the sweep will visit.

    Examples
    --------
    >>> import lpaf
    >>> events = lpaf.steps(lpaf.load("karate"), seed=1)
    >>> print(next(event for event in events if event.kind == "sweep"))
    sweep  L 6.70442 bits  number 1, 34 active nodes
    """

    kind: Literal["sweep"] = field(default="sweep", init=False)
    codelength: float
    number: int
    active: int

    def __str__(self) -> str:
        return _format_event(self, f"number {self.number}, {count(self.active, 'active node')}")


@dataclass(frozen=True, slots=True, kw_only=True)
class Visit:
    """A visit to one node, which takes a neighbour's label or keeps its own.

    Attributes
    ----------
    kind : {"move", "stay"}
        Whether the node changed its label.
    codelength : float
        L after the visit, in bits per step.
    node : hashable
        The node's name.
    old, new : hashable
        Its label before and after the visit. They are equal if it stayed.
    delta : float
        The change in L, in bits per step, whichever the method. It is 0 if the node stayed.
    candidates : mapping of label to float
        ΔL of taking each neighbouring label other than the node's own, lowest first. With "lpa" and
        "nsdlpa", the votes for each neighbouring label, including its own, most first.

    Examples
    --------
    >>> import lpaf
    >>> events = lpaf.steps(lpaf.load("karate"), seed=1)
    >>> move = next(event for event in events if event.kind == "move")
    >>> print(move)
    move   L 6.62610 bits  node 27: label 27 → 30, ΔL -0.07832
    >>> move.delta == move.candidates[move.new]
    True
    """

    kind: Literal["move", "stay"]
    codelength: float
    node: Hashable
    old: Hashable
    new: Hashable
    delta: float
    candidates: Mapping[Hashable, float]

    def __str__(self) -> str:
        if self.kind == "stay":
            return _format_event(self, f"node {self.node} keeps label {self.old}")
        change = f"label {self.old} → {self.new}, ΔL {self.delta:+.5f}"
        return _format_event(self, f"node {self.node}: {change}")


@dataclass(frozen=True, slots=True, kw_only=True)
class Merge:
    """A merge round of LPAf, which joins pairs of linked communities.

    The round takes the pairs from the lowest ΔL up, and merges each that gains, unless one of the
    two has merged in this round already. A run's last round merges nothing.

    Attributes
    ----------
    kind : str
        Always "merge".
    codelength : float
        L after the round, in bits per step. Each ΔL is that of one merge on its own, so they do
        not add up to the change in L, and a round can even raise L.
    number : int
        The round's number, counted from 1.
    candidates : tuple of (label, label, float)
        ``(a, b, ΔL)`` for each pair of linked communities, lowest ΔL first. Of the two, `a` is the
        one with more flow.
    merged : tuple of (label, label, float)
        ``(kept, absorbed, ΔL)`` for each pair that merged. The side with more flow keeps its label.

    Examples
    --------
    >>> import lpaf
    >>> events = lpaf.steps(lpaf.load("karate"), seed=1)
    >>> [len(event.merged) for event in events if event.kind == "merge"]
    [3, 1, 0]
    """

    kind: Literal["merge"] = field(default="merge", init=False)
    codelength: float
    number: int
    candidates: tuple[tuple[Hashable, Hashable, float], ...]
    merged: tuple[tuple[Hashable, Hashable, float], ...]

    def __str__(self) -> str:
        pairs = count(len(self.candidates), "linked pair")
        return _format_event(self, f"round {self.number}: {len(self.merged):,} of {pairs} merged")


@dataclass(frozen=True, slots=True, kw_only=True)
class Finish:
    """The last event of a run.

    Attributes
    ----------
    kind : str
        Always "finish".
    codelength : float
        L of the final partition, in bits per step.

    Examples
    --------
    >>> import lpaf
    >>> *_, finish = lpaf.steps(lpaf.load("karate"), seed=1)
    >>> finish.kind, round(finish.codelength, 4)
    ('finish', 4.3118)
    """

    kind: Literal["finish"] = field(default="finish", init=False)
    codelength: float

    def __str__(self) -> str:
        return _format_event(self, "")


Event = Start | Sweep | Visit | Merge | Finish
Hook = Callable[[Event], object]


def _format_event(event: Event, detail: str) -> str:
    return f"{event.kind:<6} L {event.codelength:.5f} bits  {detail}".rstrip()
