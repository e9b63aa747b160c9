"""A recorded run weighs every choice, and test_algorithm checks those. A plain one skips
what it can prove, and must end the same."""

import json
import math
from itertools import pairwise, product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from benchmarks.overheads import SHAPES, merge_rounds
from lpaf.core.convert import as_network
from lpaf.core.mapequation import TOLERANCE
from lpaf.engine import propagation
from lpaf.engine.breakdown import cheapest_moves
from lpaf.engine.memo import renew_deadline
from lpaf.engine.merge import MergeLog, merge_round
from lpaf.engine.sweep import _move, clear_links, gather_links
from lpaf.runs.run import Run
from tests.lpaf.engine.networks import MARKOV_TIMES, with_hubs
from tests.strategies import graphs, partitioned_graphs, seeds


def check_same_course(network, seed, **options):
    """Compare the two runs after each merge round, and return the plain one's state."""
    run = Run.prepare(network, seed, **options)
    (plain, quick), (recorded, logs) = (run.start(recording=each) for each in (False, True))
    for ours, theirs in zip(quick, (log for log in logs if isinstance(log, MergeLog)), strict=True):
        gains = theirs.deltas < -TOLERANCE
        assert np.array_equal(ours.pairs, theirs.pairs[gains])
        assert np.allclose(ours.deltas, theirs.deltas[gains], rtol=0, atol=2 * TOLERANCE)
        assert np.array_equal(plain.labels, recorded.labels)
        assert (plain.sweeps, plain.rng[0]) == (recorded.sweeps, recorded.rng[0])
    length = lpaf.metrics.codelength(network, plain.labels, markov_time=run.markov_time)
    assert plain.codelength() == pytest.approx(length, abs=1e-9)
    return plain


@given(graphs(), seeds, st.sampled_from(MARKOV_TIMES))
def test_small_graphs(graph, seed, markov_time):
    check_same_course(graph, seed, markov_time=markov_time)


@given(partitioned_graphs(), seeds, st.sampled_from(MARKOV_TIMES))
def test_small_graphs_from_any_partition(case, seed, markov_time):
    check_same_course(case[0], seed, initial=case[1], markov_time=markov_time)


@pytest.mark.parametrize(
    "name", ["dolphins", "lesmis", "celegans", "blogs", "netsci", "power", "condmat"]
)
def test_real_networks(name):
    for seed in range(4 if name == "condmat" else 25):
        check_same_course(lpaf.load(name), seed)


def test_hubs_with_directions_and_weights_of_any_size():
    for seed in range(42):
        check_same_course(with_hubs(seed, 800), seed, markov_time=MARKOV_TIMES[seed % 7])


def test_a_giant_that_absorbs_a_community_in_each_round():
    n_giants = 0
    for seed in range(8):
        words = np.random.default_rng(seed).zipf(1.25, 6000) % 3000
        state = check_same_course(nx.MultiGraph(pairwise(words.tolist())), seed)
        n_giants += state.memo.giant[0] >= 0 and state.merge_rounds > 4
    assert n_giants >= 3


def stated_delta(total_enter, own, target, node, to_own, to_target):
    """Return ΔL of a move, with each group as (enter, exit, exit + flow)."""

    def f(x):
        assert x > -1e-12
        return x * math.log2(x) if x > 0 else 0.0

    def term(rates):
        return f(rates[2]) - f(rates[0]) - f(rates[1])

    index = f(total_enter + to_own - to_target) - f(total_enter)
    left, grown = own - node + to_own, target + node - to_target
    return index + term(left) - term(own) + term(grown) - term(target)


def check_worst_drift(state):
    """Change the rates by as much as each decision to stay still tolerates."""
    flow, labels, memo, total = state.flow, state.labels, state.memo, state.total_enter
    nodes, groups = (
        np.column_stack([each["enter"], each["exit"], each["exit"] + each["flow"]])
        for each in (flow.nodes, state.communities)
    )
    for u, (start, end) in enumerate(pairwise(flow.indptr)):
        link_to = np.bincount(
            labels[flow.neighbours[start:end]], flow.links[start:end], len(labels)
        )
        shared = memo.drift[labels[u]] + memo.clock["total_drift"][0]
        recorded = dict(memo.candidates[start : start + memo.found[u]].tolist())
        for label in set(np.flatnonzero(link_to).tolist()) - {labels[u]} if recorded else ():
            listed = label if label in recorded else labels[u]  # which stands for the weak ones
            margin = recorded[listed] - memo.drift[listed] - shared
            until_deadline = memo.deadlines[u] - memo.clock["now"][0]
            assert listed != label or until_deadline < max(margin, 0) + 1e-9
            margin = max(margin, until_deadline)
            own, target = groups[labels[u]], groups[label]
            move = nodes[u], link_to[labels[u]], link_to[label]
            for signs in product((-1, 1), repeat=3) if margin > 1e-9 else ():
                by = (1 + margin) ** np.array(signs)
                assert stated_delta(total * by[0], own, target, *move) > -TOLERANCE
                if listed == label:
                    assert stated_delta(total, own, target * by, *move) > -TOLERANCE
                if np.count_nonzero(labels == labels[u]) > 1:
                    assert stated_delta(total, own * by, target, *move) > -TOLERANCE


