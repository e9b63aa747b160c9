import os
import pickle
import subprocess
import sys
from collections import defaultdict
from dataclasses import replace
from itertools import combinations, pairwise

import infomap
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from lpaf import analysis, metrics
from lpaf.methods.infomap import infomap_network
from tests.oracles import MapEquation
from tests.strategies import graphs, seeds

NETSCI = lpaf.load("netsci")


@pytest.fixture(scope="module")
def netsci():
    return analysis.hierarchy(NETSCI, seed=1)


def nested_cliques(kind=nx.Graph):
    """A ring of 6 groups. Each has 4 cliques of 5 nodes, with a link between any two of them."""
    graph = nx.disjoint_union_all([nx.complete_graph(5)] * 24)
    for group in range(6):
        for a, b in combinations(range(4), 2):
            graph.add_edge(20 * group + 5 * a + b, 20 * group + 5 * b + a)
        graph.add_edge(20 * group + 4, (20 * group + 29) % 120, weight=0.5)
    return kind(graph)


def assert_is_sound(tree, graph):
    """The L is right and no worse than promised, and siblings are numbered by falling flow."""
    time, oracle = tree.markov_time, MapEquation(graph, tree.markov_time)
    assert tree.codelength == pytest.approx(oracle.of_tree(tree.paths), abs=1e-9)
    assert tree.codelength <= lpaf.detect(graph, seed=tree.seed, markov_time=time).codelength
    assert tree.codelength <= oracle(dict.fromkeys(graph, 0)) + 1e-9
    children = defaultdict(lambda: defaultdict(float))
    for path, visits in zip(tree.paths, oracle.visits, strict=True):
        for k, module in enumerate(path):
            children[path[:k]][module] += visits
    assert not set(children) & set(tree.paths)
    for parent, flows in children.items():
        assert sorted(flows) == list(range(len(flows)))
        assert len(flows) > 1 or parent == ()
        assert all(flows[a] >= flows[b] - 1e-11 for a, b in pairwise(sorted(flows)))


@settings(max_examples=12)
@given(graphs(), seeds, st.sampled_from([1, 1, 0.3, 4]))
def test_a_tree_is_sound(graph, seed, markov_time):
    assert_is_sound(analysis.hierarchy(graph, seed=seed, markov_time=markov_time), graph)


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(1),
        nx.empty_graph(3, nx.DiGraph),
        nx.Graph([(0, 0), (1, 1)]),
        nx.star_graph(40),
        nx.path_graph(200),
        nx.path_graph(60, nx.DiGraph),
        nx.DiGraph(nx.scale_free_graph(150, seed=1)),
        nx.disjoint_union_all([nx.path_graph(n) for n in (1, 2, 30, 1, 40)]),
    ],
    ids=str,
)
def test_a_tree_of_an_awkward_network_is_sound(graph):
    assert_is_sound(analysis.hierarchy(graph, seed=1), graph)


@pytest.mark.parametrize(
    "graph",
    [nx.empty_graph(1000), nx.star_graph(1000), nx.gnr_graph(1000, 0.3, seed=1)],
    ids=str,
)
def test_the_shorter_search_of_a_large_network_gives_the_true_length(graph):
    tree = analysis.hierarchy(graph, seed=1, markov_time=1.5)
    assert tree.codelength == pytest.approx(metrics.codelength(graph, tree, markov_time=1.5))


def test_an_empty_network_has_an_empty_tree():
    tree = analysis.hierarchy(nx.Graph(), seed=1)
    assert (tree.paths, tree.depth, tree.codelength, dict(tree.level(1))) == ((), 0, 0, {})
    assert metrics.codelength(nx.Graph(), tree) == 0


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_planted_levels_are_found(kind):
    tree = analysis.hierarchy(nested_cliques(kind), seed=1)
    assert tree.depth == 2
    assert metrics.nmi(tree.level(1), [node // 20 for node in range(120)]) == 1
    assert metrics.nmi(tree.level(2), [node // 5 for node in range(120)]) == 1
    length = f"{tree.codelength:.4f}"
    assert repr(tree) == f"<Hierarchy: depth 2, 6 top modules, L {length} bits, seed 1>"


@pytest.mark.parametrize("name", ["dolphins", "celegans", "netsci", "power"])
def test_a_tree_is_as_short_as_infomaps(name):
    network = lpaf.load(name)
    theirs = infomap.run(infomap_network(network), directed=network.directed, seed=1)
    assert analysis.hierarchy(network, seed=1).codelength <= 1.001 * theirs.codelength


def test_a_level_groups_the_nodes_whose_paths_start_alike(netsci):
    assert 1 == min(map(len, netsci.paths)) < netsci.depth == max(map(len, netsci.paths))
    assert list(netsci.level(1).values()) == [path[0] for path in netsci.paths]
    for k in range(netsci.depth + 2):
        starts, level = [path[:k] for path in netsci.paths], netsci.level(k)
        assert list(level) == list(NETSCI.nodes)
        pairs = set(zip(starts, level.values(), strict=True))
        assert len(pairs) == len(set(starts)) == 1 + max(level.values())


def test_a_level_is_taken_like_any_partition(netsci):
    level = pickle.loads(pickle.dumps(netsci.level(2)))
    for other in (dict(level), list(level.values()), level):
        assert metrics.nmi(level, other) == metrics.nmi(other, level) == 1
    assert metrics.codelength(NETSCI, level) == metrics.codelength(NETSCI, dict(level))
    assert len(analysis.community_table(NETSCI, level)) == len(set(level.values()))


def test_a_seed_gives_the_same_tree_in_another_process():
    drawn = analysis.hierarchy(NETSCI)
    code = f"print(hash(lpaf.analysis.hierarchy(lpaf.load('netsci'), seed={drawn.seed}).paths))"
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    printed = subprocess.check_output(
        [sys.executable, "-c", f"import lpaf; {code}"], env=environment
    )
    assert int(printed) == hash(drawn.paths)


def test_weights_can_be_ignored():
    graph = nx.les_miserables_graph()
    plain = nx.create_empty_copy(graph)
    plain.add_edges_from(graph.edges)
    tree = analysis.hierarchy(graph, seed=1, weight=None)
    assert tree.codelength == pytest.approx(MapEquation(plain).of_tree(tree.paths))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: analysis.hierarchy(NETSCI, seed=-1), "The seed"),
        (lambda _: analysis.hierarchy(nx.Graph(), markov_time=0), "Markov time"),
        (lambda tree: tree.level(-1), "The level"),
        (lambda tree: tree.level(1.5), "The level"),
        (lambda tree: replace(tree, paths=tree.paths[1:]).level(1), "1,588 paths for 1,589"),
    ],
)
def test_bad_arguments_are_refused(netsci, call, message):
    with pytest.raises(lpaf.InputError, match=message):
        call(netsci)
