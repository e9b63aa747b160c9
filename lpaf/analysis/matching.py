"""Pairing the communities of two partitions of one network."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.partition import Partition, labelling


@dataclass(frozen=True)
class Match:
    """A one-to-one pairing of two partitions' communities, as `match` returns it.

    Attributes
    ----------
    partners : dict of int to int
        For each community of the second partition that has one, its counterpart in the first.
    differing : list of hashable
        The nodes whose two communities are not counterparts, in node order.

    Examples
    --------
    >>> import networkx as nx
    >>> pairing = match(nx.path_graph(5), [0, 0, 0, 0, 0], [0, 0, 1, 1, 1])
    >>> pairing.partners, pairing.differing
    ({1: 0}, [0, 1])
    """

    partners: dict[int, int]
    differing: list[Hashable]


def match(network: NetworkLike, first: Partition, second: Partition) -> Match:
    """Pair the communities of two partitions one to one, so that the fewest nodes differ.

    Communities that share no node are never paired.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that both partitions divide. Only its nodes matter.
    first, second : Result, mapping, list of sets or sequence of labels
        The two partitions.

    Returns
    -------
    Match
        A record of the `partners`, from the second partition's communities to the first's, and of
        the `differing` nodes.

    Examples
    --------
    >>> import networkx as nx
    >>> match(nx.path_graph(5), [0, 0, 0, 1, 1], [1, 1, 0, 0, 0])
    Match(partners={0: 1, 1: 0}, differing=[2])
    """
    nodes = as_network(network).nodes
    (a, a_names), (b, b_names) = labelling(nodes, first), labelling(nodes, second)
    if not nodes:
        return Match({}, [])
    shared = sparse.csr_array((np.ones(len(a)), (b, a)), (len(b_names), len(a_names)))
    shared.data += 1
    # A dummy column for each community lets it stay unpaired. Its weight of 1 stands for no shared
    # nodes, which is why the real overlaps were raised by 1.
    options = sparse.hstack([shared, sparse.eye_array(len(b_names))], format="csr")
    partner = sparse.csgraph.min_weight_full_bipartite_matching(options, maximize=True)[1]
    return Match(
        {k: other for k, other in enumerate(partner.tolist()) if other < len(a_names)},
        [nodes[i] for i in np.flatnonzero(partner[b] != a)],
    )
