"""A partition as a whole, and its communities one by one."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from lpaf import metrics
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import flow_of, link_flows
from lpaf.core.network import edges_of
from lpaf.core.partition import Partition, labelling

_LEADERS = 3


@dataclass(frozen=True)
class Summary:
    n_communities: int
    codelength: float
    one_community: float
    """L with all nodes in one community."""
    saving: float
    """How much shorter L is than that, as a share. At 0 or below, no structure was found."""
    modularity: float
    modularity_density: float
    disconnected: list[int]
    n_isolated: int
    """Nodes without an edge to another. Each is a community of its own, unless put in one."""


@dataclass(frozen=True)
class Community:
    number: int
    size: int
    flow: float
    conductance: float
    density: float
    """The share of its pairs that are linked, whatever the weight; ordered pairs if directed."""
    members: tuple[Hashable, ...] = field(repr=False)
    """By falling flow."""

    @property
    def leaders(self) -> tuple[Hashable, ...]:
        return self.members[:_LEADERS]


def summary(network: NetworkLike, partition: Partition) -> Summary:
    network = as_network(network)
    labels, names = labelling(network.nodes, partition)
    length, one = (metrics.codelength(network, each) for each in (labels, labels * 0))
    return Summary(
        n_communities=len(names),
        codelength=length,
        one_community=one,
        saving=round(1 - length / one, 12) if one else 0.0,
        modularity=metrics.modularity(network, labels),
        modularity_density=metrics.modularity_density(network, labels),
        disconnected=metrics.disconnected(network, labels),
        n_isolated=int((np.diff(flow_of(network).indptr) == 0).sum()),
    )


def communities(network: NetworkLike, partition: Partition) -> list[Community]:
    """
    >>> import lpaf
    >>> result = lpaf.detect(lpaf.load("karate"), seed=1)
    >>> communities(result.network, result)[0].leaders
    ('34', '33', '32')
    """
    network = as_network(network)
    labels = labelling(network.nodes, partition).labels
    visits, sizes = flow_of(network).nodes["flow"], np.bincount(labels)
    sources, targets, weights = edges_of(network)
    inner = (labels[sources] == labels[targets]) & (sources != targets) & (weights > 0)
    pairs = sizes * (sizes - 1) / (1 if network.directed else 2)
    densities = np.bincount(labels[sources[inner]], minlength=len(sizes)) / np.maximum(pairs, 1)
    ranked = np.lexsort((-visits.round(14), labels)).tolist()
    columns = (sizes, np.bincount(labels, visits), metrics.conductance(network, labels), densities)
    rows = zip((sizes.cumsum() - sizes).tolist(), *(each.tolist() for each in columns), strict=True)
    return [
        Community(
            number,
            size,
            flow,
            conductance,
            density,
            tuple(network.nodes[i] for i in ranked[first : first + size]),
        )
        for number, (first, size, flow, conductance, density) in enumerate(rows)
    ]


def flows_between(network: NetworkLike, partition: Partition) -> sparse.csr_array:
    """The share of the walk's steps that go from each community (row) to each (column)."""
    network = as_network(network)
    labels, names = labelling(network.nodes, partition)
    links = link_flows(network).tocoo()
    return sparse.csr_array((links.data, (labels[links.row], labels[links.col])), (len(names),) * 2)
