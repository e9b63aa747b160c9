"""Cutting, joining and tidying trees of modules. A module holds either nodes or other modules."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from lpaf.core.flow import RATES, Flow
from lpaf.core.mapequation import TOLERANCE, community
from lpaf.core.tree import Tree, codebooks
from lpaf.engine.members import sums_by
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel


def tidied(labels: Ints, parents: Ints) -> Tree:
    """Return a `Tree` of modules that may be in any order, without the empty ones.

    A module that is an only child goes too, since it repeats its parent. Roots keep their order.
    """
    n_roots = int(np.count_nonzero(parents < 0))
    numbers = np.full(len(parents), -1, np.int32)
    numbers[parents < 0] = np.arange(n_roots)
    labels, parents = labels.astype(np.int32), parents.astype(np.int32)
    new_parents, work = np.full(len(parents), -1, np.int32), np.zeros((2, len(parents)), np.int32)
    n_modules = _renumber(labels, parents, n_roots, work[0], work[1], numbers, new_parents)
    return Tree(numbers[labels], new_parents[:n_modules])


@hot_kernel
def _renumber(
    labels: Ints,
    parents: Ints,
    n_modules: int,
    n_children: Ints,
    stack: Ints,
    numbers: Ints,
    new_parents: Ints,
) -> int:
    for module in labels:
        while module >= 0:
            n_children[module] += 1
            module = parents[module] if n_children[module] == 1 else -1
    for module in labels:
        height = 0
        while numbers[module] < 0:
            stack[height], module = module, parents[module]
            height += 1
        for i in range(height - 1, -1, -1):
            parent = parents[stack[i]]
            if n_children[parent] == 1:
                numbers[stack[i]] = numbers[parent]
            else:
                numbers[stack[i]], new_parents[n_modules] = n_modules, numbers[parent]
                n_modules += 1
    return n_modules


def roots_only(labels: Ints) -> Tree:
    """Return the tree in which each community is a root."""
    is_used = np.bincount(labels) > 0
    numbers = is_used.cumsum(dtype=np.int32) - 1
    return Tree(numbers[labels], np.full(np.count_nonzero(is_used), -1, np.int32))


def with_leaves(parents: Ints, parent_of_node: Ints, labels: Ints) -> Tree:
    """Return the tree whose leaves are the given communities, each within its nodes' parent."""
    parent_of_leaf = np.zeros(len(labels), np.int32)
    parent_of_leaf[labels] = parent_of_node
    return tidied(len(parents) + labels, np.concatenate([parents, parent_of_leaf]))


def is_leaf(tree: Tree) -> Bools:
    return np.bincount(tree.labels, minlength=len(tree.parents)) > 0


def depths(tree: Tree) -> Ints:
    """Return how many modules lie above each module."""
    found = np.zeros(len(tree.parents), np.int32)
    _count_ancestors(tree.parents, found)
    return found


@hot_kernel
def _count_ancestors(parents: Ints, found: Ints) -> None:
    for module, parent in enumerate(parents):
        if parent >= 0:
            found[module] = found[parent] + 1


def cut_at(tree: Tree, depth: int) -> Ints:
    """Return each node's module at this depth, or its leaf if that is higher up."""
    levels, modules = depths(tree), np.arange(len(tree.parents))
    for _ in range(levels.max(initial=0) - depth):
        modules = np.where(levels[modules] > depth, tree.parents[modules], modules)
    return modules[tree.labels]


def pruned(flow: Flow, tree: Tree) -> tuple[Tree, Floats]:
    """Make a leaf of each branch that is no better than one.

    Also return the part of L that each module of the given tree then has, with all below it.
    """
    modules, leaves = codebooks(flow, tree), np.arange(len(tree.parents), dtype=np.int32)
    flows = sums_by(tree.labels, flow.nodes["flow"], len(leaves))
    costs = modules["term"].copy()
    _prune(tree.parents, modules, flows, costs, leaves)
    return tidied(leaves[tree.labels], tree.parents), costs


@hot_kernel
def _prune(
    parents: Ints, modules: NDArray[Any], flows: Floats, costs: Floats, leaves: Ints
) -> None:
    for m in range(len(parents) - 1, -1, -1):
        as_leaf = community(modules[m].enter, modules[m].exit, flows[m]).term
        if as_leaf <= costs[m] + TOLERANCE * flows[m]:
            costs[m] = as_leaf
        else:
            leaves[m] = -1
        if parents[m] >= 0:
            costs[parents[m]] += costs[m]
            flows[parents[m]] += flows[m]
    for m, parent in enumerate(parents):
        if parent >= 0 and leaves[parent] >= 0:
            leaves[m] = leaves[parent]


def grafted(flow: Flow, tree: Tree, cut: Ints, branches: Tree) -> Tree:
    """Replace what lies below each module of `cut` by its new branch, where that shortens L.

    The roots of `branches` are the modules of `cut` in rising order.
    """
    stems, n_modules = np.flatnonzero(np.bincount(cut)), len(tree.parents)
    branches, new_costs = pruned(flow, branches)
    is_better = np.zeros(n_modules, np.bool_)
    is_better[stems] = new_costs[: len(stems)] < branch_costs(flow, tree)[stems] - TOLERANCE
    parents = np.concatenate([tree.parents, stems, n_modules + branches.parents[len(stems) :]])
    return tidied(np.where(is_better[cut], n_modules + branches.labels, tree.labels), parents)


def branch_costs(flow: Flow, tree: Tree) -> Floats:
    """Return each module's part of L, with all that lies below it."""
    costs = codebooks(flow, tree)["term"].copy()
    _add_to_ancestors(tree.parents, costs)
    return costs


@hot_kernel
def _add_to_ancestors(parents: Ints, values: Floats) -> None:
    for m in range(len(parents) - 1, -1, -1):
        if parents[m] >= 0:
            values[parents[m]] += values[m]


def sibling_flow(flow: Flow, tree: Tree, modules: NDArray[Any], children: Ints) -> Flow:
    """Return a flow whose nodes are these modules, with links only between siblings.

    A module's flow there is its enter rate, since that is its word in its parent's codebook.
    """
    nodes = np.empty(len(children), RATES)
    nodes["enter"] = nodes["flow"] = modules["enter"][children]
    nodes["exit"] = modules["exit"][children]
    position = np.full(len(tree.parents), -1, np.int32)
    position[children] = np.arange(len(children))
    ends, links = np.empty((2, len(flow.links)), np.int32), np.empty(len(flow.links))
    n = _list_sibling_links(flow, tree.labels, tree.parents, position, ends, links)
    summed = sparse.csr_array((links[:n], (ends[0, :n], ends[1, :n])), shape=(len(nodes),) * 2)
    return Flow(nodes, summed.indptr.astype(np.int64), summed.indices.astype(np.int32), summed.data)


@hot_kernel
def _list_sibling_links(
    flow: Flow, labels: Ints, parents: Ints, position: Ints, ends: Ints, links: Floats
) -> int:
    n = 0
    for u in range(len(labels)):
        for k in range(flow.indptr[u], flow.indptr[u + 1]):
            a, b = labels[u], labels[flow.neighbours[k]]
            while parents[a] != parents[b]:
                if parents[a] > parents[b]:
                    a = parents[a]
                else:
                    b = parents[b]
            if a != b and position[a] >= 0:
                ends[0, n], ends[1, n], links[n] = position[a], position[b], flow.links[k]
                n += 1
    return n
