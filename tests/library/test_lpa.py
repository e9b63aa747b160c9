from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import lpaf
from tests.library.test_paper import PAPER, SMALL
from tests.oracles import MapEquation
from tests.strategies import graphs, seeds


def votes_at(graph, labels, node):
    votes = Counter()
    for u, v, weight in graph.edges(data="weight"):
        if u != v and node in (u, v):
            votes[labels[v if u == node else u]] += weight
    return votes


def is_content(graph, labels, node):
    votes = votes_at(graph, labels, node)
    return votes[labels[node]] >= max(votes.values(), default=0) - 1e-9


@given(graphs(), seeds)
def test_each_visit_follows_the_majority_until_all_are_content(graph, seed):
    labels, length = {node: node for node in graph}, MapEquation(graph)
    for event in lpaf.steps(graph, seed=seed, method="lpa"):
        if event.kind in ("sweep", "finish"):
            assert all(is_content(graph, labels, node) for node in graph) == (
                event.kind == "finish"
            )
        elif event.kind != "start":
            assert dict(event.candidates) == pytest.approx(votes_at(graph, labels, event.node))
            before, labels[event.node] = length(labels), event.new
            assert is_content(graph, labels, event.node)
            assert event.delta == pytest.approx(length(labels) - before, abs=1e-9)
        assert event.codelength == pytest.approx(length(labels), abs=1e-9)
    assert lpaf.metrics.voi(lpaf.detect(graph, seed=seed, method="lpa"), labels) == 0


def test_a_nodes_own_label_has_no_edge_in_a_tie():
    kept = []
    for seed in range(900):
        events = lpaf.steps(nx.star_graph(3), seed=seed, method="lpa", initial=[1, 1, 2, 3])
        first = next(event for event in events if event.kind in ("move", "stay"))
        kept += [first.kind == "stay"] * (first.node == 0)
    assert np.mean(kept) == pytest.approx(1 / 3, abs=0.1)


@pytest.mark.parametrize("name", SMALL)
def test_mean_modularity_is_the_papers(name):
    network = lpaf.load(name)
    runs = (lpaf.detect(network, seed=seed, method="lpa") for seed in range(600))
    mean = np.mean([lpaf.metrics.modularity(network, run) for run in runs])
    assert mean == pytest.approx(float(PAPER["modularity", name, "lpa"]), abs=0.01)
