"""The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre 2008), from NetworKit."""

from typing import Any

import numpy as np

from lpaf.core.network import Edges, Network, build_network, edges_of
from lpaf.support.arrays import Ints
from lpaf.support.networkit import seeded_networkit


def find(network: Network, seed: int) -> Ints:
    """Return Louvain's labels. NetworKit needs an undirected graph, so opposite edges add up."""
    edges = edges_of(network)
    edges = edges._replace(weights=edges.weights / edges.weights.max())
    if network.directed:
        edges = edges_of(build_network(network.nodes, edges, directed=False))
    with seeded_networkit(seed) as networkit:
        graph = undirected_graph(networkit, network.n_nodes, edges)
        # NetworKit's other strategies visit the nodes in a fixed order and ignore the seed.
        louvain = networkit.community.PLM(graph, par="none randomized").run()
        return np.array(louvain.getPartition().getVector())


def undirected_graph(networkit: Any, n_nodes: int, edges: Edges) -> Any:
    # NetworKit reads the arrays' raw memory without checking their types.
    ends = edges.sources.astype(np.uint64), edges.targets.astype(np.uint64)
    return networkit.GraphFromCoo((np.array(edges.weights), ends), n=n_nodes, weighted=True)
