import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf.analysis.verdict import Verdict, verdict
from tests.matrices import BLOCKS, similarities
from tests.strategies import graphs, seeds


def matrix(noise=0.0, diagonal=0.0):
    values = similarities(noise)
    np.fill_diagonal(values, diagonal)
    return values


@pytest.mark.parametrize("method", ["lpaf", "lpaf-refined", "louvain", "lpa"])
@pytest.mark.parametrize(("noise", "diagonal"), [(0, 0), (0, 1), (0.1, 0), (0.1, 1)])
def test_a_similarity_matrix_is_called_dense_and_the_remedy_works(method, noise, diagonal):
    result = lpaf.detect(matrix(noise, diagonal), seed=1, method=method)
    said = verdict(result)
    assert "dense (100\xa0%" in said.text
    assert "No structure" not in said.text
    assert said.has_weak_edges
    assert not said.needs_shorter_time
    is_one = len(result.communities) == 1
    speaks_for_the_equation = "prefers one community here" in said.text
    assert speaks_for_the_equation == (is_one and method.startswith("lpaf"))
    filtered = lpaf.detect(result.network.filter(min_weight=0.4), seed=1)
    assert lpaf.metrics.ami(filtered, BLOCKS) == 1
    assert verdict(filtered) == Verdict()


def test_a_sparse_network_is_not_called_dense():
    result = lpaf.detect(nx.star_graph(20), seed=1)
    assert verdict(result) == Verdict("LPAf found no groups that shorten the description.")


def test_a_long_markov_time_is_named_as_the_cause():
    said = verdict(lpaf.detect(lpaf.load("karate"), seed=1, markov_time=8))
    assert said.text.startswith("At Markov time 8, LPAf")
    assert said.needs_shorter_time


def test_a_bad_start_or_partition_is_not_blamed_on_the_map_equation():
    graph = nx.barbell_graph(10, 0)
    assert verdict(lpaf.detect(graph, seed=1)) == Verdict()
    assert "Another may find groups" in verdict(lpaf.detect(graph, seed=1, initial=[0] * 20)).text
    nx.set_node_attributes(graph, {node: node % 2 for node in graph}, "parity")
    said = verdict(lpaf.detect(graph, method="attribute:parity"))
    assert said == Verdict("These groups do not shorten the description.")


@pytest.mark.parametrize(
    "graph", [nx.empty_graph(0), nx.empty_graph(3), nx.Graph([(0, 0), (1, 1)])]
)
def test_without_an_edge_between_two_nodes_there_is_nothing_to_find(graph):
    assert verdict(lpaf.detect(graph, seed=1)).text.startswith("No edge joins two nodes")


@given(graphs(loops=False), seeds, st.sampled_from(["lpaf", "lpa", "lpaf-refined"]))
def test_there_is_a_verdict_exactly_if_nothing_is_saved(graph, seed, method):
    result = lpaf.detect(graph, seed=seed, method=method)
    said = verdict(result)
    assert bool(said.text) == (lpaf.analysis.summary(graph, result).saving < 1e-9)
    linked = nx.Graph(graph).subgraph(node for node in graph if graph.degree(node))
    if "dense" in said.text:
        assert f"({100 * nx.density(linked):.0f}\xa0%" in said.text
