import io
import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf.core.convert import as_network
from lpaf.core.flow import flow_of
from lpaf.engine.coarsen import coarse_flow
from lpaf.engine.rng import seeded
from lpaf.engine.state import State
from tests.oracles import MapEquation
from tests.strategies import graphs, partitioned_graphs, seeds


def refined(network, seed, **more):
    return lpaf.detect(network, seed=seed, method="lpaf-refined", **more)


def check_promises(graph, seed, **more):
    result, links = refined(graph, seed, **more), nx.Graph(graph)
    assert all(nx.is_connected(links.subgraph(each)) for each in result.communities)
    one = lpaf.metrics.codelength(graph, [0] * len(graph))
    assert result.codelength <= min(lpaf.detect(graph, seed=seed).codelength, one) + 1e-12


@given(graphs(), seeds, st.integers(0, 5))
def test_connected_and_no_longer_than_lpaf_or_one_community(graph, seed, effort):
    check_promises(graph, seed, effort=effort)


@pytest.mark.parametrize("effort", [0, None])
def test_the_promises_hold_where_lpaf_breaks_them(effort):
    condmat, faded = lpaf.load("condmat"), lpaf.generators.gn(0.45, seed=0)
    assert lpaf.metrics.disconnected(condmat, lpaf.detect(condmat, seed=40))
    check_promises(condmat.to_networkx(), 40, effort=effort)
    assert lpaf.analysis.summary(faded, lpaf.detect(faded, seed=40)).saving < 0
    check_promises(faded.to_networkx(), 40, effort=effort)


@pytest.mark.parametrize("name", ["celegans", "blogs", "netsci", "power"])
def test_the_mean_is_near_infomaps_best_of_ten_or_below(name):
    network = lpaf.load(name)
    best = min(lpaf.detect(network, seed=s, method="infomap").codelength for s in range(10))
    assert np.mean([refined(network, seed).codelength for seed in range(10)]) <= 1.0002 * best


def test_more_effort_goes_further_and_is_stored():
    results = [refined(lpaf.load("power"), 1, effort=effort) for effort in (0, 2, 20)]
    assert results[0].codelength > results[1].codelength > results[2].codelength
    lpaf.write(results[1], file := io.BytesIO(), format="json")
    assert json.loads(file.getvalue())["effort"] == 2


def test_a_wrong_effort_is_refused():
    with pytest.raises(lpaf.InputError, match="effort must be a whole number"):
        refined(nx.path_graph(3), 1, effort=-1)
    with pytest.raises(lpaf.InputError, match="Only 'lpaf-refined' takes an effort"):
        lpaf.detect(nx.path_graph(3), effort=3)


@given(partitioned_graphs())
def test_a_coarse_flow_changes_l_as_the_nodes_would(case):
    graph, labels = case
    flow = flow_of(as_network(graph))
    coarse, place = coarse_flow(
        flow, State(flow, np.unique(labels, return_inverse=True)[1], seeded(0)).grouping
    )
    apart = np.arange(len(coarse.nodes))
    change = (
        State(coarse, apart // 2, seeded(0)).codelength()
        - State(coarse, None, seeded(0)).codelength()
    )
    length = MapEquation(graph)
    expected = length(dict(enumerate(place // 2))) - length(dict(enumerate(place)))
    assert change == pytest.approx(expected, abs=1e-9)
