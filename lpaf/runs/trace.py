"""A whole recorded run, in which any moment can be looked up."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from lpaf.core.flow import flow_of
from lpaf.events import Event
from lpaf.runs.phases import KINDS, Phase, StartPhase, SweepPhase, phases
from lpaf.runs.result import build_result
from lpaf.runs.run import Run
from lpaf.support.arrays import Bools, Ints


class Trace:
    """The events of a run by position, with the partition and the active nodes at each."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.phases = list(phases(run))
        self.phase_starts = [0, *accumulate(map(len, self.phases[:-1]))]
        self.codelengths = np.concatenate([phase.codelengths for phase in self.phases])
        self._kinds = np.concatenate([phase.kinds().astype(np.uint8) for phase in self.phases])
        self.result = build_result(run, self.phases[-1].labels)

    def __len__(self) -> int:
        return len(self._kinds)

    def __getitem__(self, position: int) -> Event:
        phase, index = self.locate(position)
        return phase.event(index)

    def __iter__(self) -> Iterator[Event]:
        return (phase.event(index) for phase in self.phases for index in range(len(phase)))

    def kind_at(self, position: int) -> str:
        return KINDS[int(self._kinds[position])]

    def positions(self, *kinds: str) -> Ints:
        """Return the positions of all events of these kinds."""
        return np.flatnonzero(np.isin(self._kinds, [KINDS.index(kind) for kind in kinds]))

    def locate(self, position: int) -> tuple[Phase, int]:
        """Return the phase that holds the event at this position, and the event's index in it."""
        position = range(len(self))[position]
        number = bisect_right(self.phase_starts, position) - 1
        return self.phases[number], position - self.phase_starts[number]

    def labels_after(self, position: int) -> Ints:
        phase, index = self.locate(position)
        return phase.labels_after(index)

    def labels_before(self, position: int) -> Ints:
        return self.labels_after(max(position - 1, 0))

    def active_before(self, position: int) -> Bools:
        """Return which nodes wait for a visit, in this sweep or in the next."""
        phase, index = self.locate(position)
        active = np.full(self.run.network.n_nodes, isinstance(phase, StartPhase))
        if isinstance(phase, SweepPhase):
            done = max(index - 1, 0)
            if phase.log.next_active is not None:
                flow = flow_of(self.run.network)
                has_moved = np.zeros_like(active)
                has_moved[phase.log.order[:done]] = phase.moved()[:done]
                active[flow.neighbours[np.repeat(has_moved, np.diff(flow.indptr))]] = True
            active[phase.log.order[done:]] = True
        return active

    def lifetimes(self) -> Ints:
        """Return, for each label, a position that orders the labels by when they die out."""
        last_seen = np.zeros(len(self.run.label_names), np.int64)
        for start, phase in zip(self.phase_starts, self.phases, strict=True):
            last_seen[phase.labels] = start
            if isinstance(phase, SweepPhase):
                np.maximum.at(last_seen, phase.log.visits.old, start + np.arange(len(phase) - 1))
        return last_seen
