"""Measures of a partition, and of the agreement between two.

A network here is anything that `detect` takes. A partition is a `Result`, a mapping from node to
label, a list of sets, or one label per node. Except in `codelength`, which follows Infomap, a
self-loop adds twice to an undirected node's degree, as in networkx.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from lpaf.core import mapequation
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import flow_of
from lpaf.core.network import edges_of
from lpaf.core.partition import Partition, aligned, labelling
from lpaf.support.arrays import Floats, Ints

__all__ = [
    "codelength",
    "conductance",
    "disconnected",
    "mixing",
    "modularity",
    "modularity_density",
    "ncp",
    "nmi",
    "voi",
]


def codelength(network: NetworkLike, partition: Partition) -> float:
    """The map equation L, in bits per step of the walk.

    >>> import lpaf
    >>> round(codelength(lpaf.load("karate"), [0] * 34), 6)
    4.704423
    """
    network = as_network(network)
    flow = flow_of(network)
    labels = labelling(network.nodes, partition).labels
    return mapequation.codelength(flow, mapequation.tally(flow, labels))


def modularity(network: NetworkLike, partition: Partition) -> float:
    """Newman's Q, in Leicht and Newman's form if directed. It is 0 without edges."""
    shares = _Shares(network, partition)
    return float((shares.inside - shares.leaving * shares.arriving).sum())


def modularity_density(network: NetworkLike, partition: Partition) -> float:
    """Qds of Chen, Nguyen and Szymanski (2013).

    As there, densities count edges whatever their weight, and a lone node's density is 0.
    """
    shares = _Shares(network, partition)
    sizes, (a, b) = shares.sizes.astype(np.float64), shares.arc_ends
    # Only arcs between two nodes fill the places that a density counts.
    arcs = sparse.csr_array((shares.is_link, (a, b)), shape=(len(sizes), len(sizes)))
    density = _ratio(arcs.diagonal(), sizes * (sizes - 1))
    inner = shares.inside * density - shares.leaving * shares.arriving * density**2
    between = arcs.multiply(sparse.csr_array((shares.cut_arcs, (a, b)), shape=arcs.shape)).tocoo()
    split_penalty = between.data / (sizes[between.row] * sizes[between.col])
    return float(inner.sum() - split_penalty.sum())


def conductance(network: NetworkLike, partition: Partition) -> Floats:
    """For each community, the share of its edges' weight that leads out of it.

    The order is that of a list of sets, or else of the sorted labels. Directed, outgoing edges
    count. A community without edges has conductance 0.
    """
    return _Shares(network, partition).conductance()


def mixing(network: NetworkLike, partition: Partition) -> float:
    """μ: the share of all edges' weight that runs between communities."""
    return float(_Shares(network, partition).cut.sum())


def ncp(network: NetworkLike, partition: Partition) -> dict[int, float]:
    """The network community profile: the lowest conductance at each community size, by size."""
    shares = _Shares(network, partition)
    return lowest_by_size(shares.sizes, shares.conductance())


def lowest_by_size(sizes: Ints, values: Floats) -> dict[int, float]:
    order = np.lexsort((values, sizes))
    distinct, first = np.unique(sizes[order], return_index=True)
    return dict(zip(distinct.tolist(), values[order[first]].tolist(), strict=True))


def disconnected(network: NetworkLike, partition: Partition) -> list[int]:
    """The communities whose members are not all linked within it, by their place in the order."""
    network = as_network(network)
    labels = labelling(network.nodes, partition).labels
    sources, targets, weights = edges_of(network)
    inside = (labels[sources] == labels[targets]) & (weights > 0)
    links = sparse.csr_array(
        (weights[inside], (sources[inside], targets[inside])), shape=(network.n_nodes,) * 2
    )
    piece = sparse.csgraph.connected_components(links, directed=False)[1]
    first_of_piece = np.unique(piece, return_index=True)[1]
    return list(np.flatnonzero(np.bincount(labels[first_of_piece]) > 1).tolist())


def nmi(first: Partition, second: Partition) -> float:
    """Normalised mutual information, 2 I / (H₁ + H₂): 1 for equal partitions, 0 for unrelated.

    >>> nmi([0, 0, 1, 1], ["b", "b", "a", "a"]), nmi([0, 0, 1, 1], [0, 1, 0, 1])
    (1.0, 0.0)
    """
    separate, joint = _entropies(*aligned(first, second))
    return max(0.0, 2 * (separate - joint) / separate) if separate else 1.0


def with_known(labels: Ints, groups: Sequence[Any]) -> tuple[Ints, list[Any]]:
    """The nodes that have a group, and their groups."""
    known = [i for i, group in enumerate(groups) if group is not None and group == group]
    return labels[known], [groups[i] for i in known]


def voi(first: Partition, second: Partition) -> float:
    """Variation of information over log N: 0 for equal partitions, and at most 1."""
    a, b = aligned(first, second)
    separate, joint = _entropies(a, b)
    return max(0.0, (2 * joint - separate) / math.log(len(a))) if len(a) > 1 else 0.0


class _Shares:
    """Each community's shares of the total weight. An undirected edge is an arc each way."""

    def __init__(self, network: NetworkLike, partition: Partition) -> None:
        network = as_network(network)
        labels = labelling(network.nodes, partition).labels
        sources, targets, weights = edges_of(network)
        if not network.directed:
            sources, targets = np.append(sources, targets), np.append(targets, sources)
            weights = np.tile(weights, 2)
        weights = _ratio(weights, weights.max(initial=0))  # so that the sum cannot overflow
        weights = _ratio(weights, weights.sum())
        a, b = self.arc_ends = labels[sources], labels[targets]
        self.sizes = np.bincount(labels)
        self.is_link = ((sources != targets) & (weights > 0)).astype(np.float64)
        self.cut_arcs = weights * (a != b)
        self.cut = self._total(a, self.cut_arcs)
        self.inside = self._total(a, weights * (a == b))
        self.leaving = self._total(a, weights)
        self.arriving = self._total(b, weights)

    def conductance(self) -> Floats:
        return _ratio(self.cut, self.leaving)

    def _total(self, labels: Ints, weights: Floats) -> Floats:
        return np.bincount(labels, weights, len(self.sizes)).astype(np.float64)


def _ratio(top: Floats, bottom: Floats | float) -> Floats:
    """The quotient, or 0 where there is nothing to divide by."""
    quotient = np.zeros(len(top))
    np.divide(top, bottom, out=quotient, where=np.greater(bottom, 0))
    return quotient


def _entropies(a: Ints, b: Ints) -> tuple[float, float]:
    """H(a) + H(b), and H(a, b)."""
    return _entropy(a) + _entropy(b), _entropy(a.astype(np.int64) * len(b) + b)


def _entropy(labels: Ints) -> float:
    # Sorted, so that equal partitions give equal sums to the last bit.
    shares = np.sort(np.unique(labels, return_counts=True)[1]) / max(len(labels), 1)
    return float(-(shares * np.log(shares)).sum())
