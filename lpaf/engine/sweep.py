"""One sweep: each active node, in random order, takes the label that shortens L most."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.arrays import Bools, Floats, Ints
from lpaf.engine.rng import Rng, draw, shuffle
from lpaf.engine.state import State
from lpaf.flow import Flow
from lpaf.jit import kernel
from lpaf.mapequation import TOLERANCE, joined, move_delta, store, without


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
        used = self.offsets[-1]
        return self._replace(
            candidates=self.candidates[:used].copy(), scores=self.scores[:used].copy()
        )


class SweepLog(NamedTuple):
    number: int
    order: Ints
    """The nodes, as visited."""
    woken: Bools | None
    """The neighbours of the nodes that moved, in a method that keeps a list of active nodes."""
    visits: Visits


def sweep(state: State, active: Bools) -> SweepLog:
    order = np.flatnonzero(active).astype(np.int32)
    shuffle(state.rng, order)
    woken = np.zeros_like(active)
    visits = room_for_visits(state.flow, order if state.recording else order[:0])
    state.total_enter = _sweep(
        state.flow,
        state.labels,
        state.communities,
        state.total_enter,
        state.rng,
        order,
        woken,
        visits,
    )
    state.sweeps += 1
    return SweepLog(state.sweeps, order, woken, visits.trimmed())


def room_for_visits(flow: Flow, nodes: Ints) -> Visits:
    most_candidates = int((flow.indptr[nodes + 1] - flow.indptr[nodes]).sum())
    return Visits(
        old=np.empty(len(nodes), np.int32),
        new=np.empty(len(nodes), np.int32),
        delta=np.empty(len(nodes)),
        offsets=np.zeros(len(nodes) + 1, np.int64),
        candidates=np.empty(most_candidates, np.int32),
        scores=np.empty(most_candidates),
    )


@kernel
def _sweep(
    flow: Flow,
    labels: Ints,
    communities: NDArray[Any],
    total_enter: float,
    rng: Rng,
    order: Ints,
    woken: Bools,
    visits: Visits,
) -> float:
    """Returns the new Σ enter."""
    link_to = np.zeros(len(labels))
    candidates = np.empty(len(labels), np.int32)
    deltas = np.empty(len(labels))
    for i, u in enumerate(order):
        node, old = flow.nodes[u], labels[u]
        found = gather_links(flow, labels, u, link_to, candidates, 0)
        delta = 0.0
        if found:
            left = without(communities[old], node, link_to[old])
            for c in range(found):
                target = communities[candidates[c]]
                grown = joined(target, node, link_to[candidates[c]])
                deltas[c] = move_delta(total_enter, communities[old], left, target, grown)
            best = _choose(deltas, found, rng)
            if best >= 0:
                new, delta = candidates[best], deltas[best]
                grown = joined(communities[new], node, link_to[new])
                total_enter += left.enter - communities[old].enter
                total_enter += grown.enter - communities[new].enter
                store(communities[old], left)
                store(communities[new], grown)
                labels[u] = new
                for k in range(flow.indptr[u], flow.indptr[u + 1]):
                    woken[flow.neighbours[k]] = True
        link_to[old] = 0.0
        for c in range(found):
            link_to[candidates[c]] = 0.0
        if len(visits.old):
            visits.old[i], visits.new[i], visits.delta[i] = old, labels[u], delta
            note_candidates(visits, i, candidates, deltas, found)
    return total_enter


@kernel
def find_cheapest_moves(
    flow: Flow,
    labels: Ints,
    communities: NDArray[Any],
    total_enter: float,
    targets: Ints,
    costs: Floats,
) -> None:
    """For each node, the neighbouring label with the lowest ΔL; nothing moves."""
    link_to = np.zeros(len(labels))
    candidates = np.empty(len(labels), np.int32)
    for u in range(len(labels)):
        node, own = flow.nodes[u], communities[labels[u]]
        found = gather_links(flow, labels, u, link_to, candidates, 0)
        left = without(own, node, link_to[labels[u]])
        link_to[labels[u]] = 0.0
        for label in candidates[:found]:
            grown = joined(communities[label], node, link_to[label])
            delta = move_delta(total_enter, own, left, communities[label], grown)
            link_to[label] = 0.0
            if delta < costs[u]:
                targets[u], costs[u] = label, delta


@kernel
def gather_links(
    flow: Flow, labels: Ints, node: int, link_to: Floats, others: Ints, found: int
) -> int:
    """Add the node's links to `link_to`, by label. Labels not met before, apart from its own, go
    into `others` from position `found` on; returns how many that holds now."""
    own = labels[node]
    for k in range(flow.indptr[node], flow.indptr[node + 1]):
        label = labels[flow.neighbours[k]]
        if label != own and link_to[label] == 0:
            others[found] = label
            found += 1
        link_to[label] += flow.links[k]
    return found


@kernel
def _choose(deltas: Floats, found: int, rng: Rng) -> int:
    """The position of the lowest ΔL, drawn at random among ties, or −1 if none is a gain.

    Values that tie with the lowest are set to it, so that a listener sees the same ties.
    """
    lowest = np.inf
    for c in range(found):
        lowest = min(lowest, deltas[c])
    ties = 0
    for c in range(found):
        if deltas[c] <= lowest + TOLERANCE:
            deltas[c] = lowest
            ties += 1
    if lowest >= -TOLERANCE:
        return -1
    passes = draw(rng, ties) if ties > 1 else 0
    for c in range(found):
        if deltas[c] == lowest:
            if passes == 0:
                return c
            passes -= 1
    return -1


@kernel
def note_candidates(visits: Visits, i: int, candidates: Ints, deltas: Floats, found: int) -> None:
    start = visits.offsets[i]
    for c in range(found):
        visits.candidates[start + c] = candidates[c]
        visits.scores[start + c] = deltas[c]
    visits.offsets[i + 1] = start + found
