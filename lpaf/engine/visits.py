"""What a sweep leaves for those who listen."""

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
    """Visit i's candidates stand from `offsets[i]` to `offsets[i + 1]`."""
    candidates: Ints
    scores: Floats
    """Each candidate's ΔL, or its votes in a method that counts those."""

    def trimmed(self) -> "Visits":
        """Late in a run few labels are left; a stored log should not hold the spare room."""
        if (used := self.offsets[-1]) == len(self.scores):
            return self
        return self._replace(
            candidates=self.candidates[:used].copy(), scores=self.scores[:used].copy()
        )


class SweepLog(NamedTuple):
    number: int
    order: Ints
    """The nodes, as visited."""
    next_active: Bools | None
    """The neighbours of the nodes that moved, in a method that keeps a list of active nodes."""
    visits: Visits


def room_for_visits(flow: Flow, nodes: Ints) -> Visits:
    return _room(len(nodes), int((flow.indptr[nodes + 1] - flow.indptr[nodes]).sum()))


def _room(n_visits: int, most_candidates: int) -> Visits:
    return Visits(
        old=np.empty(n_visits, np.int32),
        new=np.empty(n_visits, np.int32),
        delta=np.empty(n_visits),
        offsets=np.zeros(n_visits + 1, np.int64),
        candidates=np.empty(most_candidates, np.int32),
        scores=np.empty(most_candidates),
    )


UNRECORDED = _room(0, 0)


@hot_kernel
def note_candidates(visits: Visits, i: int, scratch: Scratch, found: int) -> None:
    start = visits.offsets[i]
    for c in range(found):
        visits.candidates[start + c] = scratch.candidates[c]
        visits.scores[start + c] = scratch.scores[c]
    visits.offsets[i + 1] = start + found
