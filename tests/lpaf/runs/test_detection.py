import dataclasses
import os
import pickle
import subprocess
import sys
import zlib

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import lpaf
from lpaf.runs.run import Run
from lpaf.runs.trace import Trace
from tests.strategies import graphs, seeds

KARATE = lpaf.load("karate")


@pytest.mark.parametrize(
    ("name", "seed", "codelength", "checksum"),
    [
        ("karate", 40, 4.3117926458, 2505591647),
        ("dolphins", 1, 4.8951502096, 2576685818),
        ("lesmis", 2, 4.2063125897, 1667545292),
        ("celegans", 3, 5.3477857217, 2278056853),
        ("power", 4, 5.6587988563, 4126995023),
    ],
)
def test_seeds_keep_their_results(name, seed, codelength, checksum):
    result = lpaf.detect(lpaf.load(name), seed=seed)
    assert result.codelength == pytest.approx(codelength, abs=1e-9)
    assert zlib.crc32(str(result.labels.tolist()).encode()) == checksum


@given(graphs(), seeds)
def test_listening_changes_nothing(graph, seed):
    heard = []
    with_hook = lpaf.detect(graph, seed=seed, hook=heard.append)
    assert with_hook.labels.tolist() == lpaf.detect(graph, seed=seed).labels.tolist()
    assert heard == list(lpaf.steps(graph, seed=seed)) == list(Trace(Run.prepare(graph, seed)))


def test_another_process_gives_the_same_events():
    code = "import lpaf; print(list(lpaf.steps(lpaf.load('lesmis'), seed=5)))"
    environment = {**os.environ, "PYTHONHASHSEED": "7"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed.strip() == str(list(lpaf.steps(lpaf.load("lesmis"), seed=5)))


def test_a_run_without_a_seed_can_be_repeated():
    first = lpaf.detect(lpaf.load("power"))
    assert lpaf.detect(first.network, seed=first.seed).communities == first.communities


def test_stop_gives_the_partition_as_of_its_event():
    for position, event in enumerate(lpaf.steps(KARATE, seed=40)):
        countdown = iter(range(position, -1, -1))

        def hook(_, countdown=countdown):
            if not next(countdown):
                raise lpaf.Stop

        assert lpaf.detect(KARATE, seed=40, hook=hook).codelength == pytest.approx(event.codelength)


def test_other_exceptions_reach_the_caller():
    with pytest.raises(ZeroDivisionError):
        lpaf.detect(KARATE, hook=lambda event: 1 / 0)


def test_interleaved_runs_do_not_disturb_each_other():
    for a, b in zip(lpaf.steps(KARATE, seed=2), lpaf.steps(KARATE, seed=2), strict=True):
        assert a == b


def test_events_are_immutable_and_readable():
    move = next(event for event in lpaf.steps(KARATE, seed=1) if event.kind == "move")
    with pytest.raises(dataclasses.FrozenInstanceError):
        move.new = "1"
    with pytest.raises(TypeError):
        move.candidates["1"] = 0
    assert f"node {move.node}: label {move.old} → {move.new}" in str(move)
    assert pickle.loads(pickle.dumps(move)) == move


def test_communities_are_numbered_by_falling_flow():
    result = lpaf.detect(lpaf.load("football"), seed=1)
    volumes = [nx.volume(result.network.to_networkx(), group) for group in result.communities]
    assert volumes == sorted(volumes, reverse=True)


@pytest.mark.parametrize(
    ("graph", "communities", "codelength"),
    [
        (nx.Graph(), [], 0),
        (nx.DiGraph(), [], 0),
        (nx.empty_graph(1), [{0}], 0),
        (nx.empty_graph(2, nx.DiGraph), [{0}, {1}], 0),
        (nx.Graph([(0, 0)]), [{0}], 0),
        (nx.Graph([(0, 1, {"weight": 0})]), [{0}, {1}], 0),
        (nx.Graph({0: [], 1: [2]}), [{1, 2}, {0}], 1),
        (nx.disjoint_union(*[nx.complete_graph(3)] * 2), [{0, 1, 2}, {3, 4, 5}], np.log2(3)),
    ],
)
def test_degenerate_networks(graph, communities, codelength):
    for hook in (None, str):
        result = lpaf.detect(graph, seed=1, hook=hook)
        assert (result.communities, result.codelength) == (communities, pytest.approx(codelength))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [({"seed": -1}, "seed"), ({"seed": 1.5}, "seed"), ({"method": "x"}, "no method 'x'")],
)
def test_bad_arguments_are_refused_before_the_first_event(arguments, message):
    with pytest.raises(lpaf.InputError, match=message):
        lpaf.steps(KARATE, **arguments)


USE_OF_THE_LIBRARY = """
import io, sys
import lpaf
import numpy
from lpaf.io.datasets import file_of

network = lpaf.read(io.StringIO("a b\\nb c\\nc a\\nc d\\nd e\\ne f\\nf d"))
result = lpaf.detect(network, seed=1)
list(lpaf.steps(lpaf.load("karate"), seed=1))
lpaf.analysis.summary(network, result)
lpaf.analysis.stability(lpaf.analysis.runs(network, range(3)))
lpaf.metrics.modularity(network, result)
for format in ("csv", "json", "clu", "graphml", "gexf", "jsonl"):
    lpaf.write(result, io.BytesIO(), format=format)
lpaf.detect(numpy.ones((3, 3)), weight=None)._repr_html_()
lpaf.detect(file_of("karate")).network._repr_html_()
for name in lpaf.__all__:
    getattr(lpaf, name)
print(*{name.partition(".")[0] for name in sys.modules})
"""


def test_the_library_loads_neither_plotting_nor_pandas():
    command = [sys.executable, "-c", USE_OF_THE_LIBRARY]
    loaded = set(subprocess.check_output(command, text=True).split())
    assert loaded >= {"numba", "scipy"}  # `import lpaf` alone loads nothing
    assert not loaded & {"panel", "bokeh", "holoviews", "datashader", "matplotlib", "explorer"}
    assert "pandas" not in loaded
