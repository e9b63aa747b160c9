"""The log of a sweep, from which listeners get their events."""

from typing import NamedTuple

import numpy as np

from lpaf.core.flow import Flow
from lpaf.engine.state import Scratch
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel


class Visits(NamedTuple):
    """What each visit of a sweep considered. The arrays are empty unless the run is recorded."""

    old: Ints
    new: Ints
    delta: Floats
    offsets: Ints
    """The candidates of visit i are at positions `offsets[i]` to `offsets[i + 1]`."""
    candidates: Ints
    scores: Floats
    """Each candidate's ΔL, or its votes in a method that uses majority voting."""

    def trimmed(self) -> "Visits":
        """Drop the unused capacity, which is large late in a run when few labels are left."""
        if (used := self.offsets[-1]) == len(self.scores):
            return self
        return self._replace(
            candidates=self.candidates[:used].copy(), scores=self.scores[:used].copy()
        )


class SweepLog(NamedTuple):
    number: int
    order: Ints
    """The nodes in the order in which they were visited."""
    next_active: Bools | None
    """The neighbours of the nodes that moved, in a method that keeps a list of active nodes."""
    visits: Visits


def allocate_visits(flow: Flow, nodes: Ints) -> Visits:
    return _allocate(len(nodes), int((flow.indptr[nodes + 1] - flow.indptr[nodes]).sum()))


def _allocate(n_visits: int, max_candidates: int) -> Visits:
    return Visits(
        old=np.empty(n_visits, np.int32),
        new=np.empty(n_visits, np.int32),
        delta=np.empty(n_visits),
        offsets=np.zeros(n_visits + 1, np.int64),
        candidates=np.empty(max_candidates, np.int32),
        scores=np.empty(max_candidates),
    )


UNRECORDED = _allocate(0, 0)


@hot_kernel
def record_candidates(visits: Visits, i: int, scratch: Scratch, found: int) -> None:
    start = visits.offsets[i]
    for c in range(found):
        visits.candidates[start + c] = scratch.candidates[c]
        visits.scores[start + c] = scratch.scores[c]
    visits.offsets[i + 1] = start + found
