"""Sorting and summing by community, and renumbering communities."""

import numpy as np

from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.jit import hot_kernel


def by_label(labels: Ints, wanted: Bools) -> Ints:
    """Return the nodes for which `wanted` is true, sorted by label."""
    nodes = np.empty(np.count_nonzero(wanted), np.int32)
    _count_and_sort(labels, wanted, np.zeros(len(labels) + 1, np.int32), nodes)
    return nodes


@hot_kernel
def _count_and_sort(labels: Ints, wanted: Bools, starts: Ints, nodes: Ints) -> None:
    for u in range(len(labels)):
        starts[labels[u] + 1] += wanted[u]
    for label in range(len(labels)):
        starts[label + 1] += starts[label]
    for u in range(len(labels)):
        if wanted[u]:
            nodes[starts[labels[u]]] = u
            starts[labels[u]] += 1


def compact(labels: Ints) -> Ints:
    """Return the same partition with labels below the number of nodes."""
    member = np.empty(labels.max(initial=0) + 1, np.int32)
    member[labels] = np.arange(len(labels))
    return member[labels]


def sums_by(labels: Ints, values: Floats, n_labels: int) -> Floats:
    return np.bincount(labels, values, n_labels).astype(np.float64, copy=False)
