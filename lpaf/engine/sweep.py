"""One sweep: each active node, in random order, takes the label that shortens L most."""

import numpy as np

from lpaf.core.flow import Flow
from lpaf.core.mapequation import TOLERANCE, apply_move, joined, move_delta, without
from lpaf.engine.lookahead import prefetch_visits
from lpaf.engine.memo import Memo, record_change, record_stay, stays_again
from lpaf.engine.rng import Rng, draw, shuffle
from lpaf.engine.state import Grouping, Scratch, State
from lpaf.engine.visits import UNRECORDED, SweepLog, Visits, allocate_visits, record_candidates
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel


def sweep(state: State, active: Bools) -> SweepLog:
    order = active.nonzero()[0].astype(np.int32)
    shuffle(state.rng, order)
    next_active = np.zeros(len(active), np.bool_)
    visits = allocate_visits(state.flow, order) if state.recording else UNRECORDED
    state.total_enter = visit_nodes(
        state.flow,
        state.grouping,
        state.memo,
        state.scratch,
        state.total_enter,
        state.rng,
        order,
        next_active,
        visits,
    )
    state.sweeps += 1
    return SweepLog(state.sweeps, order, next_active, visits.trimmed())


@hot_kernel
def visit_nodes(
    flow: Flow,
    grouping: Grouping,
    memo: Memo,
    scratch: Scratch,
    total_enter: float,
    rng: Rng,
    order: Ints,
    next_active: Bools,
    visits: Visits,
) -> float:
    """Visit the nodes in `order`, and return the new Σ enter."""
    labels, _, interior = grouping
    link_to, candidates, deltas = scratch
    recording = len(visits.old) > 0
    for i in range(len(order)):
        prefetch_visits(flow, grouping, memo, scratch, order, i)
        u, found, delta = order[i], 0, 0.0
        old = labels[u]
        if not recording and (interior[u] or stays_again(memo, flow, u, old, total_enter)):
            continue
        if not interior[u]:
            found = gather_links(flow, labels, u, scratch, 0)
            interior[u] = found == 0
        if found:
            score_moves(flow, grouping, scratch, total_enter, u, found)
            lowest, ties = _equalise_lowest(deltas, found)
            if lowest >= -TOLERANCE:
                record_stay(memo, flow, u, old, candidates[:found], deltas, total_enter)
            else:
                new, delta = candidates[_draw_lowest(deltas, lowest, ties, rng)], lowest
                total_enter += _move(flow, grouping, memo, link_to, next_active, u, new)
        clear_links(scratch, old, found)
        if recording:
            visits.old[i], visits.new[i], visits.delta[i] = old, labels[u], delta
            record_candidates(visits, i, scratch, found)
    return total_enter


@hot_kernel
def _move(
    flow: Flow,
    grouping: Grouping,
    memo: Memo,
    link_to: Floats,
    next_active: Bools,
    u: int,
    new: int,
) -> float:
    """Move node u to the label `new`, and return the change in Σ enter."""
    labels, communities, interior = grouping
    old, source, target = labels[u], communities[labels[u]], communities[new]
    left = without(source, flow.nodes[u], link_to[old])
    grown = joined(target, flow.nodes[u], link_to[new])
    record_change(memo, old, source, left)
    record_change(memo, new, target, grown)
    labels[u], memo.has_stayed[u] = new, False
    for k in range(flow.indptr[u], flow.indptr[u + 1]):
        v = flow.neighbours[k]
        next_active[v], interior[v], memo.has_stayed[v] = True, False, False
    return apply_move(source, left, target, grown)


@hot_kernel
def gather_links(flow: Flow, labels: Ints, node: int, scratch: Scratch, found: int) -> int:
    """Add the node's links to `link_to` by label, and return the new number of candidates.

    Each label not seen before, except the node's own, is appended to the `found` candidates so far.
    """
    own = labels[node]
    for k in range(flow.indptr[node], flow.indptr[node + 1]):
        label = labels[flow.neighbours[k]]
        scratch.candidates[found] = label  # writing always is faster than a branch
        found += (label != own) & (scratch.link_to[label] == 0)
        scratch.link_to[label] += flow.links[k]
    return found


@hot_kernel
def clear_links(scratch: Scratch, own: int, found: int) -> None:
    scratch.link_to[own] = 0.0
    for c in range(found):
        scratch.link_to[scratch.candidates[c]] = 0.0


@hot_kernel
def score_moves(
    flow: Flow, grouping: Grouping, scratch: Scratch, total_enter: float, u: int, found: int
) -> None:
    """Store the ΔL of moving node u to each candidate in `scratch.scores`."""
    node, own = flow.nodes[u], grouping.communities[grouping.labels[u]]
    left = without(own, node, scratch.link_to[grouping.labels[u]])
    for c in range(found):
        target = grouping.communities[scratch.candidates[c]]
        grown = joined(target, node, scratch.link_to[scratch.candidates[c]])
        scratch.scores[c] = move_delta(total_enter, own, left, target, grown)


@hot_kernel
def _equalise_lowest(deltas: Floats, found: int) -> tuple[float, int]:
    """Return the lowest ΔL and how many candidates tie for it.

    Tied values are set to exactly the lowest, so that listeners see them as equal.
    """
    lowest, ties = np.inf, 0
    for c in range(found):
        lowest = min(lowest, deltas[c])
    for c in range(found):
        if deltas[c] <= lowest + TOLERANCE:
            deltas[c] = lowest
            ties += 1
    return lowest, ties


@hot_kernel
def _draw_lowest(deltas: Floats, lowest: float, ties: int, rng: Rng) -> int:
    c, passes = -1, draw(rng, ties) if ties > 1 else 0
    while passes >= 0:
        c += 1
        passes -= deltas[c] == lowest
    return c
