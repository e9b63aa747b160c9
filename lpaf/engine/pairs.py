"""Finding the pairs of linked communities for a merge round, and their ΔL."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import Flow
from lpaf.core.mapequation import TOLERANCE, merge_delta
from lpaf.engine.estimates import bound_merge
from lpaf.engine.lookahead import prefetch_links
from lpaf.engine.members import Members, first_member, link_members
from lpaf.engine.memo import Memo
from lpaf.engine.state import Grouping, Scratch, State
from lpaf.engine.sweep import clear_links, gather_links
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel
from lpaf.support.unsigned import unsigned


class Pairs(NamedTuple):
    labels: Ints
    deltas: Floats
    links: Floats


def linked_pairs(state: State) -> Pairs:
    """Return the pairs whose merge would shorten L, or all pairs in a recorded run."""
    # Two communities that the last round left alone had nothing to gain from merging then. If both
    # are unchanged, that still holds, since the gain of a merge falls as Σ enter falls.
    flow, memo, total_enter = state.flow, state.memo, state.total_enter
    if state.recording or total_enter > state.total_enter_at_last_round:
        memo.changed[:] = True
    state.total_enter_at_last_round = total_enter
    # Summing in node order fixes a link to its last digit. That is for recorded values, and for a
    # long Markov time, at which rounding errors come near the tolerance.
    if state.recording or not memo.drops_weak:
        link_members(state.labels, memo.members)
    capacity = len(flow.links) // 2  # unused capacity is never written, so it takes no memory
    pairs = Pairs(np.empty((capacity, 2), np.int32), np.empty(capacity), np.empty(capacity))
    border = np.empty(len(state.labels), np.int32)
    limit = np.inf if state.recording else -TOLERANCE
    n = _score_pairs(flow, state.grouping, memo, state.scratch, total_enter, border, limit, pairs)
    return Pairs(pairs.labels[:n], pairs.deltas[:n], pairs.links[:n])


@hot_kernel
def _score_pairs(
    flow: Flow,
    grouping: Grouping,
    memo: Memo,
    scratch: Scratch,
    total_enter: float,
    border: Ints,
    limit: float,
    pairs: Pairs,
) -> int:
    """Fill in each linked pair whose ΔL is below the limit, and return how many there are."""
    (labels, communities, interior), changed, to_giant = grouping, memo.changed, memo.to_giant
    # A giant changes the order of summing, which `linked_pairs` must keep in the other cases.
    if limit < np.inf and memo.drops_weak:
        memo.giant[0] = _choose_giant(communities, changed, memo.giant[0])
    giant, found, n = memo.giant[0], 0, 0
    if giant >= 0:
        changed[giant] = False
        for a in range(len(labels)):
            if changed[a]:
                to_giant[a] = 0.0
            elif to_giant[a]:
                n += _add_pair(communities, total_enter, a, giant, to_giant[a], limit, pairs, n)
    border = border[: _list_border(memo.members, changed, interior, border)]
    for i in range(len(border)):
        prefetch_links(flow, border, i)
        a = unsigned(labels[border[i]])
        found = gather_links(flow, labels, unsigned(border[i]), scratch, found)
        if i + 1 < len(border) and labels[border[i + 1]] == a:
            continue  # more members of this community follow
        for c in range(found):
            b = unsigned(scratch.candidates[c])
            if b > a or not changed[b]:  # or else this pair is scored from b's side
                n += _add_pair(communities, total_enter, a, b, scratch.link_to[b], limit, pairs, n)
        if giant >= 0:
            to_giant[a] = scratch.link_to[giant]
        clear_links(scratch, a, found)
        found = 0
    changed[:] = False
    return n


@hot_kernel
def _choose_giant(communities: NDArray[Any], changed: Bools, giant: int) -> int:
    """Return the label of a community that has held over half the flow, or −1.

    A giant often absorbs one community in each of many rounds, so its long border is never read.
    Its links are read from their other ends, and kept until the community there counts as changed.
    """
    if giant >= 0 and communities[giant].flow > 0:
        return giant
    for label in range(len(communities)):
        if changed[label] and communities[label].flow > 0.5:
            changed[:] = True
            return label
    return -1


@hot_kernel
def _list_border(members: Members, changed: Bools, interior: Bools, border: Ints) -> int:
    """List by community the members of changed ones that may link to others; return how many."""
    count = 0
    for label in range(len(changed)):
        if changed[label]:
            u = first_member(members, label)
            while u < len(interior):
                if not interior[u]:
                    border[count] = u
                    count += 1
                u = unsigned(members[u].next)
    return count


@hot_kernel
def _add_pair(
    communities: NDArray[Any],
    total_enter: float,
    a: int,
    b: int,
    link: float,
    limit: float,
    pairs: Pairs,
    i: int,
) -> bool:
    """Return whether the pair's ΔL is below the limit. If so, it is written at position i."""
    if bound_merge(total_enter, communities[a], communities[b], link) >= limit:
        return False
    delta = merge_delta(total_enter, communities[a], communities[b], link)
    x, y = min(a, b), max(a, b)
    swap = communities[y].flow > communities[x].flow + TOLERANCE
    pairs.labels[i, 0], pairs.labels[i, 1] = (y, x) if swap else (x, y)
    pairs.deltas[i], pairs.links[i] = delta, link
    return delta < limit
