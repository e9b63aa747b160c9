"""The map equation computed without lpaf: from its definition, and by Infomap."""

import infomap
import networkx as nx
import numpy as np


class MapEquation:
    """Rosvall and Bergstrom's Eq. 1, as entropies of codebooks, on a dense matrix."""

    def __init__(self, graph, markov_time=1):
        self.nodes = list(graph)
        weights = nx.to_numpy_array(graph)
        if graph.is_directed() and weights.any():
            out = weights.sum(axis=1)
            follow = weights / np.where(out > 0, out, 1)[:, None]
            rates = np.linalg.solve(np.eye(len(out)) - 0.85 * follow.T, out / out.sum())
            weights = rates[:, None] * follow
        self.links = weights / (weights.sum() or 1)
        self.visits = self.links.sum(axis=0)
        self.links *= markov_time

    def __call__(self, label_of):
        entries, modules = [], 0.0
        for label in set(label_of.values()):
            inside = np.array([label_of[node] == label for node in self.nodes])
            entries.append(self.links[~inside][:, inside].sum())
            modules += _codebook([self.links[inside][:, ~inside].sum(), *self.visits[inside]])
        return _codebook(entries) + modules

    def of_tree(self, paths):
        """The hierarchical L of Rosvall and Bergstrom (2011), given a path for each node."""
        modules = {path[:k] for path in paths for k in range(len(path) + 1)}
        inside = {m: np.array([path[: len(m)] == m for path in paths]) for m in modules}
        length = 0.0
        for module, members in inside.items():
            children = (inside[m] for m in modules if m and m[:-1] == module)
            entries = [self.links[~child][:, child].sum() for child in children]
            visits = self.visits[[path == module for path in paths]]
            length += _codebook([self.links[members][:, ~members].sum(), *entries, *visits])
        return length

    def flow(self, label_of, label):
        return self.visits[[label_of[node] == label for node in self.nodes]].sum()


def _codebook(rates):
    rates = np.array([rate for rate in rates if rate > 0])
    return float(-(rates * np.log2(rates / rates.sum())).sum())


def infomap_codelength(graph, labels, markov_time=1):
    network = infomap.Network()
    for u, v, weight in nx.convert_node_labels_to_integers(graph).edges(data="weight", default=1):
        network.add_link(u, v, weight)
    linked = {i: int(labels[i]) for i, node in enumerate(graph) if graph.degree(node)}
    options = {"two_level": True, "no_infomap": True, "directed": graph.is_directed()}
    return infomap.run(
        network, initial_partition=linked, markov_time=markov_time, **options
    ).codelength


def infomap_tree_codelength(graph, tree_file, markov_time=1):
    """The L of a .tree file whose ids are the graph's nodes."""
    network = infomap.Network()
    for u, v, weight in graph.edges(data="weight", default=1):
        network.add_link(u, v, weight)
    options = {"no_infomap": True, "directed": graph.is_directed(), "markov_time": markov_time}
    return infomap.run(network, cluster_data=str(tree_file), **options).codelength
