"""Connected sets of nodes, found by union-find. A set's label is its first member."""

import numpy as np

from lpaf.core.flow import Flow
from lpaf.support.arrays import Ints
from lpaf.support.jit import hot_kernel
from lpaf.support.unsigned import links_of, unsigned


def connected_parts(flow: Flow, labels: Ints) -> Ints:
    """Split each community into its connected parts."""
    parents = np.arange(len(labels), dtype=np.int32)
    _join_linked(flow, labels, parents)
    return parents


def common_regions(first: Ints, second: Ints) -> Ints:
    """Label the smallest sets of nodes that consist of whole communities in both partitions."""
    parents = np.arange(len(first), dtype=np.int32)
    for labels in (first, second):
        _join_members(labels, np.full(len(labels), -1, np.int32), parents)
    return parents


@hot_kernel
def _join_linked(flow: Flow, labels: Ints, parents: Ints) -> None:
    for u in range(len(labels)):
        for k in links_of(flow.indptr, u):
            v = unsigned(flow.neighbours[k])
            if v < u and labels[v] == labels[u] and parents[v] != parents[u]:
                _join(parents, u, v)
    _flatten(parents)


@hot_kernel
def _join_members(labels: Ints, member_of: Ints, parents: Ints) -> None:
    for u in range(len(labels)):
        if member_of[labels[u]] < 0:
            member_of[labels[u]] = u
        _join(parents, u, member_of[labels[u]])
    _flatten(parents)


@hot_kernel
def _join(parents: Ints, u: int, v: int) -> None:
    a, b = _root(parents, u), _root(parents, v)
    parents[max(a, b)] = min(a, b)


@hot_kernel
def _root(parents: Ints, u: int) -> int:
    while parents[u] != u:
        parents[u] = parents[parents[u]]
        u = parents[u]
    return u


@hot_kernel
def _flatten(parents: Ints) -> None:
    for u in range(len(parents)):
        parents[u] = parents[parents[u]]  # a parent comes before its children
