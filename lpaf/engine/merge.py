"""One round of multistep greedy (MSG) merging: the best disjoint pairs of communities join."""

from typing import NamedTuple

import numpy as np

from lpaf.core.flow import Flow
from lpaf.core.mapequation import TOLERANCE, Community, joined, store
from lpaf.engine.members import first_member
from lpaf.engine.memo import Memo, record_change, record_total_change, relabel
from lpaf.engine.pairs import Pairs, linked_pairs
from lpaf.engine.state import Grouping, State
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel
from lpaf.support.unsigned import unsigned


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


def merge_round(state: State) -> MergeLog:
    pairs = linked_pairs(state)
    order = pairs.deltas.argsort()
    _break_ties(pairs.labels, pairs.deltas, order)
    pairs = Pairs(pairs.labels.take(order, 0), pairs.deltas[order], pairs.links[order])
    is_taken, merged = np.zeros(len(state.labels), np.bool_), np.zeros(len(order), np.bool_)
    state.total_enter = _merge_disjoint(
        state.flow, state.grouping, state.memo, state.total_enter, pairs, is_taken, merged
    )
    state.merge_rounds += 1
    return MergeLog(state.merge_rounds, pairs.labels, pairs.deltas, merged)


def apply_merges(labels: Ints, pairs: Ints) -> Ints:
    successor = np.arange(len(labels), dtype=np.int32)
    successor[pairs[:, 1]] = pairs[:, 0]
    return successor[labels]


@hot_kernel
def _break_ties(labels: Ints, deltas: Floats, order: Ints) -> None:
    """Make ΔLs that tie equal and sort their pairs by label, so that rounding decides nothing."""
    first = 0
    while first < len(order):
        lowest, end = deltas[order[first]], first + 1
        while end < len(order) and deltas[order[end]] - lowest <= TOLERANCE:
            if lowest < -TOLERANCE <= deltas[order[end]]:
                break
            deltas[order[end]] = lowest
            end += 1
        gap = end - first
        while gap > 1:  # Shell's sort, since Numba's own takes seconds to compile
            gap = (gap + 1) // 3
            for i in range(first + gap, end):
                pair, j = order[i], i
                while j - gap >= first and _key(labels, order[j - gap]) > _key(labels, pair):
                    order[j] = order[j - gap]
                    j -= gap
                order[j] = pair
        first = end


@hot_kernel
def _key(labels: Ints, pair: int) -> int:
    return (unsigned(labels[pair, 0]) << 32) + unsigned(labels[pair, 1])


@hot_kernel
def _merge_disjoint(
    flow: Flow,
    grouping: Grouping,
    memo: Memo,
    total_enter: float,
    pairs: Pairs,
    is_taken: Bools,
    merged: Bools,
) -> float:
    """Merge the best disjoint pairs, and return the new Σ enter."""
    labels, communities, _ = grouping
    enclosed = 0.0
    for i in range(len(merged)):
        a, b = unsigned(pairs.labels[i, 0]), unsigned(pairs.labels[i, 1])
        if pairs.deltas[i] < -TOLERANCE and not (is_taken[a] or is_taken[b]):
            merged[i] = is_taken[a] = is_taken[b] = memo.changed[b] = True
            while first_member(memo.members, b) < len(labels):
                relabel(memo, flow, labels, first_member(memo.members, b), a)
            union = joined(communities[a], communities[b], pairs.links[i])
            record_change(memo, flow, a, communities[a], union)
            store(communities[a], union)
            store(communities[b], Community(0.0, 0.0, 0.0, 0.0))
            enclosed += pairs.links[i]
    record_total_change(memo.clock[0], total_enter, total_enter - enclosed)
    return total_enter - enclosed
