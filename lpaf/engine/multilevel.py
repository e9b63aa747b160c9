"""The search for a tree of modules that shortens the hierarchical map equation.

It starts from a two-level partition, and keeps a change only if L falls. Each component is
searched as a root of its own, since a module that is never entered or left costs nothing.
"""

from itertools import count, cycle, islice

import numpy as np

from lpaf.core.flow import Flow, scaled
from lpaf.core.tree import Tree, codebooks, tree_codelength
from lpaf.engine.branches import (
    cut_at,
    depths,
    grafted,
    is_leaf,
    pruned,
    roots_only,
    tidied,
    with_leaves,
)
from lpaf.engine.coarsen import inner_flow
from lpaf.engine.groups import Siblings
from lpaf.engine.levels import with_level_added, with_modules_regrouped, with_nodes_regrouped
from lpaf.engine.members import compact
from lpaf.engine.regions import connected_parts
from lpaf.engine.regroup import grouped, propagated
from lpaf.engine.rng import Rng
from lpaf.support.arrays import Ints

_MARKOV_TIMES = (0.7, 1.0, 0.85)
"""A tree's best leaves are smaller than the best communities, so new ones start out smaller."""
_MIN_RELATIVE_GAIN = 1e-3
"""A step that shortens L by less than this fraction is not repeated."""
_SMALL_BELOW_NODES, _PASSES_IF_SMALL = 1000, 9
"""A pass over a small network costs little, and its outcome varies more."""


def find_tree(flow: Flow, labels: Ints, rng: Rng) -> Tree:
    """Return a tree with one root. There must be a node, and no label may span two components."""
    components = roots_only(connected_parts(flow, np.zeros(len(labels), np.int32)))
    tree, _ = pruned(flow, with_leaves(components.parents, components.labels, labels))
    search = _searched_repeatedly if len(flow.nodes) < _SMALL_BELOW_NODES else _searched_once
    return _under_one_root(flow, pruned(flow, search(flow, tree, rng))[0])


def _searched_repeatedly(flow: Flow, tree: Tree, rng: Rng) -> Tree:
    tree = _tuned(flow, tree, rng, 2)
    for markov_time in islice(cycle(_MARKOV_TIMES), _PASSES_IF_SMALL):
        tree = _regrown(flow, tree, 0, markov_time, rng, rounds=2)
        tree = _tuned(flow, _improved_downwards(flow, tree, markov_time, rng), rng, 2)
    return tree


def _searched_once(flow: Flow, tree: Tree, rng: Rng) -> Tree:
    """Make one pass, and cut it short if further levels gain next to nothing."""
    two_level = tree_codelength(flow, tree)

    def levels_pay(tree: Tree) -> bool:
        return depths(tree).max() > 1 and _has_gained(two_level, tree_codelength(flow, tree))

    tree = _tuned(flow, tree, rng, 2)
    tree = _regrown(flow, tree, 0, _MARKOV_TIMES[0], rng, rounds=2 if levels_pay(tree) else 1)
    if not levels_pay(tree):
        if depths(tree).max() > 0:
            tree = _regrown(flow, tree, 1, 1.0, rng, rounds=0)  # a community may yet divide
        if not levels_pay(tree):
            return tree
    return _tuned(flow, _improved_downwards(flow, tree, _MARKOV_TIMES[0], rng), rng, 1)


def _has_gained(before: float, after: float) -> bool:
    return after < (1 - _MIN_RELATIVE_GAIN) * before


def _tuned(flow: Flow, tree: Tree, rng: Rng, rounds: int) -> Tree:
    """Improve each level in turn, since a change to one changes what is best for the next."""
    length = np.inf
    for _ in range(rounds):
        if rounds > 1:
            before, length = length, tree_codelength(flow, tree)
            if not _has_gained(before, length):
                break
        tree = with_level_added(flow, tree, rng)
        for parity in (0, 1):
            tree = with_modules_regrouped(flow, tree, parity, rng)
        tree = with_nodes_regrouped(flow, tree, rng)
    return tree


def _improved_downwards(flow: Flow, tree: Tree, markov_time: float, rng: Rng) -> Tree:
    """Regrow the branches at depths 1 and 2, and further down for as long as that pays."""
    tree = _with_borders_crossed(flow, tree, rng)
    length = tree_codelength(flow, tree)
    for depth in count(1):
        tree = _regrown(flow, tree, depth, markov_time, rng, rounds=1)
        before, length = length, tree_codelength(flow, tree)
        if not _has_gained(before, length) and (depth > 1 or depths(tree).max() < 3):
            break
    return tree


def _regrown(
    flow: Flow, tree: Tree, depth: int, markov_time: float, rng: Rng, *, rounds: int
) -> Tree:
    """Grow a new branch from the nodes of each module at this depth, and keep the better one."""
    cut = cut_at(tree, depth)
    roots = roots_only(cut)
    inner = scaled(inner_flow(flow, roots.labels), markov_time)
    exits = markov_time * codebooks(flow, roots)["exit"]
    leaves = grouped(Siblings(inner, roots.labels, exits, are_modules=False), None, rng, 3)
    branches = _tuned(flow, with_leaves(roots.parents, roots.labels, leaves), rng, rounds)
    return grafted(flow, tree, cut, branches)


def _with_borders_crossed(flow: Flow, tree: Tree, rng: Rng) -> Tree:
    """Let nodes move to the leaves of other parents, which tuning cannot do.

    The sweep does not see the levels above, so its moves are kept only if the true L falls.
    """
    roots = cut_at(tree, 0)
    nodes = Siblings(scaled(flow, 0.8), roots, np.zeros(len(tree.parents)), are_modules=False)
    old_member = propagated(nodes, compact(tree.labels), rng, max_sweeps=1).labels
    crossed = tidied(tree.labels[old_member], tree.parents)
    return grafted(flow, tree, roots, with_nodes_regrouped(flow, crossed, rng))


def _under_one_root(flow: Flow, tree: Tree) -> Tree:
    """Make the components the top modules.

    The root's codebook is then unused, so the divided component with most flow takes it over. That
    leaves L as it is, and saves a level that would say nothing.
    """
    parents = np.concatenate([[-1], tree.parents + 1]).astype(np.int32)
    flows = np.bincount(cut_at(tree, 0), flow.nodes["flow"], len(tree.parents)) * ~is_leaf(tree)
    if not flows.any():
        return Tree(tree.labels + 1, parents)
    parents[parents == 1 + flows.round(12).argmax()] = 0
    return tidied(tree.labels + 1, parents)
