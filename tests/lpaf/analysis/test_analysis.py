from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment
from scipy.stats import entropy
from sklearn.metrics import mutual_info_score, normalized_mutual_info_score
from sklearn.metrics.cluster import contingency_matrix

import lpaf
from lpaf import analysis
from lpaf.analysis import chance as chance_module
from tests.oracles import MapEquation
from tests.strategies import partitioned_graphs


def groups_of(labels):
    return [{i for i, x in enumerate(labels) if x == label} for label in sorted(set(labels))]


def voi(a, b):
    separate = sum(entropy(list(Counter(each).values())) for each in (a, b))
    return (separate - 2 * mutual_info_score(a, b)) / np.log(len(a))


@given(partitioned_graphs(loops=False, least_edges=1))
def test_the_summary_and_the_table_agree_with_networkx(case):
    graph, labels = case
    oracle, groups = MapEquation(graph), groups_of(labels)
    summary = analysis.summary(graph, labels)
    one = oracle(dict.fromkeys(graph, 0))
    assert summary.modularity == pytest.approx(nx.community.modularity(graph, groups))
    assert summary.one_community == pytest.approx(one)
    if one > 1e-9:
        assert summary.saving == pytest.approx(1 - oracle(dict(enumerate(labels))) / one, abs=1e-9)
    pieces = [nx.number_connected_components(nx.Graph(graph.subgraph(g))) for g in groups]
    assert summary.disconnected == [k for k, count in enumerate(pieces) if count > 1]
    for row, group in zip(analysis.communities(graph, labels), groups, strict=True):
        cut = sum(w for *_, w in nx.edge_boundary(graph, group, data="weight"))
        volume = nx.volume(graph, group, weight="weight")
        visits = sorted(oracle.visits[list(group)], reverse=True)
        assert (row.size, row.flow) == (len(group), pytest.approx(sum(visits)))
        assert row.density == pytest.approx(nx.density(graph.subgraph(group)))
        assert row.conductance == pytest.approx(cut / volume if volume else 0)
        assert oracle.visits[list(row.leaders)] == pytest.approx(visits[:3])


@given(partitioned_graphs())
def test_a_move_costs_the_difference_of_two_recomputations(case):
    graph, labels = case
    oracle, groups = MapEquation(graph), groups_of(labels)
    number = {node: k for k, group in enumerate(groups) for node in group}
    cheapest = {move.node: move.cost for move in analysis.border(graph, labels)}
    for node in graph:
        near = set(nx.all_neighbors(graph, node)) - {node}
        others = {number[other] for other in near} - {number[node]}
        costs = {k: oracle({**number, node: k}) - oracle(number) for k in others}
        found = analysis.node(graph, labels, node)
        assert found.neighbours == {other: number[other] for other in near}
        assert found.move_costs == pytest.approx(costs, abs=1e-9)
        assert cheapest.get(node) == pytest.approx(min(costs.values(), default=None), abs=1e-9)
    assert list(cheapest.values()) == pytest.approx(sorted(cheapest.values()), abs=1e-9)


@given(partitioned_graphs())
def test_flows_between_communities_add_up_the_links(case):
    graph, labels = case
    member = np.array([[x == label for x in labels] for label in sorted(set(labels))])
    expected = member @ MapEquation(graph).links @ member.T
    assert analysis.flows_between(graph, labels).toarray() == pytest.approx(expected)


@pytest.mark.parametrize("name", ["karate", "books", "football"])
def test_the_comparison_agrees_with_scikit_learn(name):
    result = lpaf.detect(network := lpaf.load(name), seed=1)
    truth = network.attributes["truth"]
    agreement, table = analysis.compare(network, result), contingency_matrix(result.labels, truth)
    assert agreement.nmi == pytest.approx(normalized_mutual_info_score(result.labels, truth))
    assert agreement.voi == pytest.approx(voi(result.labels.tolist(), truth))
    assert (agreement.contingency.toarray() == table).all()
    assert len(agreement.disagreeing) == network.n_nodes - table.max(axis=1).sum()
    known = dict(zip(network.nodes, truth, strict=True))
    assert agreement.codelength == pytest.approx(MapEquation(network.to_networkx())(known))


def test_nodes_without_a_group_are_left_out():
    agreement = analysis.compare(nx.path_graph(4), [0, 0, 1, 1], {0: "a", 1: "a", 3: "b"})
    assert (agreement.n_nodes, agreement.nmi, agreement.codelength) == (3, 1, None)


def test_unknown_names_are_named():
    result = lpaf.detect(network := lpaf.load("karate"), seed=1)
    with pytest.raises(lpaf.InputError, match="no attribute 'age'"):
        analysis.compare(network, result, "age")
    with pytest.raises(lpaf.InputError, match="no node 'Zoë'"):
        analysis.node(network, result, "Zoë")


def test_a_number_for_a_name_that_is_text_gets_a_hint():
    with pytest.raises(lpaf.InputError, match="no node 3; its nodes' names are text"):
        analysis.node(lpaf.load("karate"), [0] * 34, 3)


