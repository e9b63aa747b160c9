"""VOI from one partition to many, compiled, since a thousand runs are half a million pairs."""

import math

import numpy as np

from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import kernel


def voi_to_each(labels: Ints, others: Ints) -> Floats:
    """`others` has a partition a row. Labels are below the number of nodes."""
    n, distances = len(labels), np.zeros(len(others))
    if n > 1:
        sizes = np.arange(n + 1, dtype=np.float64)
        weights = sizes * np.log(np.maximum(sizes, 1))
        _fill_distances(labels, np.argsort(labels), others, weights, distances)
    return np.maximum(distances, 0) / (n * math.log(n) if n > 1 else 1)


@kernel
def _fill_distances(labels: Ints, order: Ints, others: Ints, weights: Floats, out: Floats) -> None:
    """N · VOI is Σ x log x over both partitions' sizes, less twice that over their overlaps."""
    counts = np.zeros(len(labels), np.int64)
    for row in range(len(others)):
        other, first = others[row], 0
        total = _tally_sizes(other, order, counts, weights)
        for i in range(1, len(order) + 1):
            if i == len(order) or labels[order[i]] != labels[order[first]]:
                total += weights[i - first]
                total -= 2 * _tally_sizes(other, order[first:i], counts, weights)
                first = i
        out[row] = total


@kernel
def _tally_sizes(labels: Ints, nodes: Ints, counts: Ints, weights: Floats) -> float:
    for node in nodes:
        counts[labels[node]] += 1
    total = 0.0
    for node in nodes:
        total += weights[counts[labels[node]]]
        counts[labels[node]] = 0
    return total
