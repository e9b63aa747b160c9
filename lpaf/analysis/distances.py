"""The variation of information (VOI) from one partition to many.

It is compiled, since a thousand runs make half a million pairs.
"""

import math

import numpy as np

from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import kernel


def voi_to_each(labels: Ints, others: Ints) -> Floats:
    """Return the VOI, divided by log N, from `labels` to the partition in each row of `others`.

    Labels must be below the number of nodes.
    """
    n, distances = len(labels), np.zeros(len(others))
    if n > 1:
        sizes = np.arange(n + 1, dtype=np.float64)
        xlogx = sizes * np.log(np.maximum(sizes, 1))
        _fill_distances(labels, np.argsort(labels), others, xlogx, distances)
    return np.maximum(distances, 0) / (n * math.log(n) if n > 1 else 1)


@kernel
def _fill_distances(labels: Ints, order: Ints, others: Ints, xlogx: Floats, out: Floats) -> None:
    """Fill `out` with N · VOI for each row of `others`; `order` sorts the nodes by `labels`.

    N · VOI is Σ x log x over the community sizes of both partitions, less twice that sum over the
    sizes of their overlaps.
    """
    counts = np.zeros(len(labels), np.int64)
    for row in range(len(others)):
        other, first = others[row], 0
        total = _sum_xlogx(other, order, counts, xlogx)
        for i in range(1, len(order) + 1):
            if i == len(order) or labels[order[i]] != labels[order[first]]:
                total += xlogx[i - first]
                total -= 2 * _sum_xlogx(other, order[first:i], counts, xlogx)
                first = i
        out[row] = total


@kernel
def _sum_xlogx(labels: Ints, nodes: Ints, counts: Ints, xlogx: Floats) -> float:
    """Return Σ x log x over the label counts among `nodes`, and leave `counts` all zero again."""
    for node in nodes:
        counts[labels[node]] += 1
    total = 0.0
    for node in nodes:
        total += xlogx[counts[labels[node]]]
        counts[labels[node]] = 0
    return total
