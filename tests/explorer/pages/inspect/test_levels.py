from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from markupsafe import Markup

import lpaf
from explorer.pages.inspect.hierarchy import module_around, open_module, path_in
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.levels import LevelsView
from explorer.pages.inspect.module import ModuleView
from explorer.pages.inspect.submodules import SubmodulesView
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import own_source
from explorer.session.state import State
from tests.explorer.session.test_hooks import until
from tests.explorer.session.test_jobs import run

PATHS = ((0, 0), (0, 0), (0, 1, 0), (0, 1, 1), (1,), (1,))
TREE = replace(lpaf.analysis.hierarchy(nx.path_graph(6), seed=1), paths=PATHS)


def inspecting(graph):
    state = State(own_source(graph))
    playback = Playback(state)
    playback.open(Address())
    state.page = "inspect"
    inspector = Inspector(state, playback)
    views = [view(inspector) for view in (ModuleView, SubmodulesView, LevelsView)]
    inspector.focus(tab="levels")
    return inspector, lambda: Markup(" ".join(view.markup.html for view in views)).striptags()


def test_a_module_holds_its_nodes_their_edges_and_their_flow_in_the_whole():
    module = open_module(TREE, (0,))
    assert (module.paths, module.n_inside) == ([(0, 0), (0, 1)], [0, 2])
    assert nx.utils.edges_equal(module.network.to_networkx().edges, nx.path_graph(4).edges)
    assert module.flows == pytest.approx([0.1, 0.2, 0.2, 0.2])
    leaf = open_module(TREE, (1,))
    assert (leaf.is_leaf, leaf.colours) == (True, open_module(TREE, ()).colours[1:])


@pytest.mark.parametrize(
    ("text", "path"),
    [(None, ()), ("0.1", (0, 1)), ("0.1.1.4", (0, 1, 1)), ("1.0", (1,)), ("9", ()), ("<b>", ())],
)
def test_a_link_opens_as_much_of_its_path_as_there_is(text, path):
    assert path_in(TREE, text) == path


def test_a_community_opens_the_smallest_module_with_most_of_it():
    assert module_around(TREE, np.array([2, 3, 4])) == (0, 1)
    assert module_around(TREE, np.array([0, 5])) == ()


def test_the_page_says_what_the_levels_save_and_forgets_the_module_with_the_run():
    inspector, text = inspecting(nx.ring_of_cliques(32, 4))
    tree, flat = inspector.levels.tree, inspector.findings.result.codelength
    assert f"shorten L by {100 * (1 - tree.codelength / flat):.1f}" in text()
    inspector.open_community(3)
    assert set(inspector.module.network.nodes) == inspector.findings.result.communities[3]
    inspector.playback.rerun(seed=1)
    assert (inspector.module.path, inspector.levels.tree.seed) == ((), 1)


@pytest.mark.parametrize(
    "graph", [nx.barbell_graph(4, 0), nx.complete_graph(4), nx.empty_graph(3), nx.Graph()]
)
def test_the_page_says_when_levels_do_not_help(graph):
    assert "More levels do not shorten L" in inspecting(graph)[1]()


def test_cancel_stops_the_download_of_the_tree():
    inspector, _ = inspecting(nx.barbell_graph(4, 0))
    view, names = LevelsView(inspector), []
    view.markup.download = lambda name, _: names.append(name)

    async def save(cancels):
        view.markup.actions["save-tree"](None)
        if cancels:
            inspector.state.param.trigger("cancelled")
        await until(lambda: not view._saving.is_busy)

    run(save(cancels=True))
    assert names == []
    run(save(cancels=False))
    assert names == ["Your-network-seed40.tree"]
