"""Networks on which the engine has much to skip."""

import networkx as nx
import numpy as np

from lpaf.core.convert import as_network

MARKOV_TIMES = (1, 0.3, 1, 0.7, 1, 1.5, 4)


def with_hubs(seed, n_nodes):
    """By turns directed or not, sparse or with a giant community, and with weights of any size."""
    if seed % 3:
        graph = nx.DiGraph(nx.scale_free_graph(n_nodes, seed=seed))
    else:
        graph = nx.DiGraph(nx.scale_free_graph(n_nodes, 0.2, 0.75, 0.05, seed=seed))
    weights = np.random.default_rng(seed).lognormal(0, seed % 11 / 2, len(graph.edges))
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    return as_network(graph if seed % 2 else nx.Graph(graph))
