import colorsys
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from lpaf.core.convert import as_network
from lpaf.core.network import edges_of
from lpaf.drawing.palette import (
    FURTHER,
    PALE,
    STRONG,
    community_colours,
    matched_colours,
    result_colours,
    run_colours,
)
from lpaf.runs.run import MARKOV_TIMES, Run
from lpaf.runs.trace import Trace


@pytest.mark.parametrize("name", ["karate", "football", "celegans", "condmat"])
def test_linked_final_communities_differ(name):
    trace = Trace(Run.prepare(lpaf.load(name), seed=1))
    final = trace.labels_after(-1)
    colours = np.array(run_colours(trace.result, final, trace.lifetimes()))[final]
    u, v, _ = edges_of(trace.run.network)
    assert ((colours[u] == colours[v]) == (final[u] == final[v])).all()


def test_colours_never_run_out_and_none_is_orange():
    colours = community_colours(as_network(nx.complete_graph(60)), np.arange(60), range(60))
    assert len(set(colours.values())) == 60
    for colour in (*colours.values(), *STRONG, *FURTHER, *PALE):
        hue = colorsys.rgb_to_hls(*(c / 255 for c in bytes.fromhex(colour[1:])))[0] * 360
        assert not 10 < hue < 50


@pytest.mark.parametrize("name", ["dolphins", "books", "football"])
def test_colours_follow_their_communities_over_markov_times(name):
    network = lpaf.load(name)
    results = [lpaf.detect(network, seed=40, markov_time=time) for time in MARKOV_TIMES]
    colours = [
        dict(zip(map(frozenset, each.communities), result_colours(each), strict=True))
        for each in results
    ]
    kept = [
        before[nodes] == after[nodes]
        for before, after in pairwise(colours)
        for nodes in before.keys() & after.keys()
        if len(nodes) > 3
    ]
    assert len(kept) > 10
    assert all(kept)
    assert {*colours[-1].values()} < {*colours[MARKOV_TIMES.index(1)].values()}


@settings(max_examples=40, derandomize=True)
@given(st.integers(1, 60), st.integers(1, 60), st.integers(0, 99))
def test_a_colour_repeats_only_beyond_24_communities_and_never_a_strong_one(n, fewer, seed):
    network = as_network(nx.gnm_random_graph(n, n, seed=seed))
    colours = list(community_colours(network, np.arange(n), range(n)).values())
    labels = np.arange(n) % fewer
    partners = {k: n - 1 - k for k in range(0, min(n, fewer), 2)}
    for each in (colours, matched_colours(network, labels, partners, colours)):
        assert len(each) > 24 or len(set(each)) == len(each)
        assert all(each.count(colour) <= 1 for colour in STRONG)
