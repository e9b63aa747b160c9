"""The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre 2008), from NetworKit."""

import numpy as np

from lpaf.arrays import Ints
from lpaf.network import Network, build_network, edges_of
from lpaf.toolkit import seeded_networkit, undirected_graph


def find(network: Network, seed: int) -> Ints:
    """NetworKit's version is for undirected networks, so opposite edges add up."""
    edges = edges_of(network)
    edges = edges._replace(weights=edges.weights / edges.weights.max())
    if network.directed:
        edges = edges_of(build_network(network.nodes, edges, directed=False))
    with seeded_networkit(seed) as networkit:
        graph = undirected_graph(networkit, network.n_nodes, edges)
        # Its other strategies visit the nodes in a fixed order, whatever the seed.
        louvain = networkit.community.PLM(graph, par="none randomized").run()
        return np.array(louvain.getPartition().getVector())
