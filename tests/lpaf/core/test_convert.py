import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy import sparse

import lpaf
from lpaf.core.convert import as_network
from tests.strategies import graphs


@given(graphs())
def test_a_graph_comes_back_whole(graph):
    assert nx.utils.graphs_equal(as_network(graph).to_networkx(), graph)


@given(graphs(directed=False))
def test_a_matrix_is_its_graph(graph):
    network = as_network(nx.to_scipy_sparse_array(graph))
    assert nx.utils.graphs_equal(network.to_networkx(), graph)


@pytest.mark.parametrize("kind", [sparse.coo_matrix, sparse.csc_array, sparse.lil_array])
def test_an_asymmetric_matrix_is_directed(kind):
    network = as_network(kind(np.array([[0, 2], [0, 0]])))
    assert network.directed
    assert list(network.to_networkx().edges(data="weight")) == [(0, 1, 2)]


def test_parallel_edges_add_up():
    network = as_network(nx.MultiGraph([("a", "b"), ("b", "a", {"weight": 2}), ("b", "c")]))
    assert list(network.to_networkx().edges(data="weight")) == [("a", "b", 3), ("b", "c", 1)]
    assert "1 parallel edge" in network.notes[0]


def test_nodes_may_be_anything_hashable():
    nodes = [(0, 1), frozenset("ab"), 1, "1", 2.5]
    assert lpaf.detect(nx.complete_graph(nodes), seed=1).communities == [set(nodes)]


@pytest.mark.parametrize("weight", [-1, float("nan"), float("inf"), "heavy"])
def test_a_bad_weight_names_its_edge(weight):
    with pytest.raises(lpaf.InputError, match="from 'b' to 'c' has weight"):
        lpaf.detect(nx.MultiGraph([("a", "b"), ("b", "c", {"weight": weight}), ("b", "c")]))


@pytest.mark.parametrize(
    ("rows", "message"),
    [([[0, -1], [-1, 0]], "weight -1"), ([[0, np.nan], [1, 0]], "nan"), ([[1, 1]], "square")],
)
def test_a_bad_matrix_is_refused(rows, message):
    with pytest.raises(lpaf.InputError, match=message):
        lpaf.detect(sparse.csr_array(np.array(rows)))


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_the_scale_of_weights_does_not_matter(scale):
    matrix = nx.to_scipy_sparse_array(lpaf.load("lesmis").to_networkx())
    assert (
        lpaf.detect(matrix * scale, seed=1).communities == lpaf.detect(matrix, seed=1).communities
    )


@pytest.mark.parametrize(
    ("order", "released"),
    [
        (range(12), [[0, 1, 2, 11], [3, 4, 5, 6], [7, 8, 9, 10]]),
        (range(11, -1, -1), [[0, 9, 10, 11], [1, 2, 3, 4], [5, 6, 7, 8]]),
    ],
)
def test_what_a_seed_gives_follows_the_order_of_the_nodes_but_not_of_the_edges(order, released):
    ring = list(nx.cycle_graph(12).edges)
    for edges in (ring, ring[::-1]):
        graph = nx.empty_graph(order)
        graph.add_edges_from(edges)
        assert sorted(map(sorted, lpaf.detect(graph, seed=1).communities)) == released
