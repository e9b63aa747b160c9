"""The search for a tree of modules that shortens the hierarchical map equation.

It starts from LPAf's partition, and keeps a change only if L falls. Each component is searched as
a root of its own, since a module that is never entered or left costs nothing.
"""

from collections import deque

import numpy as np

from lpaf.core.flow import Flow, scaled
from lpaf.core.tree import Tree, codebooks
from lpaf.engine.algorithm import run_lpaf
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
from lpaf.engine.levels import with_level_added, with_modules_regrouped, with_nodes_regrouped
from lpaf.engine.regions import connected_parts
from lpaf.engine.rng import Rng
from lpaf.engine.siblings import Siblings, grouped, propagated
from lpaf.engine.state import State

_MARKOV_TIMES = (0.7, 1.0, 0.85)
"""A tree's best leaves are smaller than the best communities, so new ones start out smaller."""


def find_tree(flow: Flow, rng: Rng) -> Tree:
    """Return a tree with one root. The flow must have a node."""
    state = State(flow, None, rng)
    deque(run_lpaf(state), maxlen=0)
    components = roots_only(connected_parts(flow, np.zeros_like(state.labels)))
    tree = _tuned(flow, with_leaves(components.parents, components.labels, state.labels), rng, 2)
    for time in _MARKOV_TIMES[: 3 if len(flow.nodes) < 1000 else 1]:
        for depth in range(1 + min(2, depths(tree).max())):
            tree = _regrown(flow, tree, depth, time, rng)
        tree = _tuned(flow, tree, rng, 2)
    return _under_one_root(flow, pruned(flow, tree)[0])


def _tuned(flow: Flow, tree: Tree, rng: Rng, rounds: int) -> Tree:
    for _ in range(rounds):
        tree = with_level_added(flow, tree, rng)
        for parity in (0, 1):
            tree = with_modules_regrouped(flow, tree, parity, rng)
        tree = with_nodes_regrouped(flow, tree, rng)
    return tree


def _regrown(flow: Flow, tree: Tree, depth: int, markov_time: float, rng: Rng) -> Tree:
    """Grow a new branch from the nodes of each module at this depth, and keep the better one."""
    cut = cut_at(tree, depth)
    roots = roots_only(cut)
    inner = scaled(inner_flow(flow, roots.labels), markov_time)
    exits = markov_time * codebooks(flow, roots)["exit"]
    nodes = Siblings(inner, roots.labels, exits, are_modules=False)
    leaves = propagated(nodes, grouped(nodes, None, rng), rng).labels
    branches = _tuned(flow, with_leaves(roots.parents, roots.labels, leaves), rng, 2)
    return grafted(flow, tree, cut, branches)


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
