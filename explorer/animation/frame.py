"""One moment of a run, as a pure function of the trace and a position in it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.animation.scene import Chip, Scene
from lpaf.events import Event
from lpaf.methods.registry import Method, method_named
from lpaf.runs.phases import MergePhase, Phase, SweepPhase
from lpaf.support.arrays import Ints


class Quiz(NamedTuple):
    """The state of the "guess first" quiz at one frame, with the score so far."""

    asking: bool
    """Whether the decision is hidden, waiting for the visitor's guess."""
    guess: int | None = None
    is_right: bool = False
    right: int = 0
    asked: int = 0


@dataclass(frozen=True)
class Frame:
    """A run at the moment of one decision. `labels` is the partition before that decision."""

    scene: Scene
    every_visit: bool
    position: int
    quiz: Quiz | None = None

    @property
    def asking(self) -> bool:
        return bool(self.quiz and self.quiz.asking)

    @property
    def counts_votes(self) -> bool:
        return self.method.counts_votes

    @property
    def method(self) -> Method:
        return method_named(self.scene.run.method)

    @property
    def steps(self) -> Ints:
        return self.scene.steps(self.every_visit)

    @cached_property
    def step(self) -> int:
        # The start needs no trace.
        return self.position and int(np.searchsorted(self.steps, self.position, "right")) - 1

    @property
    def last_step(self) -> int:
        return len(self.steps) - 1

    @cached_property
    def is_last(self) -> bool:
        return self.step == self.last_step

    def at(self, step: int) -> Frame:
        return Frame(
            self.scene, self.every_visit, int(self.steps[min(max(step, 0), self.last_step)])
        )

    def snap_to_step(self) -> Frame:
        """Return the frame of the last step at or before this position."""
        return self.at(self.step)

    def next_merge(self) -> int:
        """Return the step of the next merge round, or the last step if there is none."""
        later = self.scene.merges[self.scene.merges > self.position]
        return int(np.searchsorted(self.steps, later[0])) if len(later) else self.last_step

    def next_sweep(self) -> int:
        """Return the first step in a later sweep, or the next merge round if that is earlier."""
        trace = self.scene.trace
        for start, phase in zip(trace.phase_starts, trace.phases, strict=True):
            if start > self.position and isinstance(phase, SweepPhase):
                step = int(np.searchsorted(self.steps, start))
                if self.steps[step] < start + len(phase):
                    return min(step, self.next_merge())
        return self.next_merge()

    @cached_property
    def kind(self) -> str:
        return self.scene.trace.kind_at(self.position)

    @cached_property
    def end(self) -> int:
        """The position in the trace of the step's last event."""
        return self.position + (len(self.place[0]) - 1 if self.kind == "sweep" else 0)

    @cached_property
    def event(self) -> Event:
        return self.scene.trace[self.position]

    @cached_property
    def place(self) -> tuple[Phase, int]:
        """The phase that the event belongs to, and the event's index in that phase."""
        return self.scene.trace.locate(self.position)

    @cached_property
    def labels(self) -> Ints:
        trace = self.scene.trace
        # A method without steps sets all labels in its finish event, so show those after it.
        return (
            trace.labels_after(-1) if self.kind == "finish" else trace.labels_before(self.position)
        )

    @cached_property
    def sizes(self) -> Ints:
        """How many nodes carry each label."""
        return np.bincount(self.labels, minlength=len(self.scene.tags))

    @cached_property
    def codelengths(self) -> tuple[float, float]:
        """The codelength L before and after the step."""
        lengths = self.scene.trace.codelengths
        return float(lengths[max(self.position - 1, 0)]), float(lengths[self.end])

    @cached_property
    def community_counts(self) -> tuple[int, int]:
        """The number of communities before and after the step."""
        after = np.bincount(self.scene.trace.labels_after(self.end))
        return int(np.count_nonzero(self.sizes)), int(np.count_nonzero(after))

    @cached_property
    def visited(self) -> int | None:
        phase, index = self.place
        if isinstance(phase, SweepPhase) and index > 0:
            return int(phase.log.order[index - 1])
        return None

    @cached_property
    def merging(self) -> list[list[int]]:
        """The [kept, absorbed] labels of each pair that merges in this step."""
        phase, _ = self.place
        if not isinstance(phase, MergePhase):
            return []
        return list(phase.log.pairs[phase.log.merged].tolist())

    def chip(self, label: int) -> Chip:
        return self.scene.chip(label, alone=self.sizes[label] == 1)
