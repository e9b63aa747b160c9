"""Grouping the children of many modules at once, each module as a two-level problem of its own.

The children are the nodes of a flow that has links only between siblings. They keep their rates,
and their parent's exit rate is added to Σ enter, so the sweep's ΔL is that of the whole tree.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import Flow
from lpaf.core.mapequation import COMMUNITY, TOLERANCE, community, each_plogp, store
from lpaf.core.tree import dissolve_delta
from lpaf.engine.coarsen import coarse_flow, inner_flow
from lpaf.engine.members import compact, sums_by
from lpaf.engine.memo import Memo, memo_for
from lpaf.engine.regions import common_regions
from lpaf.engine.rng import Rng, shuffle
from lpaf.engine.state import Grouping, Scratch, scratch_for
from lpaf.engine.sweep import visit_nodes
from lpaf.engine.visits import UNRECORDED, Visits
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel

_MAX_SWEEPS = 20


class Siblings(NamedTuple):
    """The children to be grouped, and what their groups add to."""

    flow: Flow
    parents: Ints
    """Each child's parent."""
    other_words: Floats
    """For each parent, the sum of its codebook's other words: its exit and its other children."""
    are_modules: bool
    """A module that is alone needs no group around it, whereas a node always needs one."""


def grouping_of(siblings: Siblings, labels: Ints | None) -> Grouping:
    """Return the groups with their rates. With None, each child is alone."""
    n = len(siblings.parents)
    labels = np.arange(n, dtype=np.int32) if labels is None else labels.astype(np.int32)
    grouping = Grouping(labels, np.zeros(n, COMMUNITY), np.zeros(n, np.bool_))
    _tally_groups(siblings.flow, grouping)
    return grouping


@hot_kernel
def _tally_groups(flow: Flow, grouping: Grouping) -> None:
    """Subtract the links within each group. `tally` adds up the others, and some are missing."""
    labels, groups, _ = grouping
    for u, node in enumerate(flow.nodes):
        inside = 0.0
        for k in range(flow.indptr[u], flow.indptr[u + 1]):
            inside += flow.links[k] * (labels[flow.neighbours[k]] == labels[u])
        groups[labels[u]].enter += node.enter - inside / 2
        groups[labels[u]].exit += node.exit - inside / 2
        groups[labels[u]].flow += node.flow
    for group in groups:
        store(group, community(group.enter, group.exit, group.flow))


def propagated(
    siblings: Siblings, labels: Ints | None, rng: Rng, max_sweeps: int = _MAX_SWEEPS
) -> Grouping:
    """Propagate labels among each parent's children. With None, each child starts alone."""
    grouping, n = grouping_of(siblings, labels), len(siblings.parents)
    _propagate_in_turn(
        siblings.flow,
        grouping,
        memo_for(siblings.flow),
        scratch_for(n),
        _codebook_rates(siblings, grouping),
        siblings.parents,
        siblings.parents.argsort(kind="stable"),
        rng,
        max_sweeps,
        np.ones(n, np.bool_),
        np.empty(n, np.int32),
        UNRECORDED,
    )
    return grouping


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
    start = 0
    for end in range(1, len(by_parent) + 1):
        parent = parents[by_parent[start]]
        if end < len(by_parent) and parents[by_parent[end]] == parent:
            continue  # more children of this parent follow
        for _ in range(max_sweeps):
            n_active = 0
            for u in by_parent[start:end]:
                order[n_active] = u
                n_active += active[u]
                active[u] = False
            if not n_active:
                break
            shuffle(rng, order[:n_active])
            totals[parent] = visit_nodes(
                flow, grouping, memo, scratch, totals[parent], rng, order[:n_active], active, visits
            )
        start = end


def grouped(siblings: Siblings, labels: Ints | None, rng: Rng) -> Ints:
    """Propagate labels, then make the groups the nodes of a coarser flow, until none joins."""
    group_of: Ints = np.arange(len(siblings.parents))
    while True:
        coarse, coarse_node = _coarsened(siblings, propagated(siblings, labels, rng))
        if len(coarse.parents) == len(coarse_node):
            return group_of
        siblings, labels, group_of = coarse, None, coarse_node[group_of]


