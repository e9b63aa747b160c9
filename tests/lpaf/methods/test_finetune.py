from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import lpaf
from lpaf import metrics
from lpaf.core.network import plain_links
from lpaf.methods.fiedler import fiedler_order
from tests.strategies import graphs


@given(graphs(directed=False, loops=False, least_edges=1))
def test_finetune_ends_where_no_cut_and_no_merge_raises_qds(graph):
    graph.remove_nodes_from(list(nx.isolates(graph)))
    result = lpaf.detect(graph, method="finetune")
    network, labels = result.network, result.labels
    rivals = [
        np.where(labels == b, a, labels)
        for a, b in combinations(set(labels), 2)
        if nx.cut_size(graph, result.communities[a], result.communities[b])
    ]
    links = plain_links(network)
    for members in (np.flatnonzero(labels == label) for label in set(labels)):
        if len(members) > 1:
            order = members[fiedler_order(links[members][:, members])]
            rivals += [
                np.where(np.isin(np.arange(len(labels)), order[:cut]), -1, labels)
                for cut in range(1, len(order))
            ]
    found = metrics.modularity_density(network, labels)
    assert all(metrics.modularity_density(network, rival) <= found + 1e-9 for rival in rivals)


@pytest.mark.parametrize(
    "graph",
    [nx.random_geometric_graph(n, r, seed=2) for n, r in [(60, 0.3), (300, 0.15)]]
    + [nx.path_graph(400)],
)
def test_the_order_is_that_of_networkxs_fiedler_vector(graph):
    values = nx.fiedler_vector(graph, method="tracemin_lu", tol=1e-12, seed=1)
    steps = np.diff(values[fiedler_order(nx.to_scipy_sparse_array(graph, dtype=float))])
    assert (steps > -1e-6).all() or (steps < 1e-6).all()
