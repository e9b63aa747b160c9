"""Label propagation and refinement among the children of many modules at once."""

import numpy as np

from lpaf.core.flow import Flow
from lpaf.engine.coarsen import coarse_flow, inner_flow
from lpaf.engine.groups import Groups, Siblings, groups_of, separated
from lpaf.engine.memo import Memo, memo_for
from lpaf.engine.rng import Rng, shuffle
from lpaf.engine.state import Grouping, Scratch, scratch_for
from lpaf.engine.sweep import visit_nodes
from lpaf.engine.visits import UNRECORDED, Visits
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel

_MAX_SWEEPS = 10


def propagated(
    siblings: Siblings, labels: Ints | None, rng: Rng, max_sweeps: int = _MAX_SWEEPS
) -> Groups:
    """Propagate labels among each parent's children. With None, each child starts alone."""
    groups, n = groups_of(siblings, labels), len(siblings.parents)
    _propagate_in_turn(
        siblings.flow,
        _as_grouping(groups),
        memo_for(siblings.flow, groups.labels),
        scratch_for(n),
        groups.rates,
        siblings.parents,
        siblings.parents.argsort(kind="stable"),
        rng,
        max_sweeps,
        np.ones(n, np.bool_),
        np.empty(n, np.int32),
        UNRECORDED,
    )
    return groups


@hot_kernel
def _propagate_in_turn(
    flow: Flow,
    grouping: Grouping,
    memo: Memo,
    scratch: Scratch,
    totals: Floats,
    parents: Ints,
    by_parent: Ints,
    rng: Rng,
    max_sweeps: int,
    active: Bools,
    order: Ints,
    visits: Visits,
) -> None:
    """Sweep over one parent's active children until none is left, and then over the next's."""
    start = 0
    for end in range(1, len(by_parent) + 1):
        parent = parents[by_parent[start]]
        if end < len(by_parent) and parents[by_parent[end]] == parent:
            continue  # more children of this parent follow
        for _sweep in range(max_sweeps):
            n_active = 0
            for u in by_parent[start:end]:
                order[n_active] = u
                n_active += active[u]
                active[u] = False
            if not n_active:
                break
            nodes, total = order[:n_active], totals[parent]
            shuffle(rng, nodes)
            totals[parent], _ = visit_nodes(
                flow,
                grouping,
                memo,
                scratch,
                total,
                rng,
                nodes,
                active,
                visits,
                True,
                memo.clock[0],
            )
        start = end


def grouped(
    siblings: Siblings, labels: Ints | None, rng: Rng, max_sweeps: int = _MAX_SWEEPS
) -> Ints:
    """Propagate labels, then make the groups the nodes of a coarser flow, until none joins."""
    group_of: Ints = np.arange(len(siblings.parents))
    while len(siblings.flow.links):
        groups = propagated(siblings, labels, rng, max_sweeps)
        if np.bincount(groups.labels).max() == 1:
            break
        siblings, coarse_node = _coarsened(siblings, groups)
        labels, group_of = None, coarse_node[group_of]
    return group_of


def regrouped(siblings: Siblings, labels: Ints, rng: Rng, sweeps: int, share: float) -> Groups:
    """Cut the groups into pieces, dissolve a share of them, and regroup, as refinement does."""
    inner = siblings._replace(flow=inner_flow(siblings.flow, labels))
    pieces, piece_of = _coarsened(siblings, propagated(inner, None, rng, sweeps))
    start = None
    if share < 1:
        old_label = np.empty(len(pieces.parents), np.int64)
        old_label[piece_of] = labels
        rank = np.arange(len(labels), dtype=np.int32)
        shuffle(rng, rank)
        start = separated(old_label, rank[old_label] < share * len(rank))
    return propagated(siblings, grouped(pieces, start, rng)[piece_of], rng)


def _coarsened(siblings: Siblings, groups: Groups) -> tuple[Siblings, Ints]:
    flow, coarse_node = coarse_flow(siblings.flow, _as_grouping(groups))
    parents = np.empty(len(flow.nodes), np.int32)
    parents[coarse_node] = siblings.parents
    return siblings._replace(flow=flow, parents=parents), coarse_node


def _as_grouping(groups: Groups) -> Grouping:
    return Grouping(groups.labels, groups.communities, np.zeros(len(groups.labels), np.bool_))
