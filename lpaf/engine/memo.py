"""Bounds that prove a node would stay in its community again, so that its visit can be skipped.

Most visits happen in sweeps over all nodes, in which hardly any node moves. As long as no neighbour
of a node moves, each of its ΔLs is a sum of terms ±(f(x + d) − f(x)) with fixed d, where x is a
rate of its own community or the candidate's, or Σ enter. When x changes, such a term changes by at
most |d| times the change in log₂ of the smaller of x and x + d.

The `drift` of a community, or of Σ enter, adds up the relative changes in its rates. A decision to
stay holds while the drift is too small to have made any of the node's ΔLs negative.

To spare most nodes even that check, one clock adds up all drift, and a node is left alone until its
deadline, when the clock could have used up its smallest margin. A large change to a small community
would end all deadlines, so it is kept off the clock, and ends those of the nodes that it concerns.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import Flow
from lpaf.engine.members import Members, first_member, is_alone, members_of, transfer
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel, record_type
from lpaf.support.unsigned import links_of, unsigned

_CANDIDATE = record_type([("label", "u4"), ("max_drift", "f8")])
_CLOCK = record_type([("now", "f8"), ("total_drift", "f8"), ("allowance", "i8")])


class Memo(NamedTuple):
    drift: Floats
    changed: Bools
    """For each label, whether its community or its link to the giant has changed since merges
    were last scored."""
    found: Ints
    """For each node, how many candidates it turned down, or 0 if it has no decision to stay."""
    candidates: NDArray[Any]
    """The candidates of those decisions, stored at the same offsets as the node's links."""
    deadlines: Floats
    clock: NDArray[Any]
    """One record: the time, the drift of Σ enter, and an `allowance` of links to follow for ending
    deadlines. Without that limit, many changes would cost more than the deadlines save."""
    members: Members
    giant: Ints
    """One label, or −1: the community whose links merge rounds keep in `to_giant`, by label."""
    to_giant: Floats
    drops_weak: bool
    """Whether `drop_weak` may be used. The candidates that it drops are recorded as a single one,
    under the node's own label."""


def memo_for(flow: Flow, labels: Ints, *, drops_weak: bool = False) -> Memo:
    n = len(labels)
    return Memo(
        np.zeros(n),
        np.ones(n, np.bool_),
        np.zeros(n, np.uint32),
        np.empty(len(flow.links), _CANDIDATE),
        np.zeros(n),
        np.zeros(1, _CLOCK),
        members_of(labels),
        np.array([-1]),
        np.zeros(n),
        drops_weak,
    )


@hot_kernel
def relabel(memo: Memo, flow: Flow, labels: Ints, u: int, new: int) -> None:
    """Give node u a new label, and forget the decisions to stay that this could overturn.

    Those of its neighbours in the new community hold. ΔL rises with a node's link to its own
    community and falls with that to the candidate, each at the rate log₂(Σ enter · (exit + flow) /
    (enter · exit)) of that community after the move, which is never negative.
    """
    host = first_member(memo.members, new)
    if is_alone(memo.members, host):
        memo.found[host], memo.deadlines[host] = 0, 0.0
    if is_alone(memo.members, u):
        memo.drift[labels[u]] = -np.inf  # an empty community is no candidate, and never fills again
    transfer(memo.members, u, new)
    concerns_giant = memo.giant[0] == new or memo.giant[0] == labels[u]
    labels[u], memo.found[u], memo.deadlines[u] = new, 0, 0.0
    for k in links_of(flow.indptr, u):
        v = unsigned(flow.neighbours[k])
        if labels[v] != new:
            memo.found[v], memo.deadlines[v] = 0, 0.0
            if concerns_giant:
                memo.changed[labels[v]] = True


