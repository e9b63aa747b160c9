"""Covers are checked against a network of states that is built here, and scored by Infomap."""

import itertools
import json
import os
import subprocess
import sys
from dataclasses import FrozenInstanceError
from functools import partial
from importlib import import_module
from unittest.mock import patch

import infomap
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import lpaf
from lpaf.analysis import overlap
from lpaf.engine.overlap import find_cover
from tests.oracles import MapEquation
from tests.strategies import graphs, partitioned_graphs, seeds

KARATE = lpaf.detect(lpaf.load("karate"), seed=1)


class StateNetwork:
    """The pairs of node and community, given only each node's communities, in node order."""

    def __init__(self, links, communities):
        self.states = [(u, a) for u, own in enumerate(communities) for a in own]
        number = {state: i for i, state in enumerate(self.states)}
        steps = sparse.dok_array((len(number),) * 2)
        for u, v in zip(*links.nonzero(), strict=True):
            for a in communities[u]:
                targets = [a] if a in communities[v] else communities[v]
                for b in targets:
                    steps[number[u, a], number[v, b]] = links[u, v] / len(targets)
        # A state's share of its node's flow is what arrives there, and a lone state has it all.
        visits, steps = links.sum(axis=0), steps.tocsr()
        is_lone = np.array([len(communities[u]) == 1 for u, _ in self.states])
        weights = [0 if len(communities[u]) == 1 else 1 / visits[u] for u, _ in self.states]
        system = sparse.eye_array(len(number)) - sparse.diags_array(weights, dtype=float) @ steps.T
        self.shares = sparse.linalg.spsolve(system.tocsc(), is_lone.astype(float))
        self.flows = (sparse.diags_array(self.shares) @ steps).tocoo()
        self.modules = np.unique([a for _, a in self.states], return_inverse=True)[1]

    def infomap_codelength(self, markov_time=1):
        network, (sources, targets) = infomap.Network(), (e.tolist() for e in self.flows.coords)
        for source, target, flow in zip(sources, targets, self.flows.data, strict=True):
            network.add_link(source, target, flow)
        modules = {state: int(self.modules[state]) for state in {*sources, *targets}}
        options = {"two_level": True, "no_infomap": True, "flow_model": "rawdir"}
        return infomap.run(
            network, initial_partition=modules, markov_time=markov_time, **options
        ).codelength

    def codelength(self, markov_time):
        equation = MapEquation(nx.empty_graph(len(self.states)))
        flows = self.flows.toarray()
        equation.links, equation.visits = markov_time * flows, flows.sum(axis=0)
        return equation(dict(enumerate(self.modules)))


def shared(cover):
    return [node for node, shares in cover.memberships.items() if len(shares) > 1]


def check(graph, partition, labels, markov_time=1):
    """Check the cover's L and shares, and that each node keeps its community."""
    cover = overlap(graph, partition)
    assert list(cover.memberships) == list(graph)
    before = lpaf.metrics.codelength(graph, labels, markov_time=markov_time)
    assert cover.codelength <= before
    assert cover.saving == pytest.approx(before - cover.codelength, abs=1e-12)
    assert (cover.saving > 0) == bool(shared(cover))
    memberships = list(cover.memberships.values())
    assert all(shares[label] > 0 for shares, label in zip(memberships, labels, strict=True))
    states = StateNetwork(MapEquation(graph).links, memberships)
    assert [s for each in memberships for s in each.values()] == pytest.approx(
        states.shares, abs=1e-9
    )
    if graph.number_of_edges():
        assert cover.codelength == pytest.approx(states.infomap_codelength(markov_time), abs=1e-9)
    return cover


def in_rounds():
    """Search as on a large network."""
    module = import_module("lpaf.analysis.overlap")
    return patch.object(module, "find_cover", partial(find_cover, exact_work=0))


@pytest.mark.parametrize(
    ("name", "before", "after", "nodes"),
    [
        ("karate", 4.3118, 4.2432, {"3", "10", "9", "31", "1", "12"}),
        ("dolphins", 4.8517, 4.8018, 6),
        ("books", 5.4669, 5.4232, 11),
        ("football", 5.4467, 5.4421, {"CentralFlorida", "Idaho"}),
        ("lesmis", 4.2047, 4.1988, {"Fauchelevent", "Marius", "Magnon"}),
    ],
)
def test_the_best_partitions_of_small_networks(name, before, after, nodes):
    network = lpaf.load(name)
    results = (lpaf.detect(network, seed=seed, method="lpaf-refined") for seed in range(200))
    result = next(each for each in results if round(each.codelength, 4) == before)
    cover = check(network.to_networkx(), result, result.labels)
    assert round(cover.codelength, 4) == after
    assert nodes in (set(shared(cover)), len(shared(cover)))


@pytest.mark.parametrize(("name", "time"), [("celegans", 1), ("blogs", 1), ("netsci", 2)])
def test_larger_networks_have_infomaps_length(name, time):
    result = lpaf.detect(lpaf.load(name), seed=1, markov_time=time)
    assert check(result.network.to_networkx(), result, result.labels, time).saving > 0.01


@given(partitioned_graphs())
def test_any_partition_has_infomaps_length(case):
    graph, labels = case
    check(graph, labels, labels)


@given(graphs(), seeds, st.sampled_from([0.3, 0.6, 1, 2]))
def test_a_result_is_scored_at_its_markov_time(graph, seed, time):
    result = lpaf.detect(graph, seed=seed, markov_time=time)
    check(graph, result, result.labels, time)


