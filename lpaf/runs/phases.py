"""A run as phases: its start, each sweep, each merge round and its finish.

A phase keeps the engine's flat arrays, and builds an event from them only when asked.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from lpaf.engine.merge import MergeLog, apply_merges
from lpaf.engine.visits import SweepLog
from lpaf.events import Event, Finish, Merge, Start, Sweep, Visit
from lpaf.runs.run import Run
from lpaf.support.arrays import Bools, Floats, FrozenDict, Ints

KINDS = ("start", "sweep", "stay", "move", "merge", "finish")


@dataclass(frozen=True)
class Phase:
    """A stretch of a run that holds one or more events."""

    run: Run
    labels: Ints
    """Each node's label at the beginning of the phase."""
    codelengths: Floats
    """L after each event."""

    def __len__(self) -> int:
        return len(self.codelengths)

    def event(self, index: int) -> Event:
        """Build the event at this index within the phase."""
        raise NotImplementedError

    def kinds(self) -> Ints:
        """Return the kind of each event, as its position in `KINDS`."""
        return np.array([KINDS.index(self.event(0).kind)])

    def labels_after(self, index: int) -> Ints:
        """Return each node's label after the event at this index."""
        return self.labels


class StartPhase(Phase):
    def event(self, index: int) -> Start:
        return Start(codelength=float(self.codelengths[0]))


class FinishPhase(Phase):
    def event(self, index: int) -> Finish:
        return Finish(codelength=float(self.codelengths[0]))


@dataclass(frozen=True)
class SweepPhase(Phase):
    """Event 0 announces the sweep, and the visits follow."""

    log: SweepLog

    def event(self, index: int) -> Sweep | Visit:
        length = float(self.codelengths[index])
        if index == 0:
            return Sweep(codelength=length, number=self.log.number, active=len(self.log.order))
        visits, names, i = self.log.visits, self.run.label_names, index - 1
        return Visit(
            kind="stay" if visits.old[i] == visits.new[i] else "move",
            codelength=length,
            node=self.run.network.nodes[self.log.order[i]],
            old=names[visits.old[i]],
            new=names[visits.new[i]],
            delta=float(visits.delta[i]),
            candidates=FrozenDict({names[label]: delta for delta, label in self.candidates(i)}),
        )

    def candidates(self, visit: int) -> list[tuple[float, int]]:
        """Return the score and label of each candidate of a visit, best first."""
        visits, sign = self.log.visits, -1 if self.run.counts_votes else 1
        span = slice(visits.offsets[visit], visits.offsets[visit + 1])
        pairs = zip(visits.scores[span].tolist(), visits.candidates[span].tolist(), strict=True)
        return sorted(pairs, key=lambda pair: (sign * pair[0], pair[1]))

    def kinds(self) -> Ints:
        return np.append(KINDS.index("sweep"), KINDS.index("stay") + self.moved())

    def moved(self) -> Bools:
        """Return whether each visit changed its node's label."""
        return np.not_equal(self.log.visits.old, self.log.visits.new)

    def labels_after(self, index: int) -> Ints:
        labels = self.labels.copy()
        labels[self.log.order[:index]] = self.log.visits.new[:index]
        return labels


@dataclass(frozen=True)
class MergePhase(Phase):
    log: MergeLog

    def event(self, index: int) -> Merge:
        return Merge(
            codelength=float(self.codelengths[0]),
            number=self.log.number,
            candidates=self._named_pairs(slice(None)),
            merged=self._named_pairs(self.log.merged),
        )

    def kinds(self) -> Ints:
        return np.array([KINDS.index("merge")])

    def labels_after(self, index: int) -> Ints:
        return apply_merges(self.labels, self.log.pairs[self.log.merged])

    def _named_pairs(self, rows: slice | Bools) -> tuple[tuple[Hashable, Hashable, float], ...]:
        """Return (label, label, ΔL) for these pairs, with the labels as events name them."""
        names = self.run.label_names
        pairs = zip(self.log.pairs[rows].tolist(), self.log.deltas[rows].tolist(), strict=True)
        return tuple((names[a], names[b], delta) for (a, b), delta in pairs)


def phases(run: Run) -> Iterator[Phase]:
    """Yield the phases of the run, computing each only when it is asked for."""
    state, logs = run.start(recording=True)
    labels, length = run.initial_labels, state.codelength()
    yield StartPhase(run, labels, np.array([length]))
    for log in logs:
        phase: Phase
        if isinstance(log, SweepLog):
            lengths = length + np.append(0.0, log.visits.delta).cumsum()
            phase = SweepPhase(run, labels, lengths, log)
        else:
            phase = MergePhase(run, labels, np.array([state.codelength()]), log)
        yield phase
        labels, length = state.labels.copy(), float(phase.codelengths[-1])
    if not np.array_equal(labels, state.labels):  # a method without steps
        labels, length = state.labels, state.codelength()
    yield FinishPhase(run, labels, np.array([length]))


def events_of(run: Run) -> Iterator[Event]:
    """Return an iterator over all the events of the run."""
    return (phase.event(index) for phase in phases(run) for index in range(len(phase)))