@hot_kernel
def record_change(memo: Memo, flow: Flow, label: int, before: Any, after: Any) -> None:
    """Add to the community's drift, given its rates before and after a change of its members."""
    drift = max(
        _relative_change(before.enter, after.enter),
        _relative_change(before.exit, after.exit),
        _relative_change(before.exit + before.flow, after.exit + after.flow),
    )
    memo.drift[label] += drift
    memo.changed[label], clock = True, memo.clock[0]
    # The flow estimates the share of nodes that the community concerns, and the drift the share
    # whose deadlines the clock would pass. This choice affects only speed.
    if clock.allowance <= 0 or drift < after.flow:
        clock.now += drift
        return
    u = first_member(memo.members, label)
    while u < len(memo.deadlines):
        memo.deadlines[u] = 0.0
        for k in links_of(flow.indptr, u):
            memo.deadlines[unsigned(flow.neighbours[k])] = 0.0
        clock.allowance -= flow.indptr[u + 1] - flow.indptr[u]
        u = unsigned(memo.members[u].next)


@hot_kernel
def record_total_change(clock: Any, before: float, after: float) -> None:
    """Add to the drift of Σ enter."""
    drift = _relative_change(before, after)
    clock.total_drift += drift
    clock.now += drift


@hot_kernel
def _relative_change(a: float, b: float) -> float:
    """Return at least the change in the natural logarithm, or 1, which no decision tolerates."""
    change, smaller = abs(a - b), min(a, b)
    return change / smaller if change < smaller else 1.0


@hot_kernel
def record_stay(
    memo: Memo,
    flow: Flow,
    communities: NDArray[Any],
    total_enter: float,
    u: int,
    label: int,
    link_to: Floats,
    candidates: Ints,
    deltas: Floats,
) -> None:
    """Record that node u stayed, and how much drift that tolerates, given bounds on its ΔLs.

    Let s be the least share of any x that x + d keeps. A drift D then changes a natural logarithm
    by at most D / (s − D). Let r be 2 (exit + the larger of flow and enter) of the node. It bounds
    the sum of |d| over a community's three terms, and |d| for Σ enter. So ΔL stays positive while
    D < s · ΔL / (ΔL + r / ln 2).
    """
    node, own, clock = flow.nodes[u], communities[label], memo.clock[0]
    reach = 2 * math.log2(math.e) * (node.exit + max(node.flow, node.enter))
    kept = _kept(total_enter, -node.enter - node.exit)
    # A node that is alone needs no such bound: `relabel` forgets its decision when another joins.
    if not is_alone(memo.members, u):
        kept = min(
            kept,
            _kept(own.enter, link_to[label] - node.enter),
            _kept(own.exit, link_to[label] - node.exit),
            _kept(own.exit + own.flow, link_to[label] - node.exit - node.flow),
        )
    least, shared = 1.0, memo.drift[label] + clock.total_drift
    for c in range(len(candidates)):
        target, link = communities[candidates[c]], link_to[candidates[c]]
        share = kept
        if link > node.enter or link > node.exit:  # exit + flow keeps more than exit does
            share = min(
                kept, _kept(target.enter, node.enter - link), _kept(target.exit, node.exit - link)
            )
        margin = share * deltas[c] / (deltas[c] + reach) if deltas[c] > 0 else -1.0
        recorded = memo.candidates[np.uint64(flow.indptr[u] + c)]
        recorded.label = candidates[c]
        recorded.max_drift = memo.drift[candidates[c]] + shared + margin
        least = min(least, margin)
    memo.found[u], memo.deadlines[u] = len(candidates), clock.now + least


@hot_kernel
def _kept(x: float, d: float) -> float:
    """Return the share of x that is left in x + d, from 0 to 1."""
    return 1.0 if d >= 0 else 1 + d / x if x + d > 0 else 0.0


@hot_kernel
def next_due(deadlines: Floats, now: float, order: Ints, i: int) -> int:
    """Return the first position from i on whose node has reached its deadline, or the end."""
    while i < len(order) and now < deadlines[unsigned(order[unsigned(i)])]:
        i += 1
    return i


@hot_kernel
def renew_deadline(memo: Memo, indptr: Ints, u: int, own: int) -> bool:
    """Return whether the drift proves that node u would stay again, and set its next deadline."""
    if not memo.found[u]:
        return False
    least, clock = np.inf, memo.clock[0]
    for c in range(memo.found[u]):
        recorded = memo.candidates[np.uint64(indptr[u] + c)]
        least = min(least, recorded.max_drift - memo.drift[recorded.label])
    least -= memo.drift[own] + clock.total_drift
    memo.deadlines[u] = clock.now + least
    return bool(least > 0)
