import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from tests.strategies import graphs, seeds

pytestmark = pytest.mark.filterwarnings("error::lpaf.InputWarning")

PLAY = nx.Graph([("a", "b", {"scenes": 3}), ("b", "c", {"scenes": 1})])


@pytest.fixture(params=["graph", "frame", "csv", "graphml"])
def play(request, tmp_path):
    frame = nx.to_pandas_edgelist(PLAY)
    frame.to_csv(tmp_path / "csv", index=False)
    nx.write_graphml(PLAY, tmp_path / "graphml")
    return {"graph": PLAY, "frame": frame}.get(request.param, tmp_path / request.param)


@given(graphs(least_edges=1), st.sampled_from(["weight", "emails", None]), seeds)
def test_the_weights_are_those_that_networkx_uses(graph, weight, seed):
    for k, (_, _, values) in enumerate(graph.edges(data=True)):
        if k % 3 != 2:
            values["emails"] = k + 2
    result = lpaf.detect(graph, seed=seed, weight=weight)
    expected = nx.to_numpy_array(graph, weight=weight)
    assert (nx.to_numpy_array(result.network.to_networkx()) == expected).all()
    events = lpaf.steps(graph, seed=seed, weight=weight)
    assert list(map(str, events)) == list(map(str, lpaf.steps(result.network, seed=seed)))
    (again,) = lpaf.analysis.runs(graph, [seed], weight=weight)
    assert again.codelength == result.codelength


def test_none_ignores_the_weights_of_every_form():
    graph = nx.karate_club_graph()
    plain = nx.to_numpy_array(graph, weight=None)
    forms = (nx.to_numpy_array, nx.to_pandas_edgelist, nx.to_pandas_adjacency)
    for source in (*(form(graph) for form in forms), lpaf.detect(graph).network):
        network = lpaf.detect(source, weight=None).network
        assert (nx.to_numpy_array(network.to_networkx()) == plain).all()


@pytest.mark.parametrize("run", [lpaf.detect, lpaf.steps])
def test_other_numbers_warn_at_the_callers_line(play, run):
    with pytest.warns(lpaf.InputWarning, match="weight='scenes'") as caught:
        run(play)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(("weight", "total"), [("scenes", 4), (None, 2)])
def test_a_choice_ends_the_warning(play, weight, total):
    assert lpaf.detect(play, weight=weight).network.to_networkx().size("weight") == total


def test_a_misspelt_weight_is_refused_with_the_choices(play):
    with pytest.raises(lpaf.InputError, match=r"'scene'; the \w+ ha.* 'scenes'"):
        lpaf.detect(play, weight="scene")


@pytest.mark.parametrize("values", [{}, {"kind": "ally"}, {"ok": True}, {"weight": 2, "year": 1}])
def test_a_clean_graph_and_its_frame_do_not_warn(values):
    graph = nx.Graph([("a", "b", values), ("b", "c", values)])
    for source in (graph, nx.to_pandas_edgelist(graph)):
        assert lpaf.detect(source).network.weighted == ("weight" in values)


@pytest.mark.parametrize(
    "form", [nx.to_numpy_array, nx.to_pandas_adjacency, lambda _: lpaf.load("karate")]
)
def test_weights_without_a_name_cannot_be_chosen_by_one(form):
    with pytest.raises(lpaf.InputError, match="no weight 'scenes'"):
        lpaf.detect(form(PLAY), weight="scenes")
