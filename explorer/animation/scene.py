"""What stays the same throughout a run: its trace, and each label's colour and tag."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.animation.tags import node_tags, short_tags, spelled_out
from lpaf import InputError, metrics
from lpaf.core.network import describe
from lpaf.drawing.palette import ALONE, run_colours, text_colour_on
from lpaf.drawing.placement import place
from lpaf.methods.registry import method_named
from lpaf.runs.detection import result_of
from lpaf.runs.run import Run
from lpaf.runs.trace import Trace
from lpaf.support.arrays import Ints

MAX_NODES_BY_MOVE = 2000
"""In a network with more nodes than this, a step is a whole sweep instead of one move."""
_ALWAYS_IN_SIGHT = 11
"""How many characters of a name fit into a chip on a phone."""


class Chip(NamedTuple):
    """How a label is shown."""

    name: str
    tag: str
    colour: str
    ink: str

    @classmethod
    def plain(cls, tag: str, colour: str) -> Chip:
        """Return the chip of a community that has no name but its tag."""
        return cls(tag, tag, colour, text_colour_on(colour))

    def spelled(self) -> list[tuple[str, bool]]:
        return spelled_out(self.name, self.tag)

    def needs_tag(self) -> bool:
        """Whether the tag must come first, since the name lacks it, or has it where a chip may end.

        >>> [Chip(name, "S7", "", "").needs_tag() for name in ("Student 7", "Student of law 7")]
        [False, True]
        """
        is_in_tag = [flag for text, flag in self.spelled() for _ in text]
        return not any(is_in_tag) or any(is_in_tag[_ALWAYS_IN_SIGHT:])


class Force(NamedTuple):
    """A label that the visitor forces on a node, just before the event at `position`."""

    position: int
    node: int
    label: int


class Fork(NamedTuple):
    parent: Scene
    force: Force


class _Recording(NamedTuple):
    trace: Trace
    merges: Ints
    """The positions of the merge rounds."""
    colours: list[str]


class Scene:
    def __init__(
        self, run: Run, about: str = "", fork: Fork | None = None, *, record: bool = True
    ) -> None:
        """Without `record`, only the result is computed, and the trace waits for its first use."""
        self.run, self.about, self.fork = run, about, fork
        self.network = network = run.network
        self.method = method_named(run.method).title
        self.flow, self.markov_time = run.flow(), run.markov_time
        self.placement = place(network)
        self.label_names = [str(name) for name in run.label_names]
        if fork:
            self.tags: list[str] = self._inherited(fork.parent, fork.parent.tags)
        else:
            self.tags = short_tags(self.label_names) if run.has_initial else node_tags(network)
        self.has_short_tags = self.tags != self.label_names
        self.decimals = 4 if network.n_edges < 1000 else 6
        """How many decimals of a bit it takes to see one node's move in L."""
        self.one_community = metrics.codelength(network, np.zeros(network.n_nodes, np.int32))
        self._recording: _Recording | None = None
        self.result = self.trace.result if record else result_of(run)

    @property
    def is_recorded(self) -> bool:
        return self._recording is not None

    @property
    def trace(self) -> Trace:
        return self.record().trace

    @property
    def merges(self) -> Ints:
        return self.record().merges

    @property
    def colours(self) -> list[str]:
        return self.record().colours

    def record(self) -> _Recording:
        """Record the run, unless that has been done. On a large network this is slow."""
        if self._recording is None:
            trace = Trace(self.run)
            if self.fork:
                colours = self._inherited(self.fork.parent, self.fork.parent.colours)
            else:
                colours = run_colours(trace.result, trace.labels_after(-1), trace.lifetimes())
            self._recording = _Recording(trace, trace.positions("merge"), colours)
        return self._recording

    def _inherited(self, parent: Scene, values: list[str]) -> list[str]:
        """Return what each label had in the parent run, such as its tag or colour."""
        before = dict(zip(parent.run.label_names, values, strict=True))
        return [before[name] for name in self.run.label_names]

    @property
    def description(self) -> str:
        return f"{self.about}: " * bool(self.about) + f"{describe(self.network)}."

    @property
    def forks(self) -> tuple[Fork, ...]:
        """The forks that lead from the original run to this one, oldest first."""
        return (*self.fork.parent.forks, self.fork) if self.fork else ()

    def forced(self, force: Force) -> Scene:
        """Force the label, and return the scene of a run from that partition with the same seed."""
        run = self.run
        if not method_named(run.method).has_steps:
            raise InputError(f"{self.method} has no steps, so no label can be forced.")
        limits = (len(self.trace), self.network.n_nodes, len(run.label_names))
        if not all(0 <= value < limit for value, limit in zip(force, limits, strict=True)):
            raise InputError("This run has no such step, node or label to force.")
        labels = self.trace.labels_before(force.position).tolist()
        labels[force.node] = force.label
        initial = dict(zip(self.network.nodes, (run.label_names[i] for i in labels), strict=True))
        onward = Run.prepare(
            self.network, run.seed, run.method, initial, markov_time=run.markov_time
        )
        return Scene(onward, self.about, Fork(self, force))

    def steps(self, every_visit: bool) -> Ints:
        """Return each step's position in the trace."""
        return self._all_steps if every_visit else self._changing_steps

    def chip(self, label: int, alone: bool = False) -> Chip:
        colour = ALONE if alone else self.colours[label]
        return Chip(self.label_names[label], self.tags[label], colour, text_colour_on(colour))

    @cached_property
    def _all_steps(self) -> Ints:
        return self.trace.positions("start", "stay", "move", "merge", "finish")

    @cached_property
    def _changing_steps(self) -> Ints:
        trace = self.trace
        changes = trace.positions("move")
        if self.network.n_nodes > MAX_NODES_BY_MOVE:
            sweeps = trace.positions("sweep")
            changes = sweeps[np.unique(np.searchsorted(sweeps, changes) - 1)]
        return np.union1d(changes, trace.positions("start", "merge", "finish"))
