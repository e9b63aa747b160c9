import colorsys

import networkx as nx
import numpy as np
import pytest

import lpaf
from lpaf.core.convert import as_network
from lpaf.core.network import edges_of
from lpaf.drawing.palette import PALE, STRONG, community_colours, run_colours
from lpaf.runs.run import Run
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
    for colour in (*colours.values(), *STRONG, *PALE):
        hue = colorsys.rgb_to_hls(*(c / 255 for c in bytes.fromhex(colour[1:])))[0] * 360
        assert not 10 < hue < 50
