"""Two partitions of one network, community against community."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.partition import Partition, labelling


@dataclass(frozen=True)
class Match:
    partners: dict[int, int]
    """For each community of the second partition that has one, its counterpart in the first."""
    differing: list[Hashable]
    """The nodes whose two communities are not counterparts."""


def match(network: NetworkLike, first: Partition, second: Partition) -> Match:
    """Pair the communities one to one, so that as few nodes as possible differ.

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
    # Each community may also take a partner of its own that stands for none, and is worth least.
    options = sparse.hstack([shared, sparse.eye_array(len(b_names))], format="csr")
    partner = sparse.csgraph.min_weight_full_bipartite_matching(options, maximize=True)[1]
    return Match(
        {k: other for k, other in enumerate(partner.tolist()) if other < len(a_names)},
        [nodes[i] for i in np.flatnonzero(partner[b] != a)],
    )
