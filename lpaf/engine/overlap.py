"""The greedy search for memberships that shorten L.

It adds one membership at a time, the best of all. Each addition changes what the others would
gain, so all are tried again. When that has used up a fixed amount of work, the search goes on in
rounds, each of which adds many.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from lpaf.core.mapequation import TOLERANCE
from lpaf.engine.overlap_states import WORK_PER_CALL, States, gather, settle, with_room
from lpaf.engine.overlap_trial import try_membership
from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import hot_kernel

_Gain = tuple[float, int, int]
"""ΔL, the node and the community."""

ONE_AT_A_TIME_WORK = 20_000_000
"""Counted in links visited and not in seconds, so that every machine finds the same cover."""
_EXACT, _FINE, _ROUGH = 1e-13, 1e-6, 1e-3
"""The precision of a trial when adding one at a time, when adding in a round, and when ranking."""
_CANDIDATES_PER_NODE = 8
_BUFFER = 50_000
_PART_OF_REST = 0.1
"""The number of rounds is not known, so progress counts each stage as this part of what is left."""


def find_cover(
    walk: States, progress: Callable[[float], object], exact_work: float = ONE_AT_A_TIME_WORK
) -> States:
    """Add memberships until none shortens L, and return the settled states."""
    search = _Search(walk, progress)
    search.settle()
    if not search.add_one_at_a_time(exact_work):
        search.add_in_rounds()
    search.settle()
    return search.walk


class _Search:
    def __init__(self, walk: States, progress: Callable[[float], object]) -> None:
        self.walk, self._progress = with_room(walk), progress
        self._stage, self._part_of_stage = 0, 0.0
        # A node that no link enters has no flow to share.
        self._entered = np.flatnonzero(walk.nodes["enter"] > 0)

    def add_one_at_a_time(self, max_work: float) -> bool:
        """Return whether the search came to its end within this much work."""
        while self._work < max_work:
            gains: list[_Gain] = []
            for _ in self._rank(self._entered, len(self.walk.modules), _EXACT, gains):
                if self._work >= max_work:
                    return False
                self._report(self._work / max_work)
            if not any(self._add(v, label, _EXACT, 0) for _, v, label in gains):
                return True
        return False

    def add_in_rounds(self) -> None:
        """Rank the memberships roughly, then add each that still gains half of what it promised.

        The next round tries only the nodes near a change. The last tries all, and adds nothing.
        """
        active = self._entered
        while True:
            self._stage, self._part_of_stage = self._stage + 1, 0.0
            gains: list[_Gain] = []
            for part in self._rank(active, _CANDIDATES_PER_NODE, _ROUGH, gains):
                self._report(part / 2)
            is_active, has_added = np.zeros(len(self.walk.nodes), bool), False
            for i, (delta, v, label) in enumerate(gains):
                is_active[v] = True
                if self._add(v, label, _FINE, delta / 2 if has_added else 0):
                    has_added = True
                    for links in (self.walk.incoming, self.walk.outgoing):
                        is_active[links.ends[links.indptr[v] : links.indptr[v + 1]]] = True
                self._report((1 + i / len(gains)) / 2)
            if has_added:
                active = self._entered[is_active[self._entered]]
            elif len(active) == len(self._entered):
                return
            else:
                self.settle()
                active = self._entered

    def settle(self) -> None:
        for _ in settle(self.walk):
            self._report(self._part_of_stage)

    def _rank(
        self, nodes: Ints, width: int, precision: float, gains: list[_Gain]
    ) -> Iterator[float]:
        """Fill `gains` with the nodes' memberships that would gain, best first.

        It yields the part of the nodes that is done, between calls of the kernels.
        """
        buffer, start = np.empty((_BUFFER + len(self.walk.modules), 2), np.int64), 0
        while start < len(nodes):
            n_nodes, n_pairs = _list_candidates(self.walk, nodes[start:], width, buffer)
            pairs, deltas, done = buffer[:n_pairs], np.zeros(n_pairs), 0
            while done < n_pairs:
                yield (start + n_nodes * done / n_pairs) / len(nodes)
                done += _try_each(self.walk, pairs[done:], precision, deltas[done:])
            good = deltas < -TOLERANCE
            # Gains that are equal up to rounding are taken in the order of the nodes.
            gains += zip(deltas[good].round(13).tolist(), *pairs[good].T.tolist(), strict=True)
            start += n_nodes
            yield start / len(nodes)
        gains.sort()

    def _add(self, v: int, label: int, precision: float, below: float) -> bool:
        below = min(below, -TOLERANCE)
        is_added = try_membership(self.walk, v, label, precision, below) < below
        self.walk = with_room(self.walk)
        return is_added

    @property
    def _work(self) -> int:
        return int(self.walk.totals["work"][0])

    def _report(self, part_of_stage: float) -> None:
        self._part_of_stage = part_of_stage
        self._progress(1 - (1 - _PART_OF_REST) ** (self._stage + part_of_stage))


@hot_kernel
def _list_candidates(walk: States, nodes: Ints, width: int, pairs: Ints) -> tuple[int, int]:
    """Pair nodes with their neighbours' communities. Return how many nodes and pairs were done.

    A node gets the `width` communities with which it exchanges most flow, or as many as it has
    already, so that a hub can double its number in a round.
    """
    limit, n_pairs = walk.totals[0].work + WORK_PER_CALL, 0
    for i, v in enumerate(nodes):
        if walk.totals[0].work > limit or n_pairs + len(walk.modules) > len(pairs):
            return i, n_pairs
        node = walk.nodes[v]
        n_met = gather(walk, walk.outgoing, v, gather(walk, walk.incoming, v, 0))
        for k in range(node.first, node.end):
            walk.modules[walk.states[k].community].carried = 0.0
        for _ in range(max(width, node.end - node.first)):
            best, most = -1, 0.0
            walk.totals[0].work += n_met
            for j in range(n_met):
                if walk.modules[walk.met[j]].carried > most:
                    best, most = walk.met[j], walk.modules[walk.met[j]].carried
            if best < 0:
                break
            pairs[n_pairs, 0], pairs[n_pairs, 1], walk.modules[best].carried = v, best, 0.0
            n_pairs += 1
        for j in range(n_met):
            walk.modules[walk.met[j]].carried = 0.0
    return len(nodes), n_pairs


@hot_kernel
def _try_each(walk: States, pairs: Ints, precision: float, deltas: Floats) -> int:
    """Fill in ΔL of pairs of node and community, and return how many were done."""
    limit = walk.totals[0].work + WORK_PER_CALL
    for i in range(len(pairs)):
        if walk.totals[0].work > limit:
            return i
        deltas[i] = try_membership(walk, pairs[i, 0], pairs[i, 1], precision, -math.inf)
    return len(pairs)
