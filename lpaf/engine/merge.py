"""One round of multistep greedy (MSG) merging: the best disjoint pairs of communities join."""

from typing import NamedTuple

import numpy as np

from lpaf.core.flow import Flow
from lpaf.core.mapequation import TOLERANCE, Community, joined, merge_delta, store
from lpaf.engine.lookahead import prefetch_links
from lpaf.engine.members import by_label
from lpaf.engine.memo import Memo, record_change
from lpaf.engine.state import Grouping, Scratch, State
from lpaf.engine.sweep import clear_links, gather_links
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel


class MergeLog(NamedTuple):
    """Pairs of linked communities, lowest ΔL first.

    Pairs that would not shorten L are included only in a recorded run.
    """

    number: int
    pairs: Ints
    """Two labels per row. The first has more flow, and is the one that a merge keeps."""
    deltas: Floats
    """Each pair's ΔL. These do not sum to the round's change in L, since all share f(Σ enter)."""
    merged: Bools


class _Pairs(NamedTuple):
    labels: Ints
    deltas: Floats
    links: Floats


def merge_round(state: State) -> MergeLog:
    pairs = _ranked(_linked_pairs(state))
    merged = np.zeros(len(pairs.deltas), np.bool_)
    successor = np.full(len(state.labels), -1, np.int32)
    state.total_enter -= _merge_disjoint(state.grouping, state.memo, pairs, successor, merged)
    state.merge_rounds += 1
    return MergeLog(state.merge_rounds, pairs.labels, pairs.deltas, merged)


def apply_merges(labels: Ints, pairs: Ints) -> Ints:
    successor = np.arange(len(labels), dtype=np.int32)
    successor[pairs[:, 1]] = pairs[:, 0]
    return successor[labels]


def _linked_pairs(state: State) -> _Pairs:
    # Two communities that the last round left alone had nothing to gain from merging then. If both
    # are unchanged, that still holds, since the gain of a merge falls as Σ enter falls.
    changed = state.memo.changed
    if state.recording or state.total_enter > state.total_enter_at_last_round:
        changed[:] = True
    state.total_enter_at_last_round = state.total_enter
    border = by_label(state.labels, changed.take(state.labels) & ~state.grouping.interior)
    capacity = len(state.flow.links) // 2  # unused capacity is never written, so it takes no memory
    pairs = _Pairs(np.empty((capacity, 2), np.int32), np.empty(capacity), np.empty(capacity))
    limit = np.inf if state.recording else -TOLERANCE
    n = _score_pairs(
        state.flow, state.grouping, state.scratch, state.total_enter, border, changed, limit, pairs
    )
    changed[:] = False
    return _Pairs(pairs.labels[:n], pairs.deltas[:n], pairs.links[:n])


@hot_kernel
def _score_pairs(
    flow: Flow,
    grouping: Grouping,
    scratch: Scratch,
    total_enter: float,
    border: Ints,
    changed: Bools,
    limit: float,
    pairs: _Pairs,
) -> int:
    """Fill in each linked pair whose ΔL is below the limit, and return how many there are."""
    labels, communities, _ = grouping
    found = n_pairs = 0
    for i in range(len(border)):
        prefetch_links(flow, border, i)
        a = labels[border[i]]
        found = gather_links(flow, labels, border[i], scratch, found)
        if i + 1 < len(border) and labels[border[i + 1]] == a:
            continue  # more members of this community follow
        for c in range(found):
            b = scratch.candidates[c]
            if b < a and changed[b]:
                continue  # this pair is scored from b's side
            delta = merge_delta(total_enter, communities[a], communities[b], scratch.link_to[b])
            if delta < limit:
                x, y = min(a, b), max(a, b)
                swap = communities[y].flow > communities[x].flow + TOLERANCE
                pairs.labels[n_pairs, 0], pairs.labels[n_pairs, 1] = (y, x) if swap else (x, y)
                pairs.deltas[n_pairs], pairs.links[n_pairs] = delta, scratch.link_to[b]
                n_pairs += 1
        clear_links(scratch, a, found)
        found = 0
    return n_pairs


def _ranked(pairs: _Pairs) -> _Pairs:
    """Sort by ΔL and break ties by label, so that the order does not depend on rounding."""
    order = pairs.deltas.argsort()
    deltas, ranks = pairs.deltas[order], np.empty(len(order), np.int64)
    _equalise_ties(deltas, order, ranks)
    by_pair = ((pairs.labels[:, 0].astype(np.int64) << 32) + pairs.labels[:, 1]).argsort()
    order = by_pair[(ranks[by_pair] * len(ranks) + np.arange(len(ranks))).argsort()]
    return _Pairs(pairs.labels[order], deltas, pairs.links[order])


@hot_kernel
def _equalise_ties(ascending: Floats, order: Ints, ranks: Ints) -> None:
    """Make values that tie within the tolerance equal, and give their pairs the same rank."""
    first = 0
    for i in range(len(ascending)):
        same_side = (ascending[i] < -TOLERANCE) == (ascending[first] < -TOLERANCE)
        if not (same_side and ascending[i] - ascending[first] <= TOLERANCE):
            first = i
        ascending[i], ranks[order[i]] = ascending[first], first


@hot_kernel
def _merge_disjoint(
    grouping: Grouping, memo: Memo, pairs: _Pairs, successor: Ints, merged: Bools
) -> float:
    """Merge the best disjoint pairs, and return the flow that has become internal."""
    labels, communities, _ = grouping
    enclosed = 0.0
    for i in range(len(merged)):
        a, b = pairs.labels[i, 0], pairs.labels[i, 1]
        if pairs.deltas[i] < -TOLERANCE and successor[a] < 0 and successor[b] < 0:
            merged[i] = True
            successor[a] = successor[b] = a
            union, nothing = (
                joined(communities[a], communities[b], pairs.links[i]),
                Community(0.0, 0.0, 0.0, 0.0),
            )
            for label, after in ((a, union), (b, nothing)):
                record_change(memo, label, communities[label], after)
                store(communities[label], after)
            enclosed += pairs.links[i]
    for u in range(len(labels)):
        if 0 <= successor[labels[u]] != labels[u]:
            labels[u], memo.has_stayed[u] = successor[labels[u]], False
    return enclosed