def test_runs_of_different_networks_are_refused_even_if_their_labels_agree():
    results = [lpaf.detect(nx.complete_graph(nodes), seed=1) for nodes in ("abc", "xyz")]
    with pytest.raises(lpaf.InputError, match="different networks"):
        analysis.stability(results)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda result: analysis.stability([result.labels]), "a Result .* not ndarray"),
        (lambda result: analysis.pooled_ncp([result.communities]), "a Result .* not list"),
        (lambda result: analysis.confidence(result, [result]), r"stability\(runs\)"),
        (lambda result: analysis.chance_range(result.network, 10), r"range\(10\)"),
        (lambda result: result.rename(["left"]), "a mapping from number to name"),
    ],
)
def test_an_argument_of_the_wrong_type_is_told_the_right_one(call, message):
    with pytest.raises(TypeError, match=message):
        call(lpaf.detect(nx.path_graph(4), seed=1))


def test_many_runs_against_a_count_by_hand():
    network = lpaf.load("dolphins")
    results = list(analysis.runs(network, range(20)))
    assert [r.communities for r in results] == [
        lpaf.detect(network, seed=seed).communities for seed in range(20)
    ]
    steadiness = analysis.stability(results)
    counts = Counter(frozenset(map(frozenset, each.communities)) for each in results)
    assert {frozenset(map(frozenset, r.communities)): n for r, n in steadiness.partitions} == counts
    assert steadiness.best.codelength == pytest.approx(min(each.codelength for each in results))
    pairs = combinations([each.labels.tolist() for each in results], 2)
    assert steadiness.mean_voi == pytest.approx(np.mean([voi(a, b) for a, b in pairs]))

    def overlap(node, other):
        a, b = (next(c for c in r.communities if node in c) for r in (results[0], other))
        return len(a & b) / len(a | b)

    expected = [np.mean([overlap(node, other) for other in results]) for node in network.nodes]
    assert analysis.confidence(results[0], steadiness) == pytest.approx(expected)

    graph, lowest = network.to_networkx(), {}
    for group in (group for each in results for group in each.communities):
        conductance = nx.cut_size(graph, group) / nx.volume(graph, group)
        lowest[len(group)] = min(conductance, lowest.get(len(group), 1))
    assert analysis.pooled_ncp(results).minimum == pytest.approx(lowest)


@given(partitioned_graphs(), st.data())
def test_a_match_leaves_as_few_nodes_differing_as_scipys_assignment(case, data):
    graph, first = case
    second = data.draw(st.lists(st.integers(0, 4), min_size=len(graph), max_size=len(graph)))
    table = contingency_matrix(first, second)
    most_shared = table[linear_sum_assignment(table, maximize=True)].sum()
    assert len(analysis.match(graph, first, second).differing) == len(graph) - most_shared


def test_chance_explains_a_random_graphs_saving_but_not_footballs():
    def both(network):
        chance = np.mean([analysis.saving_by_chance(network, seed=seed) for seed in range(10)])
        return analysis.summary(network, lpaf.detect(network, seed=1)).saving, chance

    saving, chance = both(nx.gnm_random_graph(300, 600, seed=1))
    assert 0.05 < saving == pytest.approx(chance, abs=0.02)
    assert both(lpaf.load("football")) == pytest.approx((0.2, 0), abs=0.01)


def test_the_range_of_chance_holds_random_graphs_but_no_real_one():
    def is_chance(network):
        chance = analysis.chance_range(network)
        assert chance.savings[3] == analysis.saving_by_chance(network, seed=3)
        assert (chance.low, chance.high) == (min(chance.savings), max(chance.savings))
        return analysis.summary(network, lpaf.detect(network, seed=1)).saving <= chance.threshold

    assert all(is_chance(nx.gnm_random_graph(100, 200, seed=seed)) for seed in range(5))
    assert not any(is_chance(lpaf.load(name)) for name in ("karate", "lesmis", "celegans"))


@pytest.mark.parametrize(
    ("options", "message"),
    [({"seeds": [1]}, "two or more seeds"), ({"method": "attribute:truth"}, "is no search")],
)
def test_a_range_of_chance_needs_shuffles_and_a_search(options, message):
    with pytest.raises(lpaf.InputError, match=message):
        analysis.chance_range(lpaf.load("karate"), **options)


def test_chance_keeps_each_nodes_in_and_out_degree(monkeypatch):
    shuffled = []

    def detect(network, **options):
        shuffled.append(network.to_networkx())
        return lpaf.detect(network, **options)

    monkeypatch.setattr(chance_module, "detect", detect)
    graph = nx.empty_graph(30, nx.DiGraph)  # no node is both source and target, so no loop arises
    graph.add_edges_from((u, 10 + (3 * u + k) % 20) for u in range(10) for k in range(u + 1))
    analysis.saving_by_chance(graph, seed=1)
    (found,) = shuffled
    assert set(found.edges) != set(graph.edges)
    assert dict(found.in_degree(weight="weight")) == dict(graph.in_degree)
    assert dict(found.out_degree(weight="weight")) == dict(graph.out_degree)
