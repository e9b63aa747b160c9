"""The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre 2008), from NetworKit."""

from lpaf.core.network import Network, build_network, edges_of
from lpaf.support.arrays import Ints
from lpaf.support.networkit import run_networkit


def find(network: Network, seed: int) -> Ints:
    """Return Louvain's labels. NetworKit needs an undirected graph, so opposite edges add up."""
    edges = edges_of(network)
    edges = edges._replace(weights=edges.weights / edges.weights.max())
    if network.directed:
        edges = edges_of(build_network(network.nodes, edges, directed=False))
    labels: Ints = run_networkit("louvain", network.n_nodes, tuple(edges), seed=seed)
    return labels
