"""Groups of sibling nodes or modules: their rates, their part of L, and the better of two.

The siblings are the nodes of a flow that has no links between the children of different parents.
They keep their rates, and a parent's codebook takes the place of the index codebook. So each parent
is a two-level problem of its own, and all are handled at once.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import Flow
from lpaf.core.mapequation import COMMUNITY, TOLERANCE, community, each_plogp, store
from lpaf.core.tree import dissolve_delta
from lpaf.engine.members import compact, sums_by
from lpaf.engine.regions import common_regions
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel


class Siblings(NamedTuple):
    flow: Flow
    parents: Ints
    """The parent of each of the flow's nodes."""
    other_words: Floats
    """For each parent, the sum of its codebook's other words: its exit and its other children."""
    are_modules: bool
    """A module that is alone needs no group around it, whereas a node always needs one."""


class Groups(NamedTuple):
    """A partition of siblings. `communities` and `parents` are indexed by label."""

    labels: Ints
    communities: NDArray[Any]
    parents: Ints
    rates: Floats
    """For each parent, the sum of its codebook's words, which takes the place of Σ enter."""


def groups_of(siblings: Siblings, labels: Ints | None) -> Groups:
    """Return the groups with their rates. With None, each sibling is alone."""
    n = len(siblings.parents)
    labels = np.arange(n, dtype=np.int32) if labels is None else labels.astype(np.int32)
    groups = Groups(
        labels, np.zeros(n, COMMUNITY), np.zeros(n, np.int32), siblings.other_words.copy()
    )
    _tally_groups(siblings.flow, siblings.parents, groups)
    return groups


@hot_kernel
def _tally_groups(flow: Flow, parents: Ints, groups: Groups) -> None:
    """Sum the members' rates less their inner links, since the flow lacks some outer links."""
    labels = groups.labels
    for u, node in enumerate(flow.nodes):
        inside = 0.0
        for k in range(flow.indptr[u], flow.indptr[u + 1]):
            inside += flow.links[k] * (labels[flow.neighbours[k]] == labels[u])
        group = groups.communities[labels[u]]
        group.enter += node.enter - inside / 2
        group.exit += node.exit - inside / 2
        group.flow += node.flow
        groups.parents[labels[u]] = parents[u]
        groups.rates[parents[u]] += node.enter - inside / 2
    for group in groups.communities:
        store(group, community(group.enter, group.exit, group.flow))


def separated(labels: Ints, leaves_group: Bools) -> Ints:
    """Return the partition with each marked sibling alone."""
    return compact(np.where(leaves_group, np.arange(len(labels)), len(labels) + labels))


def without_idle_groups(siblings: Siblings, groups: Groups) -> Groups:
    """Dissolve each group of modules whose codebook costs at least what it saves its parent."""
    is_idle = np.bincount(groups.labels, minlength=len(groups.labels)) > 1
    _mark_idle(groups, groups.rates.copy(), is_idle)
    if not is_idle.any():
        return groups
    return groups_of(siblings, separated(groups.labels, is_idle[groups.labels]))


@hot_kernel
def _mark_idle(groups: Groups, rates: Floats, is_idle: Bools) -> None:
    # One at a time, since each group that goes makes the others worth more.
    for label, group in enumerate(groups.communities):
        if is_idle[label]:
            parent = groups.parents[label]
            is_idle[label] = dissolve_delta(rates[parent], group) <= TOLERANCE * group.flow
            rates[parent] += is_idle[label] * (group.flow - group.enter)


def best_of_both(siblings: Siblings, old: Groups, new: Groups) -> Groups:
    """Combine two partitions, taking the better in each region, so that no parent's cost rises.

    As in refinement, the regions within a parent are compared as if its term were linear.
    """
    n, region = len(old.labels), common_regions(old.labels, new.labels)
    slopes = np.log2(math.e * np.maximum((old.rates + new.rates) / 2, TOLERANCE))
    old_terms = _terms(siblings, old)

    def costs(groups: Groups, terms: Floats) -> Floats:
        region_of = np.zeros(n, np.intp)
        region_of[groups.labels] = region
        return sums_by(region_of, terms + slopes[groups.parents] * groups.communities["enter"], n)

    takes_new = (costs(new, _terms(siblings, new)) < costs(old, old_terms) - TOLERANCE)[region]
    if not takes_new.any():
        return old
    mixed = groups_of(siblings, compact(np.where(takes_new, n + new.labels, old.labels)))
    loses = _exact_costs(mixed, _terms(siblings, mixed)) > _exact_costs(old, old_terms) + TOLERANCE
    if not loses.any():
        return mixed
    return groups_of(
        siblings, compact(np.where(loses[siblings.parents], old.labels, n + mixed.labels))
    )


def _terms(siblings: Siblings, groups: Groups) -> Floats:
    sizes = np.bincount(groups.labels, minlength=len(groups.labels))
    return np.where(sizes > siblings.are_modules, groups.communities["term"], 0.0)


def _exact_costs(groups: Groups, terms: Floats) -> Floats:
    """Return for each parent the part of L that its groups decide."""
    return each_plogp(groups.rates) + sums_by(groups.parents, terms, len(groups.rates))
