"""Measures of a partition, and of the agreement between two.

`help(lpaf)` lists the forms of a partition. Each function raises `InputError` if a partition does
not give each node exactly one community. Except in `codelength`, which follows Infomap, a
self-loop adds twice to an undirected node's degree, as in networkx.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from lpaf.core import mapequation
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.cuts import WeightShares
from lpaf.core.flow import checked_markov_time, flow_at
from lpaf.core.hierarchy import Hierarchy, tree_of
from lpaf.core.network import edges_of
from lpaf.core.partition import Partition, aligned, labelling
from lpaf.core.series import is_missing
from lpaf.core.tree import tree_codelength
from lpaf.support.arrays import Floats, Ints

__all__ = [
    "ami",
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


def codelength(
    network: NetworkLike, partition: Partition | Hierarchy, *, markov_time: float = 1
) -> float:
    """Return the map equation L: the bits per step needed to describe a random walk.

    A directed walk teleports in 15 % of its steps, which are not recorded, as in Infomap.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets, sequence of labels or Hierarchy
        The community of each node, or a tree of `lpaf.analysis.hierarchy`, whose paths are scored.
    markov_time : float, default 1
        The factor on each link's flow, as in `lpaf.detect`. A result's own time is not used unless
        you pass it, so that the lengths of any two partitions can be compared.

    Returns
    -------
    float
        L [1]_, or a tree's L [2]_, in bits per step. Lower is better; it is 0 without edges.

    Examples
    --------
    >>> import lpaf
    >>> round(lpaf.metrics.codelength(lpaf.load("karate"), [0] * 34), 6)
    4.704423

    References
    ----------
    .. [1] M. Rosvall and C. T. Bergstrom, PNAS 105, 1118 (2008).
    .. [2] M. Rosvall and C. T. Bergstrom, PLoS ONE 6, e18209 (2011).
    """
    network = as_network(network)
    flow = flow_at(network, checked_markov_time(markov_time))
    if isinstance(partition, Hierarchy):
        return tree_codelength(flow, tree_of(network, partition))
    labels = labelling(network.nodes, partition).labels
    return mapequation.codelength(flow, mapequation.tally(flow, labels))


def modularity(network: NetworkLike, partition: Partition) -> float:
    """Return the modularity Q: the share of weight inside communities, less that due to chance.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    float
        Q [1]_, or its directed form [2]_. Higher is better; it is below 1, and 0 without edges.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> round(lpaf.metrics.modularity(karate, karate.attributes["truth"]), 4)
    0.3718

    References
    ----------
    .. [1] M. E. J. Newman and M. Girvan, Phys. Rev. E 69, 026113 (2004).
    .. [2] E. A. Leicht and M. E. J. Newman, Phys. Rev. Lett. 100, 118703 (2008).
    """
    shares = WeightShares(network, partition)
    return float((shares.inside - shares.leaving * shares.arriving).sum())


def modularity_density(network: NetworkLike, partition: Partition) -> float:
    """Return the modularity density Qds: Q weighted by density, less a penalty for splits.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    float
        Qds; higher is better. Its densities count edges, not weights, and a single node's is 0.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> round(lpaf.metrics.modularity_density(karate, karate.attributes["truth"]), 4)
    0.1823

    References
    ----------
    .. [1] M. Chen, T. Nguyen and B. K. Szymanski, "A new metric for quality of network community
       structure".
    """
    shares = WeightShares(network, partition)
    sizes, (a, b) = shares.sizes.astype(np.float64), shares.arc_ends
    density = shares.density()
    inner = shares.inside * density - shares.leaving * shares.arriving * density**2
    # The penalty is the share of weight between two communities, times the density between them.
    arcs = sparse.csr_array((shares.is_link, (a, b)), shape=(len(sizes), len(sizes)))
    between = arcs.multiply(sparse.csr_array((shares.cut_arcs, (a, b)), shape=arcs.shape)).tocoo()
    split_penalty = between.data / (sizes[between.row] * sizes[between.col])
    return float(inner.sum() - split_penalty.sum())


def conductance(network: NetworkLike, partition: Partition) -> Floats:
    """Return each community's cut over its own volume: the share of its weight that leads out.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    numpy.ndarray of float
        From 0 to 1, in the order of a list of sets, or else of the sorted labels. In a directed
        network only outgoing edges count, so a community with no way out has conductance 0, however
        much leads in; `lpaf.analysis.communities` has that too. One without edges also has 0.

    Examples
    --------
    >>> import networkx as nx
    >>> conductance(nx.path_graph(5), [{0, 1, 2}, {3, 4}]).round(2).tolist()
    [0.2, 0.33]
    """
    return WeightShares(network, partition).conductance()


def mixing(network: NetworkLike, partition: Partition) -> float:
    """Return the mixing parameter μ: the share of all edge weight that runs between communities.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    float
        From 0 to 1, and 0 without edges.

    Examples
    --------
    >>> import networkx as nx
    >>> mixing(nx.path_graph(5), [{0, 1, 2}, {3, 4}])
    0.25
    """
    return float(WeightShares(network, partition).cut.sum())


def ncp(network: NetworkLike, partition: Partition) -> dict[int, float]:
    """Return the network community profile: the lowest conductance at each community size.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    dict of int to float
        The lowest `conductance` for each number of nodes that a community has, smallest first.

    Examples
    --------
    >>> import networkx as nx
    >>> ncp(nx.path_graph(5), [{0}, {1, 2, 3}, {4}])
    {1: 1.0, 3: 0.3333333333333333}

    References
    ----------
    .. [1] J. Leskovec, K. J. Lang, A. Dasgupta and M. W. Mahoney, Internet Math. 6, 29 (2009).
    """
    shares = WeightShares(network, partition)
    return lowest_by_size(shares.sizes, shares.conductance())


def disconnected(network: NetworkLike, partition: Partition) -> list[int]:
    """Return the communities that their own edges do not connect, direction aside.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    list of int
        Their positions from 0, in the order of `conductance`. An edge of weight 0 connects nothing.

    Examples
    --------
    >>> import networkx as nx
    >>> disconnected(nx.path_graph(4), [{1, 2}, {0, 3}])
    [1]
    """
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
    """Return the normalised mutual information of two partitions, 2 I / (H₁ + H₂).

    Parameters
    ----------
    first, second : Result, mapping, list of sets or sequence of labels
        Partitions of the same nodes, matched by name, or by position for a sequence of labels.

    Returns
    -------
    float
        From 0 for independent partitions to 1 for equal ones, whatever their labels are called.

    See Also
    --------
    ami : The same, corrected for the agreement that many small groups reach by chance.

    Examples
    --------
    >>> nmi([0, 0, 1, 1], ["b", "b", "a", "a"]), nmi([0, 0, 1, 1], [0, 1, 0, 1])
    (1.0, 0.0)

    References
    ----------
    .. [1] L. Danon, A. Díaz-Guilera, J. Duch and A. Arenas, J. Stat. Mech. P09008 (2005).
    """
    separate, joint = _entropies(*aligned(first, second))
    return max(0.0, 2 * (separate - joint) / separate) if separate else 1.0


def ami(first: Partition, second: Partition) -> float:
    """Return the adjusted mutual information of two partitions: NMI corrected for chance.

    It is (I − E) / ((H₁ + H₂) / 2 − E), where E is the mean of I over all ways to deal the nodes
    into groups of the same sizes. Unlike NMI, it does not grow with the number of groups.

    Parameters
    ----------
    first, second : Result, mapping, list of sets or sequence of labels
        Partitions of the same nodes, matched by name, or by position for a sequence of labels.

    Returns
    -------
    float
        1 for equal partitions, near 0 for unrelated ones, and negative for less than chance gives.

    Examples
    --------
    >>> pairs, halves = [0, 0, 1, 1, 2, 2, 3, 3], [0, 1, 0, 0, 0, 1, 1, 1]
    >>> round(nmi(pairs, halves), 2), round(ami(pairs, halves), 2)
    (0.33, 0.07)

    References
    ----------
    .. [1] N. X. Vinh, J. Epps and J. Bailey, J. Mach. Learn. Res. 11, 2837 (2010).
    """
    a, b = aligned(first, second)
    separate, joint = _entropies(a, b)
    if separate == 2 * joint:  # Equal partitions, for some of which the formula is 0 / 0.
        return 1.0
    sizes = np.bincount(a), np.bincount(b)
    if any(len(each) in (1, len(a)) for each in sizes):  # Chance always gives the same I.
        return 0.0
    expected = _expected_information(*sizes)
    return (separate - joint - expected) / (separate / 2 - expected)


def voi(first: Partition, second: Partition) -> float:
    """Return the variation of information between two partitions of N nodes, divided by log N.

    Parameters
    ----------
    first, second : Result, mapping, list of sets or sequence of labels
        Partitions of the same nodes, matched by name, or by position for a sequence of labels.

    Returns
    -------
    float
        A distance, from 0 for equal partitions to 1 for one community against every node alone.

    Examples
    --------
    >>> voi([0, 0, 1, 1], ["b", "b", "a", "a"]), voi([0, 0, 0, 0], [0, 0, 1, 1])
    (0.0, 0.5)

    References
    ----------
    .. [1] M. Meilă, J. Multivariate Anal. 98, 873 (2007).
    """
    a, b = aligned(first, second)
    separate, joint = _entropies(a, b)
    return max(0.0, (2 * joint - separate) / math.log(len(a))) if len(a) > 1 else 0.0


def lowest_by_size(sizes: Ints, values: Floats) -> dict[int, float]:
    """Return the lowest of the values at each size, smallest size first."""
    order = np.lexsort((values, sizes))
    distinct, first = np.unique(sizes[order], return_index=True)
    return dict(zip(distinct.tolist(), values[order[first]].tolist(), strict=True))


def with_known(labels: Ints, groups: Sequence[Any]) -> tuple[Ints, list[Any]]:
    """Return the labels and groups of the nodes whose group is not None, NaN or the like."""
    known = [i for i, group in enumerate(groups) if not is_missing(group)]
    return labels[known], [groups[i] for i in known]


def _expected_information(first: Ints, second: Ints) -> float:
    """Return the mean mutual information of random partitions with these sizes of groups.

    The overlap of two groups is hypergeometric. It depends only on their sizes, so each pair of
    sizes is worked out once.
    """
    from scipy.special import gammaln  # slow to import

    n = int(first.sum())
    log_factorial = gammaln(np.arange(1, n + 2))

    def log_choose(total: Ints | int, chosen: Ints | int) -> Any:
        return log_factorial[total] - log_factorial[chosen] - log_factorial[total - chosen]

    sizes, repeats = np.unique(second, return_counts=True)
    expected = 0.0
    for a, times in zip(*np.unique(first, return_counts=True), strict=True):
        least = np.maximum(1, a + sizes - n)
        n_overlaps = np.minimum(a, sizes) - least + 1
        # These arrays have an entry for each other size b, and each overlap that it can have.
        b = np.repeat(sizes, n_overlaps)
        shared = np.arange(len(b)) + np.repeat(least + n_overlaps - n_overlaps.cumsum(), n_overlaps)
        chance = np.exp(log_choose(b, shared) + log_choose(n - b, a - shared) - log_choose(n, a))
        information = shared / n * np.log(n * shared / (a * b))
        expected += times * (np.repeat(repeats, n_overlaps) * chance * information).sum()
    return float(expected)


def _entropies(a: Ints, b: Ints) -> tuple[float, float]:
    """Return H(a) + H(b), and the joint entropy H(a, b)."""
    return _entropy(a) + _entropy(b), _entropy(a.astype(np.int64) * len(b) + b)


def _entropy(labels: Ints) -> float:
    # Sorting makes equal partitions give equal sums to the last bit.
    shares = np.sort(np.unique(labels, return_counts=True)[1]) / max(len(labels), 1)
    return float(-(shares * np.log(shares)).sum())