@given(partitioned_graphs())
def test_rounds_have_infomaps_length(case):
    graph, labels = case
    with in_rounds():
        check(graph, labels, labels)


def plain_greedy(graph, labels, time):
    """Score every membership from scratch, add the best, and start again."""
    links, communities = MapEquation(graph).links, [[label] for label in labels]
    length = StateNetwork(links, communities).codelength(time)
    while True:
        trials = []
        for v in np.flatnonzero(links.sum(axis=0) > links.diagonal()).tolist():
            near = {a for u in np.flatnonzero(links[v] + links[:, v]) for a in communities[u]}
            for label in near - {*communities[v]}:
                more = [own + [label] * (u == v) for u, own in enumerate(communities)]
                if (states := StateNetwork(links, more)).shares.min() > 1e-9:
                    trials.append((states.codelength(time), more))
        if not trials or min(trials)[0] > length - 1e-12:
            return length, communities
        length, communities = min(trials)


@pytest.mark.parametrize(("directed", "time"), [(False, 1), (True, 1), (False, 1.5), (True, 0.7)])
def test_the_search_is_the_plain_greedy_one(directed, time):
    graph = nx.planted_partition_graph(3, 5, 0.6, 0.08, seed=4, directed=directed)
    graph.add_edges_from([(0, 0), (7, 7), (3, 15), (16, 9)])
    random = np.random.default_rng(1)
    nx.set_edge_attributes(graph, {edge: random.uniform(1, 3) for edge in graph.edges}, "weight")
    result = lpaf.detect(graph, seed=1, markov_time=time)
    length, communities = plain_greedy(graph, result.labels.tolist(), time)
    cover = overlap(graph, result)
    assert shared(cover)
    assert [*map(set, cover.memberships.values())] == [*map(set, communities)]
    assert cover.codelength == pytest.approx(length, abs=1e-9)


def test_rounds_save_as_much_as_single_additions():
    result = lpaf.detect(lpaf.load("netsci"), seed=1)
    exact = overlap(result.network, result)
    with in_rounds():
        assert overlap(result.network, result).saving == pytest.approx(exact.saving, rel=0.01)


def test_the_node_between_two_cliques_is_half_in_each_under_the_partitions_labels():
    graph = nx.windmill_graph(2, 5)
    cover = overlap(graph, {node: "left" if node < 5 else "right" for node in graph})
    assert cover.memberships[0] == pytest.approx({"left": 0.5, "right": 0.5})
    assert (shared(cover), cover.memberships[8]) == ([0], {"right": 1})


@pytest.mark.parametrize("weight", [1e-300, 1e-12, 1e-5, 1e5, 1e12, 1e300])
@pytest.mark.parametrize("edge", [("3", "9"), ("3", "3"), ("10", "34")])
def test_an_extreme_weight_leaves_the_length_exact(edge, weight):
    graph = KARATE.network.to_networkx()
    graph.add_edge(*edge, weight=weight)
    cover = overlap(graph, KARATE)
    states = StateNetwork(MapEquation(graph).links, list(cover.memberships.values()))
    assert cover.codelength == pytest.approx(states.codelength(1), abs=1e-9)


@pytest.mark.parametrize(
    ("graph", "labels"),
    [
        (nx.empty_graph(0), []),
        (nx.empty_graph(3), [0, 1, 2]),
        (nx.Graph([(0, 0), (1, 1)]), [0, 1]),
        (nx.Graph([(0, 1, {"weight": 0})]), [0, 1]),
        (nx.path_graph(2), [0, 1]),  # sharing a node would only move it
        (nx.karate_club_graph(), [7] * 34),
    ],
)
def test_with_nothing_to_share_the_cover_is_the_partition(graph, labels):
    cover = overlap(graph, labels)
    assert list(cover.memberships.values()) == [{label: 1} for label in labels]
    assert (cover.codelength, cover.saving) == (lpaf.metrics.codelength(graph, labels), 0)


def test_a_cover_is_read_only_and_names_its_markov_time():
    cover = overlap(KARATE.network, lpaf.detect(KARATE.network, seed=1, markov_time=2))
    assert " bits at Markov time 2, saving 0." in repr(cover)
    with pytest.raises(FrozenInstanceError):
        cover.saving = 1
    with pytest.raises(TypeError, match="read-only"):
        cover.memberships["1"][0] = 1


def test_a_mistake_is_named():
    with pytest.raises(lpaf.InputError, match="2 labels for 34 nodes"):
        overlap(KARATE.network, [0, 1])
    with pytest.raises(TypeError, match="progress must be a function or None, not bool"):
        overlap(KARATE.network, KARATE, progress=True)


def test_progress_rises_to_one_and_can_end_the_search():
    result, parts = lpaf.detect(lpaf.load("power"), seed=1), []
    overlap(result.network, result, progress=parts.append)
    assert (parts[0], parts[-1]) == (0, 1)
    assert all(0 <= b - a < 0.2 for a, b in itertools.pairwise(parts[:-1]))

    def cancel(part):
        if part > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        overlap(result.network, result, progress=cancel)


def test_uncompiled_kernels_find_the_same_cover():
    code = (
        "import json, lpaf; karate = lpaf.load('karate');"
        f"print(json.dumps(lpaf.analysis.overlap(karate, {KARATE.labels.tolist()}).memberships))"
    )
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", code]
    variables = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run(command, env=variables, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.strip() == json.dumps(overlap(KARATE.network, KARATE).memberships)
