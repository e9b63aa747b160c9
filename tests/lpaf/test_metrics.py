import math
from itertools import combinations, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import (
    adjusted_mutual_info_score,
    mutual_info_score,
    normalized_mutual_info_score,
)

import lpaf
from lpaf import metrics
from tests.oracles import MapEquation, infomap_codelength
from tests.strategies import partitioned_graphs

label_pairs = st.lists(st.tuples(st.integers(0, 4), st.integers(0, 3)), min_size=2, max_size=30)


def close(value):
    return pytest.approx(value, abs=1e-9)


def groups_of(labels):
    return [{i for i, own in enumerate(labels) if own == label} for label in sorted(set(labels))]


@pytest.mark.parametrize("name", ["karate", "football", "netsci", "lesmis", "celegans"])
def test_codelength_is_infomaps_on_real_networks(name):
    result = lpaf.detect(lpaf.load(name), seed=1)
    assert result.codelength == close(
        infomap_codelength(result.network.to_networkx(), result.labels)
    )


@given(partitioned_graphs(least_edges=1))
def test_codelength_is_infomaps(case):
    assert metrics.codelength(*case) == close(infomap_codelength(*case))


@given(partitioned_graphs())
def test_codelength_follows_its_definition(case):
    graph, labels = case
    assert metrics.codelength(graph, labels) == close(MapEquation(graph)(dict(enumerate(labels))))


@given(partitioned_graphs(least_edges=1))
def test_modularity_is_networkxs(case):
    graph, labels = case
    assert metrics.modularity(*case) == close(nx.community.modularity(graph, groups_of(labels)))


@given(partitioned_graphs(directed=False, weighted=False, loops=False, least_edges=1))
def test_modularity_density_follows_its_definition(case):
    graph, labels = case
    m, groups, expected = graph.size(), groups_of(labels), 0
    for group in groups:
        inner = graph.subgraph(group)
        density, volume = nx.density(inner), nx.volume(graph, group)
        expected += inner.size() / m * density - (volume / (2 * m) * density) ** 2
    for a, b in combinations(groups, 2):
        expected -= nx.cut_size(graph, a, b) ** 2 / (m * len(a) * len(b))
    assert metrics.modularity_density(*case) == close(expected)


@given(partitioned_graphs())
def test_conductance_and_its_profile(case):
    graph, labels = case
    expected, profile = [], {}
    for group in groups_of(labels):
        cut = sum(weight for *_, weight in nx.edge_boundary(graph, group, data="weight"))
        expected.append(cut / (nx.volume(graph, group, "weight") or 1))
        profile[len(group)] = min(profile.get(len(group), 1), expected[-1])
    assert metrics.conductance(*case).tolist() == close(expected)
    assert metrics.ncp(*case) == close(profile)


@given(label_pairs)
def test_nmi_and_voi_are_scikit_learns(pairs):
    a, b = zip(*pairs, strict=True)
    voi = mutual_info_score(a, a) + mutual_info_score(b, b) - 2 * mutual_info_score(a, b)
    assert metrics.nmi(a, b) == close(normalized_mutual_info_score(a, b))
    assert metrics.voi(a, b) == close(voi / math.log(len(a)))


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 3)), max_size=30))
def test_ami_is_scikit_learns(pairs):
    a, b = [x for x, _ in pairs], [y for _, y in pairs]
    assert metrics.ami(a, b) == close(adjusted_mutual_info_score(a, b))
    assert metrics.ami(b, a) == close(metrics.ami(a, b))


@pytest.mark.parametrize("n", [0, 1, 2, 3, 50])
def test_ami_of_one_group_and_of_every_node_alone(n):
    for a, b in product([[0] * n, list(range(n)), [i // 2 for i in range(n)]], repeat=2):
        assert metrics.ami(a, b) == close(adjusted_mutual_info_score(a, b))


def test_ami_is_not_fooled_by_random_groups():
    result = lpaf.detect(lpaf.load("netsci"), seed=1)
    noise = np.random.default_rng(1).integers(0, 100, result.network.n_nodes)
    assert metrics.ami(result, noise) == close(adjusted_mutual_info_score(result.labels, noise))
    assert abs(metrics.ami(result, noise)) < 0.01 < 0.5 < metrics.nmi(result, noise)


def test_all_forms_of_a_partition_agree():
    result = lpaf.detect(lpaf.load("dolphins"), seed=1)
    backwards = dict(reversed(list(zip(result.network.nodes, result.labels, strict=True))))
    for form in (result, result.communities, backwards, result.labels, map(str, result.labels)):
        assert metrics.codelength(result.network, form) == close(result.codelength)
    assert metrics.nmi(backwards, result.communities) == 1


@pytest.mark.parametrize(
    ("partition", "message"),
    [
        ({"a": 0, "b": 0}, "misses node 'c'"),
        ([{"a"}], "misses node 'b' and 1 more"),
        ([{"a", "b", "c", "d"}], "unknown node 'd'"),
        ([{"a", "b"}, {"b", "c"}], "'b' is in two"),
        ([0, 1], "2 labels for 3 nodes"),
        ([0, None, 1], "misses node 'b'"),
        (np.array([0, 1, np.nan]), "misses node 'c'"),
        (pd.Series([*"xxyy"], [*"abca"]), "'a' is in two .* 'x' and 'y'"),
        ({"a": 0, "b": [0, 1], "c": 1}, r"'b' needs one label, .* the list \[0, 1\]"),
    ],
)
def test_a_faulty_partition_is_named(partition, message):
    with pytest.raises(lpaf.InputError, match=message):
        metrics.modularity(nx.path_graph("abc"), partition)


def test_a_series_may_repeat_a_node_with_the_same_label_or_none():
    series = pd.Series([pd.NA, 0, 0, 1, 0, pd.NA], [*"aabcbc"], dtype="Int64")
    assert metrics.nmi(series, [{"a", "b"}, {"c"}]) == 1


@pytest.mark.parametrize("wrong", [{"a", "b", "c"}, b"abc", pd.DataFrame({"group": [0, 0, 1]})])
def test_what_only_looks_like_a_partition_is_refused(wrong):
    with pytest.raises(TypeError, match=f"A partition is .*, not {type(wrong).__name__}"):
        metrics.modularity(nx.path_graph("abc"), wrong)


@pytest.mark.parametrize("n", [0, 1, 3])
def test_measures_without_edges(n):
    graph, labels = nx.empty_graph(n), list(range(n))
    for measure in (metrics.codelength, metrics.modularity, metrics.modularity_density):
        assert measure(graph, labels) == 0
    assert metrics.ncp(graph, labels) == ({1: 0} if n else {})
    assert (metrics.nmi(labels, labels), metrics.voi(labels, labels)) == (1, 0)


@given(partitioned_graphs())
def test_disconnected_communities(case):
    graph, labels = case
    parts = [nx.Graph(graph).subgraph(group) for group in groups_of(labels)]
    assert metrics.disconnected(*case) == [i for i, g in enumerate(parts) if not nx.is_connected(g)]


def test_none_and_nan_are_no_groups_but_zero_is():
    ours, known = metrics.with_known(np.arange(5), ["a", None, math.nan, 0, np.float64("nan")])
    assert (ours.tolist(), known) == ([0, 3], ["a", 0])
