"""Label propagation by majority vote: plain (Raghavan, Albert and Kumara 2007), and driven by
neighbourhood strength (nsdLPA; Xie and Szymanski 2011)."""

from collections.abc import Iterator

import numpy as np

from lpaf.core.flow import Flow, flow_of
from lpaf.core.mapequation import apply_move, joined, move_delta, without
from lpaf.core.network import Network, cached_per_network, plain_links
from lpaf.engine.rng import Rng, draw, shuffle
from lpaf.engine.state import Grouping, Scratch, State
from lpaf.engine.sweep import clear_links, gather_links
from lpaf.engine.visits import UNRECORDED, SweepLog, Visits, allocate_visits, record_candidates
from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import hot_kernel, kernel

_TIE = 1 - 1e-12
"""A label with at least this fraction of the highest vote ties with it."""


def run_lpa(state: State, network: Network) -> Iterator[SweepLog]:
    return _vote(state, _vote_links(network))


def run_nsdlpa(state: State, network: Network) -> Iterator[SweepLog]:
    return _vote(state, _strength_vote_links(network))


def _vote(state: State, vote_links: Flow) -> Iterator[SweepLog]:
    """Sweep over all nodes until each holds a label that has most votes among its neighbours."""
    while not _all_in_majority(vote_links, state.labels, state.scratch):
        order = np.arange(len(state.labels), dtype=np.int32)
        shuffle(state.rng, order)
        visits = allocate_visits(vote_links, order) if state.recording else UNRECORDED
        state.total_enter = _sweep(
            state.flow,
            vote_links,
            state.grouping,
            state.scratch,
            state.total_enter,
            state.rng,
            order,
            visits,
        )
        state.sweeps += 1
        yield SweepLog(state.sweeps, order, None, visits.trimmed())


@cached_per_network
def _vote_links(network: Network) -> Flow:
    """Return a `Flow` whose links hold votes: the edges' weights, ignoring direction."""
    matrix = plain_links(network)
    indptr, neighbours = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32)
    return Flow(flow_of(network).nodes, indptr, neighbours, matrix.data)


def _strength_vote_links(network: Network) -> Flow:
    vote_links = _vote_links(network)
    common = np.zeros(len(vote_links.links))
    _count_common_neighbours(vote_links, common)
    return vote_links._replace(links=vote_links.links * (1 + common))


@kernel
def _count_common_neighbours(vote_links: Flow, common: Floats) -> None:
    """Count the common neighbours of the two ends of each link.

    The end with more neighbours marks them and the other end is scanned, so that a hub does not
    take quadratic time.
    """
    indptr, neighbours = vote_links.indptr, vote_links.neighbours
    marked_by = np.full(len(indptr) - 1, -1)
    for u in range(len(marked_by)):
        for k in range(indptr[u], indptr[u + 1]):
            marked_by[neighbours[k]] = u
        for k in range(indptr[u], indptr[u + 1]):
            v = neighbours[k]
            if (indptr[v + 1] - indptr[v], v) < (indptr[u + 1] - indptr[u], u):
                back = 0
                for j in range(indptr[v], indptr[v + 1]):
                    common[k] += marked_by[neighbours[j]] == u
                    back = j if neighbours[j] == u else back
                common[back] = common[k]


@hot_kernel
def _sweep(
    flow: Flow,
    vote_links: Flow,
    grouping: Grouping,
    scratch: Scratch,
    total_enter: float,
    rng: Rng,
    order: Ints,
    visits: Visits,
) -> float:
    """Visit the nodes in `order`, and return the new Σ enter.

    L does not affect the choice of label. It is tracked only to report it to listeners.
    """
    labels, communities, _ = grouping
    for i in range(len(order)):
        u, delta = order[i], 0.0
        old, found = labels[u], _count_votes(vote_links, labels, u, scratch)
        new = scratch.candidates[_draw_winner(scratch.scores, found, rng)] if found else old
        if new != old and len(visits.old):
            to_old = to_new = 0.0
            for k in range(flow.indptr[u], flow.indptr[u + 1]):
                to_old += flow.links[k] * (labels[flow.neighbours[k]] == old)
                to_new += flow.links[k] * (labels[flow.neighbours[k]] == new)
            node, source, target = flow.nodes[u], communities[old], communities[new]
            left, grown = without(source, node, to_old), joined(target, node, to_new)
            delta = move_delta(total_enter, source, left, target, grown)
            total_enter += apply_move(source, left, target, grown)
        labels[u] = new
        if len(visits.old):
            visits.old[i], visits.new[i], visits.delta[i] = old, new, delta
            record_candidates(visits, i, scratch, found)
    return total_enter


@hot_kernel
def _count_votes(vote_links: Flow, labels: Ints, node: int, scratch: Scratch) -> int:
    """Fill in the neighbours' labels and their votes, and return the number of labels.

    Votes that tie for the highest are made exactly equal.
    """
    link_to, candidates, votes = scratch
    found = gather_links(vote_links, labels, node, scratch, 0)
    if link_to[labels[node]]:
        candidates[found] = labels[node]
        found += 1
    most = 0.0
    for c in range(found):
        most = max(most, link_to[candidates[c]])
    for c in range(found):
        own = link_to[candidates[c]]
        votes[c] = most if own >= _TIE * most else own
    clear_links(scratch, labels[node], found)
    return found


@hot_kernel
def _draw_winner(votes: Floats, found: int, rng: Rng) -> int:
    winner = ties = 0
    for c in range(found):
        if votes[c] > votes[winner]:
            winner, ties = c, 1
        elif votes[c] == votes[winner]:
            ties += 1
            if ties > 1 and draw(rng, ties) == 0:
                winner = c
    return winner


@hot_kernel
def _all_in_majority(vote_links: Flow, labels: Ints, scratch: Scratch) -> bool:
    _, candidates, votes = scratch
    for u in range(len(labels)):
        found = _count_votes(vote_links, labels, u, scratch)
        for c in range(found):
            if candidates[found - 1] != labels[u] or votes[c] > votes[found - 1]:
                return False
    return True
