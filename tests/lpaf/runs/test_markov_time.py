import io
import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf import analysis, metrics
from lpaf.core.flow import MAX_MARKOV_TIME
from lpaf.runs.run import Run
from lpaf.runs.trace import Trace
from tests.oracles import MapEquation, infomap_codelength
from tests.strategies import graphs, partitioned_graphs, seeds

DOLPHINS = lpaf.load("dolphins")
times = st.floats(0.05, 40)


def close(value):
    return pytest.approx(value, abs=1e-9)


@given(partitioned_graphs(least_edges=1), times)
def test_codelength_is_infomaps(case, time):
    assert metrics.codelength(*case, markov_time=time) == close(infomap_codelength(*case, time))


@pytest.mark.parametrize("name", ["dolphins", "lesmis", "celegans"])
@pytest.mark.parametrize("method", ["lpaf", "lpaf-refined", "infomap"])
def test_a_results_length_is_infomaps_and_longer_times_give_fewer_communities(name, method):
    network, sizes = lpaf.load(name), []
    for time in (0.5, 1, 3):
        result = lpaf.detect(network, seed=1, method=method, markov_time=time)
        expected = infomap_codelength(network.to_networkx(), result.labels, time)
        assert (result.markov_time, result.codelength) == (time, close(expected))
        assert analysis.summary(network, result).codelength == close(expected)
        sizes.append(len(result.communities))
    assert sizes[0] > sizes[1] > sizes[2]


def test_at_time_two_the_dolphins_fall_into_their_known_groups():
    results = analysis.runs(DOLPHINS, range(50), markov_time=2)
    assert [metrics.nmi(each, DOLPHINS.attributes["truth"]) for each in results] == [close(1)] * 50


@pytest.mark.parametrize(
    ("name", "counts"), [("dolphins", [29, 11, 6, 2, 2, 2, 1]), ("books", [52, 11, 5, 4, 3, 2, 1])]
)
def test_the_scan_counts_the_best_runs_communities(name, counts):
    network = lpaf.load(name)
    scan = analysis.scales(network, [8, 0.5, 0.75, 1, 1.5, 2, 4], seeds=[1], method="lpaf-refined")
    assert scan["n_communities"].tolist() == counts


def test_a_row_of_the_scan_is_the_best_seed_and_the_mean_over_pairs():
    (row,) = analysis.scales(DOLPHINS, [0.75], seeds=range(4)).itertuples()
    results = [lpaf.detect(DOLPHINS, seed=seed, markov_time=0.75) for seed in range(4)]
    pairs = [metrics.voi(a, b) for k, a in enumerate(results) for b in results[:k]]
    assert row.mean_voi == close(np.mean(pairs)) != 0
    assert row.codelength == results[row.seed].codelength == min(r.codelength for r in results)


@given(graphs(), seeds, times)
def test_each_move_has_the_delta_of_the_definition(graph, seed, time):
    length, labels = MapEquation(graph, time), {node: node for node in graph}
    for event in lpaf.steps(graph, seed=seed, markov_time=time):
        if event.kind in ("move", "stay"):
            for label, delta in event.candidates.items():
                assert delta == close(length({**labels, event.node: label}) - length(labels))
            labels[event.node] = event.new
        elif event.kind == "merge":
            kept = {gone: kept for kept, gone, _ in event.merged}
            labels = {node: kept.get(label, label) for node, label in labels.items()}
        assert event.codelength == close(length(labels))


@pytest.mark.parametrize("name", ["celegans", "netsci", "power"])
@pytest.mark.parametrize("time", [0.3, 3, 30, MAX_MARKOV_TIME])
def test_skipping_visits_changes_no_run(name, time):
    network = lpaf.load(name)
    for seed in range(1 if name == "power" else 3):
        recorded = Trace(Run.prepare(network, seed, markov_time=time)).result
        assert np.array_equal(
            recorded.labels, lpaf.detect(network, seed=seed, markov_time=time).labels
        )


@given(graphs(), seeds, st.sampled_from([5e-324, 1e-9, 3, 50, MAX_MARKOV_TIME]))
def test_refining_never_lengthens_at_any_time(graph, seed, time):
    plain, refined = (
        lpaf.detect(graph, seed=seed, method=method, markov_time=time)
        for method in ("lpaf", "lpaf-refined")
    )
    assert 0 <= refined.codelength <= plain.codelength + 1e-9


def test_no_move_pays_at_the_results_own_time():
    result = lpaf.detect(DOLPHINS, seed=1, markov_time=0.5)
    assert analysis.border(DOLPHINS, result)[0].cost > -1e-12
    assert analysis.node_table(DOLPHINS, result)["move_cost"].min() > -1e-12
    assert analysis.border(DOLPHINS, result.labels)[0].cost < -1e-3


@pytest.mark.parametrize("time", [0, -1, float("nan"), float("inf"), 1001, "2", None, True])
def test_a_bad_time_is_refused(time):
    for call in (
        lambda: lpaf.detect(DOLPHINS, markov_time=time),
        lambda: lpaf.steps(DOLPHINS, markov_time=time),
        lambda: metrics.codelength(DOLPHINS, [0] * 62, markov_time=time),
        lambda: analysis.scales(DOLPHINS, [1, time]),
    ):
        with pytest.raises(lpaf.InputError, match="Markov time must be a number above 0"):
            call()


@pytest.mark.parametrize("method", ["lpa", "nsdlpa", "louvain", "finetune"])
def test_other_methods_say_that_they_cannot(method):
    assert lpaf.detect(nx.path_graph(3), method=method, markov_time=1).markov_time == 1
    with pytest.raises(lpaf.InputError, match="cannot take a Markov time; 'lpaf', "):
        lpaf.detect(DOLPHINS, method=method, markov_time=2)


def test_runs_at_different_times_have_no_best():
    with pytest.raises(lpaf.InputError, match="different Markov times"):
        analysis.stability(lpaf.detect(DOLPHINS, markov_time=time) for time in (2, 3))


@pytest.mark.parametrize("format", ["json", "jsonl", "clu", "gexf", "svg"])
def test_a_file_that_names_the_seed_names_the_time(format):
    result = lpaf.detect(DOLPHINS, seed=1, markov_time=2.5)
    lpaf.write(result, file := io.BytesIO(), format=format)
    text = file.getvalue().decode()
    if format.startswith("json"):
        assert json.JSONDecoder().raw_decode(text)[0]["markov_time"] == 2.5
    else:
        assert "at Markov time 2.5" in text
