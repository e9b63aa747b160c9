"""The L of any tree, and the .tree file that carries it to Infomap."""

import io
import json
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf import metrics
from lpaf.core.convert import as_network
from lpaf.core.hierarchy import Hierarchy
from tests.oracles import MapEquation, infomap_tree_codelength
from tests.strategies import graphs

markov_times = st.sampled_from([1, 0.4, 3])


def tree_with(graph, paths):
    """The stored L is wrong on purpose, since it must be computed afresh."""
    return Hierarchy(as_network(graph), tuple(paths), -1.0, 0, 1.0)


@st.composite
def graphs_with_paths(draw, shortest):
    graph = draw(graphs(least_edges=shortest))
    path = st.lists(st.sampled_from([0, 1, 5]), min_size=shortest, max_size=4).map(tuple)
    return graph, draw(st.lists(path, min_size=len(graph), max_size=len(graph)))


@given(graphs_with_paths(shortest=0), markov_times)
def test_any_tree_has_the_length_of_the_definition(case, markov_time):
    graph, paths = case
    ours = metrics.codelength(graph, tree_with(graph, paths), markov_time=markov_time)
    assert ours == pytest.approx(MapEquation(graph, markov_time).of_tree(paths), abs=1e-9)


@given(case=graphs_with_paths(shortest=1), markov_time=markov_times)
def test_infomap_reads_any_ragged_tree_with_the_same_length(tmp_path_factory, case, markov_time):
    graph, paths = case
    # Infomap wants no module to hold both nodes and modules.
    parents = {path[:k] for path in paths for k in range(len(path))}
    tree = tree_with(graph, [(*path, 2) if path in parents else path for path in paths])
    lpaf.write(tree, file := tmp_path_factory.getbasetemp() / "any.tree")
    theirs = infomap_tree_codelength(graph, file, markov_time)
    ours = metrics.codelength(graph, tree, markov_time=markov_time)
    assert ours == pytest.approx(theirs, abs=1e-9)


def test_a_very_deep_tree_needs_no_recursion():
    graph = nx.path_graph(2)
    # Each of the 3,000 modules around node 0 has two words, both of rate 1/2.
    assert metrics.codelength(graph, tree_with(graph, [(0,) * 3000, (1,)])) == pytest.approx(3002)


def test_nodes_are_matched_by_name():
    graph = nx.lollipop_graph(3, 3)
    paths = [(0,), (0,), (0,), (1, 0), (1, 1), (1, 1)]
    backwards = nx.empty_graph(range(5, -1, -1))
    backwards.add_edges_from(graph.edges)
    tree = tree_with(graph, paths)
    assert metrics.codelength(backwards, tree) == pytest.approx(MapEquation(graph).of_tree(paths))
    with pytest.raises(lpaf.InputError, match="misses node 6"):
        metrics.codelength(nx.path_graph(7), tree)


@pytest.mark.parametrize(
    ("paths", "message"),
    [([(0,)], "1 path for 2"), ([0, 1], "tuple"), (["a", "b"], "holds '"), ([(0,), (-1,)], "-1")],
)
def test_malformed_paths_are_refused(paths, message):
    graph = nx.path_graph(2)
    with pytest.raises(lpaf.InputError, match=message):
        metrics.codelength(graph, tree_with(graph, paths))


def test_a_two_level_result_with_awkward_names_is_read_by_infomap(tmp_path):
    names = ['a "b" 7', "c\nd", "e\r", "f\\", '\\"', "é\u2028\x85", "", "# g"]
    numbered = nx.convert_node_labels_to_integers(nx.barbell_graph(4, 0), 1)
    result = lpaf.detect(nx.relabel_nodes(numbered, dict(enumerate(names, 1))), seed=1)
    lpaf.write(result, file := tmp_path / "a.tree")
    assert infomap_tree_codelength(numbered, file) == pytest.approx(result.codelength, abs=1e-9)
    rows = [line.split('"') for line in file.read_text("utf-8").splitlines() if line[0] != "#"]
    assert {int(id): json.loads(f'"{name}"') for _, name, id in rows} == dict(enumerate(names, 1))


def test_a_file_lists_the_nodes_by_path_and_then_by_flow():
    graph = nx.path_graph("abcde")
    tree = tree_with(graph, [(1,), (1,), (0, 1), (0, 0), (0, 0)])
    lpaf.write(replace(tree, codelength=2.5), file := io.BytesIO(), format="tree")
    assert file.getvalue().decode().splitlines()[1:] == [
        "# codelength 2.5 bits",
        "# path flow name node_id",
        '1:1:1 0.25 "d" 4',
        '1:1:2 0.125 "e" 5',
        '1:2:1 0.25 "c" 3',
        '2:1 0.25 "b" 2',
        '2:2 0.125 "a" 1',
    ]


@pytest.mark.parametrize(
    ("paths", "name", "message"),
    [
        ([(0,), (1,)], "a.csv", "only as .tree"),
        ([(0,), (0, 1)], "a.tree", "holds both"),
        ([(0,), ()], "a.tree", "is empty"),
    ],
)
def test_what_a_file_cannot_hold_is_refused(tmp_path, paths, name, message):
    with pytest.raises(lpaf.InputError, match=message):
        lpaf.write(tree_with(nx.path_graph(2), paths), tmp_path / name)
    assert list(tmp_path.iterdir()) == []