def force_move(state, u, random):
    """Move a node to a neighbour's community, whatever that costs."""
    flow, scratch, old = state.flow, state.scratch, state.labels[u]
    found = gather_links(flow, state.labels, u, scratch, 0)
    if found:
        new, total = int(random.choice(scratch.candidates[:found])), state.total_enter
        state.total_enter = _move(flow, state.grouping, state.memo, scratch.link_to, total, u, new)
        state.grouping.interior[flow.neighbours[flow.indptr[u] : flow.indptr[u + 1]]] = False
    clear_links(scratch, old, found)


@pytest.mark.parametrize("seed", range(14))
def test_a_stay_survives_the_worst_drift_that_it_tolerates(seed):
    run = Run.prepare(with_hubs(seed, 120), seed, markov_time=MARKOV_TIMES[seed % 7])
    (state, _), random = run.start(recording=False), np.random.default_rng(seed)
    for _ in range(2):
        propagation.propagate(state)
        assert state.memo.found.any()
        check_worst_drift(state)
        for u in random.integers(0, len(state.labels), 8).tolist():
            force_move(state, u, random)
        check_worst_drift(state)


@pytest.mark.parametrize("seed", range(21))
def test_no_node_that_would_move_is_skipped_after_any_moves(seed):
    """Forced moves overturn far more decisions than a run's own, so a wrong bound shows."""
    random, network = np.random.default_rng(seed), with_hubs(seed, 60 + 10 * seed)
    run = Run.prepare(network, seed, markov_time=MARKOV_TIMES[seed % 7])
    state, _ = run.start(recording=False)
    memo, n_overturned, n_skipped = state.memo, 0, 0
    for turn in range(12):
        propagation.propagate(state)
        if turn % 3 == 2:
            memo.clock["allowance"] = 0
        if turn % 2:
            merge_round(state)
        for u in random.integers(0, network.n_nodes, 25).tolist():
            force_move(state, u, random)
            movers = np.flatnonzero(cheapest_moves(state.flow, state.labels)[1] < -TOLERANCE)
            is_skipped = memo.deadlines > memo.clock["now"]
            assert not is_skipped[movers].any()
            for mover in movers.tolist():
                assert not renew_deadline(memo, state.flow.indptr, mover, int(state.labels[mover]))
            n_overturned += np.count_nonzero(memo.found[movers])
            n_skipped += np.count_nonzero(memo.found[is_skipped])
    assert n_overturned
    assert n_skipped


def test_on_a_large_network_python_sees_ctrl_c_after_each_sweep(monkeypatch):
    calls, kernel = [], propagation._sweep_repeatedly
    monkeypatch.setattr(propagation, "_LINKS_PER_CALL", 1000)
    monkeypatch.setattr(propagation, "_sweep_repeatedly", lambda *a: calls.append(1) or kernel(*a))
    assert check_same_course(lpaf.load("power"), 1).sweeps == len(calls)


def test_weak_candidates_survive_the_worst_drift_too():
    state, _ = Run.prepare(lpaf.load("blogs"), 1).start(recording=False)
    propagation.propagate(state)
    flow, memo = state.flow, state.memo
    last = memo.candidates["label"][flow.indptr[:-1] + memo.found - 1]
    assert np.count_nonzero((memo.found > 0) & (last == state.labels)) > 1
    check_worst_drift(state)


def test_rounding_at_a_long_markov_time_moves_no_node():
    """With a merge's link summed in another order, a node without flow seems to gain by moving."""
    case = json.loads(Path(__file__).with_name("closed_community.json").read_text())
    graph = nx.empty_graph(case["nodes"], nx.DiGraph)
    graph.add_weighted_edges_from(case["edges"])
    check_same_course(graph, 1130, initial=case["initial"], markov_time=20)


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
