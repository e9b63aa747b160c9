"""One sweep: each active node, in random order, takes the label that shortens L most."""

from typing import Any

import numpy as np

from lpaf.core.flow import Flow
from lpaf.core.mapequation import TOLERANCE, apply_move, joined, move_delta, without
from lpaf.engine.estimates import bound_moves, drop_weak
from lpaf.engine.lookahead import prefetch_visits
from lpaf.engine.memo import (
    Memo,
    next_due,
    record_change,
    record_stay,
    record_total_change,
    relabel,
    renew_deadline,
)
from lpaf.engine.rng import Rng, draw, shuffle
from lpaf.engine.state import Grouping, Scratch, State
from lpaf.engine.visits import SweepLog, Visits, allocate_visits, record_candidates
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel
from lpaf.support.unsigned import links_of, unsigned

_MANY_CANDIDATES = 5
"""With fewer, looking for weak ones costs more than it saves."""
_MAX_MOVERS_IN_TRIAL = 8
"""A trial sweep stops after finding more nodes that would move, since their moves undo its work."""


def sweep(state: State, active: Bools) -> SweepLog:
    """Make one sweep, and record every visit."""
    order = active.nonzero()[0].astype(np.int32)
    shuffle(state.rng, order)
    next_active = np.zeros(len(active), np.bool_)
    visits = allocate_visits(state.flow, order)
    state.total_enter, _ = visit_nodes(
        state.flow,
        state.grouping,
        state.memo,
        state.scratch,
        state.total_enter,
        state.rng,
        order,
        next_active,
        visits,
        may_move=True,
        clock=None,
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
    may_move: bool,
    clock: Any,
) -> tuple[float, int]:
    """Visit the nodes in `order`, and return the new Σ enter and the number of nodes that moved.

    Without `may_move` this is a trial sweep, which only counts the nodes that would move. The
    `clock` is the memo's, or None to record every visit. With None, Numba leaves out the code that
    skips visits, so the app has less to compile before its first frame.
    """
    labels, communities, interior = grouping
    link_to, candidates, deltas = scratch
    i, movers = -1, 0
    while True:
        i = following = i + 1
        if clock is not None:
            i = next_due(memo.deadlines, clock.now, order, i)
        if i == len(order) or (movers > _MAX_MOVERS_IN_TRIAL and not may_move):
            return total_enter, movers
        # Prefetching pays only in random order, and while few nodes are skipped.
        if may_move and i == following:
            prefetch_visits(flow, grouping, memo, scratch, order, i)
        u, found, delta = unsigned(order[i]), 0, 0.0
        old = unsigned(labels[u])
        if clock is not None and renew_deadline(memo, flow.indptr, u, old):
            continue
        if not interior[u]:
            found = gather_links(flow, labels, u, scratch, found)
        if not found:
            interior[u], memo.found[u], memo.deadlines[u] = True, 0, np.inf
        else:
            node, lowest, limit, weak_delta, ties = flow.nodes[u], -np.inf, np.inf, np.inf, 0
            if clock is not None:
                if found >= _MANY_CANDIDATES and memo.drops_weak:
                    found, weak_delta = drop_weak(
                        total_enter,
                        communities[old],
                        node,
                        link_to[old],
                        link_to,
                        candidates[:found],
                    )
                lowest, limit = bound_moves(
                    total_enter, communities, node, old, link_to, candidates[:found], deltas
                )
            if lowest <= 0:
                if lowest <= limit:
                    score_moves(flow, grouping, scratch, total_enter, u, found, limit)
                lowest, ties = _equalise_lowest(deltas, found)
            movers += lowest < -TOLERANCE
            if clock is not None and lowest >= -TOLERANCE:
                candidates[found], deltas[found] = old, weak_delta
                rejected = candidates[: found + (weak_delta < np.inf)]
                record_stay(memo, flow, communities, total_enter, u, old, link_to, rejected, deltas)
            if may_move and lowest < -TOLERANCE:
                new, delta = unsigned(candidates[_draw_lowest(deltas, lowest, ties, rng)]), lowest
                total_enter = _move(flow, grouping, memo, link_to, total_enter, u, new)
                for k in links_of(flow.indptr, u):
                    v = unsigned(flow.neighbours[k])
                    next_active[v], interior[v] = True, False
        clear_links(scratch, old, found)
        if clock is None:
            visits.old[i], visits.new[i], visits.delta[i] = old, labels[u], delta
            record_candidates(visits, i, scratch, found)


@hot_kernel
def _move(
    flow: Flow,
    grouping: Grouping,
    memo: Memo,
    link_to: Floats,
    total_enter: float,
    u: int,
    new: int,
) -> float:
    """Move node u to the label `new`, and return the new Σ enter."""
    labels, communities, _ = grouping
    old = unsigned(labels[u])
    source, target = communities[old], communities[new]
    left = without(source, flow.nodes[u], link_to[old])
    grown = joined(target, flow.nodes[u], link_to[new])
    relabel(memo, flow, labels, u, new)
    record_change(memo, flow, old, source, left)
    record_change(memo, flow, new, target, grown)
    new_total = total_enter + apply_move(source, left, target, grown)
    record_total_change(memo.clock[0], total_enter, new_total)
    return new_total


@hot_kernel
def gather_links(flow: Flow, labels: Ints, node: int, scratch: Scratch, found: int) -> int:
    """Add the node's links to `link_to` by label, and return the new number of candidates.

    Each label not seen before, except the node's own, is appended to the `found` candidates so far.
    """
    own, to_own = unsigned(labels[node]), 0.0
    for k in links_of(flow.indptr, node):
        label = unsigned(labels[unsigned(flow.neighbours[k])])
        if label == own:
            to_own += flow.links[k]
        else:
            scratch.candidates[unsigned(found)] = label  # writing always is faster than a branch
            found += scratch.link_to[label] == 0
            scratch.link_to[label] += flow.links[k]
    scratch.link_to[own] += to_own
    return found


@hot_kernel
def clear_links(scratch: Scratch, own: int, found: int) -> None:
    scratch.link_to[own] = 0.0
    for c in range(found):
        scratch.link_to[scratch.candidates[c]] = 0.0


@hot_kernel
def score_moves(
    flow: Flow,
    grouping: Grouping,
    scratch: Scratch,
    total_enter: float,
    u: int,
    found: int,
    limit: float = np.inf,
) -> None:
    """Store the ΔL of moving node u to each candidate in `scratch.scores`.

    Where a score is already above the limit, it is kept.
    """
    node, own = flow.nodes[u], grouping.communities[grouping.labels[u]]
    left = without(own, node, scratch.link_to[grouping.labels[u]])
    for c in range(found):
        if scratch.scores[c] > limit:
            continue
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
