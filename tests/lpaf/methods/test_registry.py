"""What all methods share, and those that come from other libraries."""

import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import lpaf
from lpaf import metrics
from lpaf.methods.registry import METHODS
from tests.oracles import MapEquation
from tests.strategies import graphs, seeds


@pytest.mark.parametrize("method", METHODS)
@given(graph=graphs(), seed=seeds)
def test_any_graph_gets_a_true_and_repeatable_result(method, graph, seed):
    heard = []
    result = lpaf.detect(graph, seed=seed, method=method)
    again = lpaf.detect(graph, seed=seed, method=method, hook=heard.append)
    assert (result.method, result.communities) == (method, again.communities)
    length = MapEquation(graph)(dict(zip(graph, result.labels, strict=True)))
    assert [result.codelength, heard[-1].codelength] == pytest.approx([length] * 2, abs=1e-9)
    assert all({node} in result.communities for node in nx.isolates(graph))


@pytest.mark.parametrize("method", METHODS)
def test_empty_and_tiny_networks(method):
    for n in (0, 1, 3):
        assert len(lpaf.detect(nx.empty_graph(n), method=method).communities) == n


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_weights_decide_whatever_their_scale(method, scale):
    graph = nx.complete_graph(8)
    for u, v in graph.edges:
        graph[u][v]["weight"] = scale * (50 if u % 2 == v % 2 else 1)
    assert metrics.nmi(lpaf.detect(graph, seed=1, method=method), [0, 1] * 4) == 1


@pytest.mark.parametrize("method", METHODS)
def test_the_seed_alone_decides_even_on_many_threads(method):
    def labels(seed):
        return lpaf.detect(lpaf.load("dolphins"), seed=seed, method=method).labels.tobytes()

    expected = [labels(seed) for seed in range(30)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(labels, range(30))) == expected
    assert (len(set(expected)) > 1) == METHODS[method].is_random


def test_infomap_follows_the_arrows():
    network = lpaf.load("celegans")
    undirected = lpaf.detect(nx.Graph(network.to_networkx()), seed=1, method="infomap")
    found = lpaf.detect(network, seed=1, method="infomap")
    assert found.codelength < metrics.codelength(network, undirected) - 0.1


def test_without_infomap_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "infomap", None)
    with pytest.raises(lpaf.InputError, match="pip install infomap"):
        lpaf.detect(lpaf.load("karate"), method="infomap")


def test_refusals_come_at_once():
    with pytest.raises(lpaf.InputError, match="its limit is 5,000 nodes"):
        lpaf.steps(lpaf.load("condmat"), method="finetune")
    with pytest.raises(lpaf.InputError, match="Louvain cannot start from"):
        lpaf.steps(nx.path_graph(2), method="louvain", initial=[0, 0])


def test_louvain_adds_up_opposite_edges():
    directed = nx.gnp_random_graph(60, 0.2, seed=1, directed=True)
    added = nx.from_numpy_array((matrix := nx.to_numpy_array(directed)) + matrix.T)
    for seed in range(5):
        ours, theirs = (lpaf.detect(g, seed=seed, method="louvain") for g in (directed, added))
        assert set(map(frozenset, ours.communities)) == set(map(frozenset, theirs.communities))


def test_finetune_takes_opposite_edges_whose_sum_would_overflow():
    graph = nx.barbell_graph(5, 0).to_directed()
    nx.set_edge_attributes(graph, 1e308, "weight")
    assert lpaf.detect(graph, method="finetune").labels.tolist() == [0] * 5 + [1] * 5


def test_an_array_is_no_seed():
    with pytest.raises(lpaf.InputError, match="The seed must be a whole number"):
        lpaf.detect(nx.path_graph(2), seed=np.arange(3))
