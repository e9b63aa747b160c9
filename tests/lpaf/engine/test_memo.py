"""A recorded run weighs every choice, and test_algorithm checks those. A plain one skips
what it can prove, and must end the same."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import lpaf
from benchmarks.overheads import SHAPES, merge_rounds
from lpaf.core.convert import as_network
from lpaf.runs.run import Run
from tests.strategies import graphs, seeds


def check_same_course(network, seed):
    (plain, quick), (recorded, thorough) = (
        Run.prepare(network, seed).start(recording=recording) for recording in (False, True)
    )
    for _ in zip(quick, thorough, strict=True):
        assert np.array_equal(plain.labels, recorded.labels)
    assert plain.codelength() == pytest.approx(
        lpaf.metrics.codelength(network, plain.labels), abs=1e-9
    )


@given(graphs(), seeds)
def test_small_graphs(graph, seed):
    check_same_course(graph, seed)


@pytest.mark.parametrize(
    "name", ["dolphins", "lesmis", "celegans", "blogs", "netsci", "power", "condmat"]
)
def test_real_networks(name):
    for seed in range(4 if name == "condmat" else 25):
        check_same_course(lpaf.load(name), seed)


@pytest.mark.parametrize("seed", range(12))
def test_hubs_with_directions_and_weights_of_any_size(seed):
    graph = nx.DiGraph(nx.scale_free_graph(1500, seed=seed))
    weights = np.random.default_rng(seed).lognormal(0, seed / 2, len(graph.edges))
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    check_same_course(graph if seed % 2 else nx.Graph(graph), seed)


def test_a_network_beyond_the_cache():
    check_same_course(lpaf.generators.lfr(21_000, 0.5, seed=1), 1)


@pytest.mark.parametrize("shape", SHAPES)
def test_awkward_shapes_take_few_merge_rounds(shape):
    assert merge_rounds(as_network(SHAPES[shape](20_000))) <= 8


def test_many_seeds_on_all_cores_equal_one_after_another():
    network = lpaf.load("power")
    for method in ("lpaf", "lpaf-refined"):
        found = [r.labels.tolist() for r in lpaf.analysis.runs(network, range(8), method=method)]
        assert found == [
            lpaf.detect(network, seed=s, method=method).labels.tolist() for s in range(8)
        ]
