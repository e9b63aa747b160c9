"""The cuts and volumes of communities, from which modularity and conductance are computed."""

import numpy as np

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.network import Edges, Network, edges_of
from lpaf.core.partition import Partition, labelling
from lpaf.support.arrays import Floats, Ints


class WeightShares:
    """Each community's shares of the total edge weight. An undirected edge is an arc each way.

    `inside` is the share on arcs within the community, and `cut` on arcs from it to another.
    `leaving` and `arriving` are the shares on all arcs that start and that end at its nodes.
    For each arc, `arc_ends` has its two communities, `cut_arcs` its share if they differ, and
    `is_link` 1 unless it is a self-loop or has no weight.
    """

    def __init__(self, network: NetworkLike, partition: Partition) -> None:
        network = as_network(network)
        labels = labelling(network.nodes, partition).labels
        sources, targets, weights = arc_shares(network)
        a, b = self.arc_ends = labels[sources], labels[targets]
        self.sizes = np.bincount(labels)
        self.is_link = ((sources != targets) & (weights > 0)).astype(np.float64)
        self.cut_arcs = weights * (a != b)
        self.cut = self._total(a, self.cut_arcs)
        self.inside = self._total(a, weights * (a == b))
        self.leaving = self._total(a, weights)
        self.arriving = self._total(b, weights)

    def conductance(self) -> Floats:
        return ratio_or_zero(self.cut, self.leaving)

    def density(self) -> Floats:
        """Return the share of each community's ordered pairs of distinct nodes that are linked."""
        a, b = self.arc_ends
        pairs = self.sizes * (self.sizes - 1.0)
        return ratio_or_zero(self._total(a, self.is_link * (a == b)), pairs)

    def _total(self, labels: Ints, weights: Floats) -> Floats:
        return np.bincount(labels, weights, len(self.sizes)).astype(np.float64)


def arc_shares(network: Network) -> Edges:
    """Return the arcs, each with its share of the total weight."""
    sources, targets, weights = edges_of(network)
    if not network.directed:
        sources, targets = np.append(sources, targets), np.append(targets, sources)
        weights = np.tile(weights, 2)
    weights = ratio_or_zero(weights, weights.max(initial=0))  # so that the sum cannot overflow
    return Edges(sources, targets, ratio_or_zero(weights, weights.sum()))


def ratio_or_zero(top: Floats, bottom: Floats | float) -> Floats:
    """Return the quotient, or 0 where the divisor is 0."""
    quotient = np.zeros(len(top))
    np.divide(top, bottom, out=quotient, where=np.greater(bottom, 0))
    return quotient
