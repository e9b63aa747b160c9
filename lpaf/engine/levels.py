"""Improving one level of a tree while the levels above and below it stay. L never rises."""

import numpy as np

from lpaf.core.flow import Flow
from lpaf.core.tree import Tree, codebooks
from lpaf.engine.branches import depths, is_leaf, sibling_flow, tidied, with_leaves
from lpaf.engine.coarsen import inner_flow
from lpaf.engine.groups import Siblings, best_of_both, groups_of, without_idle_groups
from lpaf.engine.members import compact
from lpaf.engine.regroup import grouped, propagated, regrouped
from lpaf.engine.rng import Rng, draw
from lpaf.support.arrays import Bools

_PIECES = ((1, 1.0), (3, 0.5))
"""The sweeps that make the pieces, and the share of groups dissolved, as in refinement."""


def with_nodes_regrouped(flow: Flow, tree: Tree, rng: Rng) -> Tree:
    """Divide the nodes anew among the leaves that have the same parent."""
    modules, is_root = codebooks(flow, tree), tree.parents < 0
    # A root that is a leaf stands in for its own parent, so that it can be divided.
    above = np.where(is_root, np.arange(len(is_root), dtype=np.int32), tree.parents)
    entries = np.where(is_leaf(tree) | is_root, 0, modules["enter"])
    other_words = modules["exit"] + np.bincount(above, entries, len(above))
    parents = above[tree.labels]
    nodes = Siblings(inner_flow(flow, parents), parents, other_words, are_modules=False)
    old = propagated(nodes, compact(tree.labels), rng)
    new = regrouped(nodes, old.labels, rng, *_PIECES[draw(rng, len(_PIECES))])
    return with_leaves(tree.parents, parents, best_of_both(nodes, old, new).labels)


def with_level_added(flow: Flow, tree: Tree, rng: Rng) -> Tree:
    """Put each module's children into groups, where that shortens L."""
    return _with_children_regrouped(flow, tree, np.zeros(len(tree.parents), np.bool_), rng)


def with_modules_regrouped(flow: Flow, tree: Tree, parity: int, rng: Rng) -> Tree:
    """Form anew the modules of modules at even or at odd depths, which are independent."""
    is_open = (tree.parents >= 0) & ~is_leaf(tree) & (depths(tree) % 2 == parity)
    return _with_children_regrouped(flow, tree, is_open, rng) if is_open.any() else tree


def _with_children_regrouped(flow: Flow, tree: Tree, is_open: Bools, rng: Rng) -> Tree:
    """Hand each open module's children to its parent, and group all children of each parent."""
    has_parent = tree.parents >= 0
    children = np.flatnonzero(has_parent & ~is_open)
    if not len(children):
        return tree
    was_grouped = has_parent & is_open[tree.parents]
    parents = np.where(was_grouped, tree.parents[tree.parents], tree.parents)
    modules = codebooks(flow, tree)
    between = sibling_flow(flow, Tree(tree.labels, parents), modules, children)
    siblings = Siblings(between, parents[children], modules["exit"], are_modules=True)
    if is_open.any():
        labels = compact(np.where(was_grouped, tree.parents, np.arange(len(parents)))[children])
        old = without_idle_groups(siblings, groups_of(siblings, labels))
        new = regrouped(siblings, labels, rng, *_PIECES[draw(rng, len(_PIECES))])
    else:
        old = groups_of(siblings, None)
        new = propagated(siblings, grouped(siblings, None, rng), rng)
    best = best_of_both(siblings, old, without_idle_groups(siblings, new))
    parents[children] = len(parents) + best.labels
    return tidied(tree.labels, np.concatenate([parents, best.parents]))
