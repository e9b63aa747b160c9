import math
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import lpaf
from lpaf import analysis, metrics
from tests.strategies import partitioned_graphs

OURS = ["community", "flow", "degree", "strength", "participation", "move_cost"]


@given(partitioned_graphs())
def test_degree_strength_and_participation_agree_with_networkx(case):
    graph, labels = case
    table = analysis.node_table(graph, labels)
    assert table["degree"].to_dict() == dict(graph.degree)
    assert table["strength"].to_dict() == pytest.approx(dict(graph.degree(weight="weight")))
    to_community = {node: Counter() for node in graph}
    for u, v, weight in graph.edges(data="weight"):
        to_community[u][labels[v]] += weight
        to_community[v][labels[u]] += weight
    for node, weights in to_community.items():
        squares = sum((weight / weights.total()) ** 2 for weight in weights.values())
        expected = 1 - squares if weights else 0
        assert table.loc[node, "participation"] == pytest.approx(expected, abs=1e-12)


@given(partitioned_graphs())
def test_a_row_agrees_with_the_node_and_with_recomputing_each_move(case):
    graph, labels = case
    before = metrics.codelength(graph, labels)
    for row in analysis.node_table(graph, labels).itertuples():
        i, node = row.Index, analysis.node(graph, labels, row.Index)
        assert (row.community, row.flow) == (node.community, node.flow)
        costs = [
            metrics.codelength(graph, [*labels[:i], label, *labels[i + 1 :]]) - before
            for label in {labels[j] for j in nx.all_neighbors(graph, i)} - {labels[i]}
        ]
        for expected in (costs, node.move_costs.values()):
            cheapest = min(expected, default=math.nan)
            assert row.move_cost == pytest.approx(cheapest, abs=1e-9, nan_ok=True)


@given(partitioned_graphs())
def test_the_community_table_holds_the_records(case):
    table = analysis.community_table(*case)
    columns = ["size", "flow", "conductance", "density", "leaders", "members"]
    assert list(table) == columns + ["in_conductance"] * case[0].is_directed()
    assert table.to_dict("index") == {
        each.number: {name: getattr(each, name) for name in table}
        for each in analysis.communities(*case)
    }


@pytest.mark.parametrize(
    "names",
    [
        [(0, 1), (0, 2), (1, 1)],
        [1, 2.5, 3],
        [1, "1", ("a",)],
        [2**70, 2, 3],
        ["a", "b", "c"],
        [frozenset("a"), frozenset("b"), frozenset("c")],
    ],
)
def test_names_stay_as_they_are(names):
    result = lpaf.detect(nx.complete_graph(names), seed=1)
    series, table = result.to_series(), analysis.node_table(result.network, result)
    pd.testing.assert_series_equal(series, table["community"])
    assert not isinstance(series.index, pd.MultiIndex)
    assert [(name, type(name)) for name in series.index] == [(name, type(name)) for name in names]
    assert metrics.codelength(result.network, series) == result.codelength


def test_an_attribute_whose_name_is_taken_is_kept_beside_our_column():
    graph = nx.path_graph(3)
    for name in ("community", "original community", "node", "flow", "age"):
        nx.set_node_attributes(graph, f"my {name}", name)
    table = analysis.node_table(graph, [0, 0, 1])
    assert table["community"].tolist() == [0, 0, 1]
    assert table.drop(columns=OURS).reset_index().loc[0].to_dict() == {
        "node": 0,
        "original original community": "my community",
        "original community": "my original community",
        "original node": "my node",
        "original flow": "my flow",
        "age": "my age",
    }


@pytest.mark.parametrize("value", [2**60 + 1, 2**70 + 1, True, 0.5, "a", (1, 2), [1, 2]])
def test_an_attribute_keeps_its_value_beside_a_missing_one(value):
    graph = nx.path_graph(2)
    graph.nodes[0]["it"] = value
    known, missing = analysis.node_table(graph, [0, 0])["it"].tolist()
    assert (known, type(known), pd.isna(missing)) == (value, type(value), True)


@pytest.mark.parametrize("n_nodes", [0, 1, 3])
def test_a_network_without_edges_has_tables(n_nodes):
    result = lpaf.detect(nx.empty_graph(n_nodes), seed=1)
    nodes = analysis.node_table(result.network, result)
    assert (list(nodes), len(nodes)) == (OURS, n_nodes)
    assert nodes["move_cost"].isna().all()
    assert len(analysis.community_table(result.network, result)) == n_nodes


def test_editing_a_table_changes_no_result():
    result = lpaf.detect(lpaf.load("karate"), seed=1)
    series, table = result.to_series(), analysis.node_table(result.network, result)
    series.iloc[:], table.loc[:, "flow"] = 0, 0.0
    assert metrics.codelength(result.network, result) == result.codelength
    assert np.bincount(result.labels).tolist() == [17, 12, 5]


@given(partitioned_graphs())
def test_what_enters_is_the_conductance_of_the_reversed_network(case):
    graph, labels = case
    reverse = graph.reverse() if graph.is_directed() else graph
    for community in analysis.communities(graph, labels):
        members = set(community.members)
        cut = sum(weight for *_, weight in nx.edge_boundary(reverse, members, data="weight"))
        expected = cut / (nx.volume(reverse, members, "weight") or 1)
        assert community.in_conductance == pytest.approx(expected, abs=1e-9)


@given(partitioned_graphs())
def test_a_node_has_the_tables_participation(case):
    own = [analysis.node(*case, node).participation for node in case[0]]
    assert own == pytest.approx(analysis.node_table(*case)["participation"].tolist(), abs=1e-12)


def test_names_get_a_column_only_if_there_are_any():
    graph = nx.barbell_graph(3, 0)
    nx.set_node_attributes(graph, "theirs", "community_name")
    plain = lpaf.detect(graph, seed=1)
    named = plain.rename({1: "Staff"})
    assert "name" not in analysis.community_table(graph, plain)
    assert analysis.community_table(graph, named)["name"].tolist() == ["", "Staff"]
    assert [each.name for each in analysis.communities(graph, named)] == [None, "Staff"]
    table = analysis.node_table(graph, named)
    assert table["community_name"].tolist() == [""] * 3 + ["Staff"] * 3
    assert set(table["original community_name"]) == {"theirs"}
    assert set(analysis.node_table(graph, plain)["community_name"]) == {"theirs"}
