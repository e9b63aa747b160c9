"""A partition as a whole, and its communities one by one."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from lpaf import metrics
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.cuts import WeightShares, ratio_or_zero
from lpaf.core.flow import flow_of, link_flows
from lpaf.core.partition import Partition, labelling, markov_time_of, names_of
from lpaf.support.arrays import Floats

_N_LEADERS = 3


@dataclass(frozen=True)
class Summary:
    """The scores of a whole partition, as `summary` returns them.

    Attributes
    ----------
    n_communities : int
        The number of communities.
    codelength : float
        The map equation L, in bits per step.
    one_community : float
        L with all nodes in one community, in bits per step.
    saving : float
        1 − `codelength` / `one_community`. At 0 or below, one community is at least as short.
    modularity : float
        Q, as in `lpaf.metrics.modularity`.
    modularity_density : float
        Qds, as in `lpaf.metrics.modularity_density`.
    disconnected : list of int
        The numbers of the communities that are in several pieces.
    n_isolated : int
        The number of nodes that exchange no flow with another node. `lpaf.detect` leaves each in a
        community of its own, unless `initial` put it in another.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> scores = lpaf.analysis.summary(karate, karate.attributes["truth"])
    >>> round(scores.codelength, 4), round(scores.one_community, 4)
    (4.4089, 4.7044)
    """

    n_communities: int
    codelength: float
    one_community: float
    saving: float
    modularity: float
    modularity_density: float
    disconnected: list[int]
    n_isolated: int


@dataclass(frozen=True)
class Community:
    """One community of a partition, as `communities` returns it.

    Attributes
    ----------
    number : int
        Its number, from 0.
    size : int
        The number of its nodes.
    flow : float
        The share of its steps that the random walk spends in it.
    conductance : float
        The share of its edges' weight that leads out of it, as in `lpaf.metrics.conductance`.
        If the network is directed, only outgoing edges count: 0 means that there is no way out.
    density : float
        The share of its pairs of nodes that are linked, whatever the weight. The pairs are ordered
        if the network is directed. A single node has density 0.
    members : tuple of hashable
        The names of its nodes, by falling flow.
    in_conductance : float
        The share of the weight arriving at its nodes that comes from outside. It equals
        `conductance` unless the network is directed.
    name : str or None
        The name that `Result.rename` gave it, if any.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> first = lpaf.analysis.communities(karate, result)[0]
    >>> first.size, round(first.flow, 2), first.leaders
    (17, 0.5, ('34', '33', '32'))
    """

    number: int
    size: int
    flow: float
    conductance: float
    density: float
    members: tuple[Hashable, ...] = field(repr=False)
    in_conductance: float
    name: str | None = None

    @property
    def leaders(self) -> tuple[Hashable, ...]:
        """The names of the three members with most flow, or of all if there are fewer."""
        return self.members[:_N_LEADERS]


def summary(network: NetworkLike, partition: Partition) -> Summary:
    """Score a partition as a whole.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    Summary
        A record of `n_communities`, `codelength`, `one_community`, `saving`, `modularity`,
        `modularity_density`, `disconnected` and `n_isolated`.

    See Also
    --------
    chance_range : The saving to expect from a network without groups.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> scores = lpaf.analysis.summary(karate, result)
    >>> scores.n_communities, round(scores.saving, 3), scores.disconnected
    (3, 0.083, [])
    """
    network = as_network(network)
    labels, names = labelling(network.nodes, partition)
    time = markov_time_of(partition)
    length, one = (metrics.codelength(network, x, markov_time=time) for x in (labels, labels * 0))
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
    """Describe each community of a partition.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    list of Community
        For each community in order, a record of its `number`, `name`, `size`, `flow`,
        `conductance`, `in_conductance`, `density`, `members` and `leaders`.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> for community in lpaf.analysis.communities(karate, result):
    ...     print(community.number, community.size, community.leaders)
    0 17 ('34', '33', '32')
    1 12 ('1', '3', '2')
    2 5 ('6', '7', '5')
    """
    network = as_network(network)
    labels = labelling(network.nodes, partition).labels
    shares, names = WeightShares(network, labels), names_of(partition)
    visits = flow_of(network).nodes["flow"]
    ranked = [network.nodes[i] for i in np.lexsort((-visits.round(14), labels)).tolist()]
    ends = shares.sizes.cumsum().tolist()
    flows, densities = np.bincount(labels, visits).tolist(), shares.density().tolist()
    outwards = shares.conductance().tolist()
    inwards = in_conductance(shares).tolist() if network.directed else outwards
    return [
        Community(
            number=k,
            size=size,
            flow=flows[k],
            conductance=outwards[k],
            density=densities[k],
            members=tuple(ranked[ends[k] - size : ends[k]]),
            in_conductance=inwards[k],
            name=names.get(k),
        )
        for k, size in enumerate(shares.sizes.tolist())
    ]


def in_conductance(shares: WeightShares) -> Floats:
    """Return each community's conductance with the edges reversed."""
    entering = np.bincount(shares.arc_ends[1], shares.cut_arcs, len(shares.sizes))
    return ratio_or_zero(entering.astype(np.float64), shares.arriving)


def flows_between(network: NetworkLike, partition: Partition) -> sparse.csr_array:
    """Return the flow of the random walk from each community to each.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    scipy.sparse.csr_array
        The share of the walk's steps that go from the row's community to the column's. The
        diagonal holds the steps within a community. The entries sum to 1 if there is any flow.

    Examples
    --------
    >>> import networkx as nx
    >>> flows_between(nx.path_graph(5), [{0, 1, 2}, {3, 4}]).toarray().tolist()
    [[0.5, 0.125], [0.125, 0.25]]
    """
    network = as_network(network)
    labels, names = labelling(network.nodes, partition)
    links = link_flows(network).tocoo()
    return sparse.csr_array((links.data, (labels[links.row], labels[links.col])), (len(names),) * 2)
