from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from tests.oracles import MapEquation
from tests.strategies import graphs, seeds


def votes_at(graph, labels, node, method):
    votes, plain = Counter(), nx.Graph(graph)
    for u, v, weight in graph.edges(data="weight"):
        if u != v and node in (u, v):
            strength = 1 + len(nx.common_neighbors(plain, u, v)) * (method == "nsdlpa")
            votes[labels[v if u == node else u]] += weight * strength
    return votes


@given(graphs(), seeds, st.sampled_from(["lpa", "nsdlpa"]))
def test_each_visit_follows_the_majority_until_all_are_content(graph, seed, method):
    labels, length = {node: node for node in graph}, MapEquation(graph)

    def is_content(node):
        votes = votes_at(graph, labels, node, method)
        return votes[labels[node]] >= max(votes.values(), default=0) - 1e-9

    for event in lpaf.steps(graph, seed=seed, method=method):
        if event.kind in ("sweep", "finish"):
            assert all(map(is_content, graph)) == (event.kind == "finish")
        elif event.kind != "start":
            votes = votes_at(graph, labels, event.node, method)
            assert dict(event.candidates) == pytest.approx(votes)
            before, labels[event.node] = length(labels), event.new
            assert is_content(event.node)
            assert event.delta == pytest.approx(length(labels) - before, abs=1e-9)
        assert event.codelength == pytest.approx(length(labels), abs=1e-9)
    assert lpaf.metrics.voi(lpaf.detect(graph, seed=seed, method=method), labels) == 0


def test_a_nodes_own_label_has_no_edge_in_a_tie():
    kept = []
    for seed in range(900):
        events = lpaf.steps(nx.star_graph(3), seed=seed, method="lpa", initial=[1, 1, 2, 3])
        first = next(event for event in events if event.kind in ("move", "stay"))
        kept += [first.kind == "stay"] * (first.node == 0)
    assert np.mean(kept) == pytest.approx(1 / 3, abs=0.1)
