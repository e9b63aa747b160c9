import json

import networkx as nx
import numpy as np
import pytest

import lpaf
from explorer.pages.inspect.figures import community_figure
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.picture import PictureView
from explorer.session.address import Address, Focus
from explorer.session.playback import Playback
from explorer.session.sources import own_source
from explorer.session.state import State
from explorer.ui.canvas import geometry_of
from lpaf.core.convert import as_network


def picture(network, view=None):
    state = State()
    if not isinstance(network, str):
        state.sources, network = {**state.sources, "own": own_source(network)}, "own"
    playback = Playback(state)
    playback.open(Address(network))
    # On this tab, no runs of other seeds start.
    state.param.update(page="inspect", focus=Focus(tab="scales", view=view))
    return PictureView(Inspector(state, playback))


def test_a_large_network_is_shown_by_community_unless_its_owner_placed_it():
    assert picture("karate").view == "layout"
    assert picture("netsci").view == "communities"
    assert picture("netsci", "layout").view == "layout"
    assert picture(lpaf.load("netsci")).view == "layout"
    assert picture(nx.path_graph(301)).view == "communities"


def test_the_map_has_every_community_and_all_the_flow():
    view = picture("netsci", "map")
    geometry = json.loads(view.markup.geometry)
    assert len(geometry["x"]) == view.inspector.findings.summary.n_communities > 400
    assert sum(geometry["flows"]) == pytest.approx(1)
    areas, flows = np.square(geometry["radii"][:100]), np.array(geometry["flows"][:100])
    assert areas / areas[0] == pytest.approx(flows / flows[0], rel=0.02)


@pytest.mark.parametrize("n", [0, 1, 3])
@pytest.mark.parametrize("name", ["communities", "map"])
def test_a_network_without_edges_is_drawn(n, name):
    figure = community_figure(as_network(nx.empty_graph(n)), np.arange(n), ["#000000"] * n)
    assert len(geometry_of(figure)["patches"]["x"]) == n
    if n:
        assert len(json.loads(picture(nx.empty_graph(n), name).markup.geometry)["x"]) == n


def test_tags_stand_for_the_numbers_of_communities():
    network, labels = as_network(nx.barbell_graph(4, 0)), np.arange(8) // 4
    geometry = geometry_of(community_figure(network, labels, ["#000000"] * 2, ["2:1", "2:2"]))
    assert [title["lines"] for title in geometry["patches"]["titles"]] == [
        ("community 2:1", "4 nodes"),
        ("community 2:2", "4 nodes"),
    ]