def regrouped(siblings: Siblings, labels: Ints, rng: Rng, sweeps: int, share: float) -> Grouping:
    """Cut the groups into pieces, regroup the pieces and then the children, as refinement does."""
    inner = siblings._replace(flow=inner_flow(siblings.flow, labels))
    pieces, piece_of = _coarsened(siblings, propagated(inner, None, rng, sweeps))
    start = None
    if share < 1:
        old_label = np.empty(len(pieces.parents), np.int64)
        old_label[piece_of] = labels
        rank = np.arange(len(labels), dtype=np.int32)
        shuffle(rng, rank)
        start = _separated(old_label, rank[old_label] < share * len(rank))
    return propagated(siblings, grouped(pieces, start, rng)[piece_of], rng)


def _separated(labels: Ints, leaves_group: Bools) -> Ints:
    return compact(np.where(leaves_group, np.arange(len(labels)), len(labels) + labels))


def _coarsened(siblings: Siblings, grouping: Grouping) -> tuple[Siblings, Ints]:
    flow, coarse_node = coarse_flow(siblings.flow, grouping)
    parents = np.empty(len(flow.nodes), np.int32)
    parents[coarse_node] = siblings.parents
    return siblings._replace(flow=flow, parents=parents), coarse_node


def _by_label(grouping: Grouping, values: Ints) -> Ints:
    """Return for each label the value that its members share, or 0 if it has none."""
    shared = np.zeros(len(values), np.intp)
    shared[grouping.labels] = values
    return shared


def _codebook_rates(siblings: Siblings, grouping: Grouping) -> Floats:
    """Return the sum of the words in each parent's codebook, which takes the place of Σ enter."""
    others, parent_of = siblings.other_words, _by_label(grouping, siblings.parents)
    return others + sums_by(parent_of, grouping.communities["enter"], len(others))


def _terms(siblings: Siblings, grouping: Grouping) -> Floats:
    sizes = np.bincount(grouping.labels, minlength=len(grouping.labels))
    return np.where(sizes > siblings.are_modules, grouping.communities["term"], 0.0)


def _costs(siblings: Siblings, grouping: Grouping) -> Floats:
    """Return the part of L that the groups decide, for each parent."""
    rates, parent_of = _codebook_rates(siblings, grouping), _by_label(grouping, siblings.parents)
    return each_plogp(rates) + sums_by(parent_of, _terms(siblings, grouping), len(rates))


def without_idle_groups(siblings: Siblings, grouping: Grouping) -> Grouping:
    """Dissolve each group of modules whose codebook costs more than it saves its parent."""
    is_idle = np.bincount(grouping.labels, minlength=len(grouping.labels)) > 1
    rates, parent_of = _codebook_rates(siblings, grouping), _by_label(grouping, siblings.parents)
    _keep_if_idle(grouping.communities, parent_of, rates, is_idle)
    if not is_idle.any():
        return grouping
    return grouping_of(siblings, _separated(grouping.labels, is_idle[grouping.labels]))


@hot_kernel
def _keep_if_idle(groups: NDArray[Any], parent_of: Ints, rates: Floats, is_idle: Bools) -> None:
    # One at a time, since each group that goes makes the others worth more.
    for label, group in enumerate(groups):
        if is_idle[label]:
            is_idle[label] = dissolve_delta(rates[parent_of[label]], group) < -TOLERANCE
            rates[parent_of[label]] += is_idle[label] * (group.flow - group.enter)


def best_of_both(siblings: Siblings, old: Grouping, new: Grouping) -> Grouping:
    """Combine two groupings, taking the better in each region, so that no parent's cost rises.

    As in refinement, the regions within a parent are compared as if its term were linear.
    """
    n, region = len(old.labels), common_regions(old.labels, new.labels)
    rates = (_codebook_rates(siblings, old) + _codebook_rates(siblings, new)) / 2
    slopes = np.log2(math.e * np.maximum(rates, TOLERANCE))

    def linear_costs(grouping: Grouping) -> Floats:
        entries = slopes[_by_label(grouping, siblings.parents)] * grouping.communities["enter"]
        return sums_by(_by_label(grouping, region), _terms(siblings, grouping) + entries, n)

    takes_new = (linear_costs(new) < linear_costs(old) - TOLERANCE)[region]
    if not takes_new.any():
        return old
    mixed = grouping_of(siblings, compact(np.where(takes_new, n + new.labels, old.labels)))
    loses = (_costs(siblings, mixed) > _costs(siblings, old) + TOLERANCE)[siblings.parents]
    if not loses.any():
        return mixed
    return grouping_of(siblings, compact(np.where(loses, old.labels, n + mixed.labels)))
