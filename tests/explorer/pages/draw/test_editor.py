import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from explorer.pages.draw.editor import Editor
from explorer.pages.draw.outcome import OutcomeView
from explorer.pages.draw.presets import PRESETS
from explorer.pages.draw.sheet import SheetView
from explorer.pages.learn.page import LearnPage
from explorer.session.address import Address
from explorer.session.drawing import MAX_NODES, network_of
from explorer.session.opening import FileOpener
from explorer.session.playback import Playback
from explorer.session.state import State
from lpaf import metrics
from tests.explorer.session.aids import send


def drawing_page(network="karate"):
    state = State()
    (playback := Playback(state)).open(Address(network))
    state.page = "draw"
    editor = Editor(state, playback)
    return editor, SheetView(editor).markup, OutcomeView(editor).markup


def on_screen(editor):
    return editor.state.frame.scene.network.to_networkx()


def same(first, second):
    edges = (graph.edges(data="weight", default=1) for graph in (first, second))
    if not first.is_directed():
        edges = ([(*sorted((u, v)), w) for u, v, w in each] for each in edges)
    return set(first) == set(second) and set(next(edges)) == set(next(edges))


kinds = st.sampled_from(["add", "link", "link", "weigh", "unlink", "delete", "undo"])


@settings(max_examples=25)
@given(st.booleans(), st.lists(st.tuples(kinds, *[st.integers(1, 9)] * 2), max_size=12))
def test_edits_and_undo_do_what_they_do_to_a_networkx_graph(directed, steps):
    editor, sheet, outcome = drawing_page()
    sheet.actions["start"]("cycle" if directed else "triangles")
    history = [on_screen(editor)]
    for kind, i, j in steps:
        graph = history[-1].copy()
        nodes, edges = list(graph) or ["gone"], list(graph.edges) or [("gone", "too")]
        u, v, edge = nodes[i % len(nodes)], nodes[j % len(nodes)], edges[i % len(edges)]
        sheet.actions["select"]([])
        if kind == "undo":
            if len(history) > 1:
                sheet.actions["undo"](None)
                history.pop()
            continue
        if kind == "add":
            sheet.actions["tap"]({"x": 80 * i, "y": 50 * j})
            (new,) = set(on_screen(editor)) - set(graph)
            graph.add_node(new)
        elif kind == "link":
            sheet.actions["pick"](u)
            sheet.actions["pick"](v)
            graph.add_edges_from([(u, v)] * (u != v))
        elif kind == "delete":
            sheet.actions["delete"](u)
            graph.remove_nodes_from([u])
        elif graph.has_edge(*edge):
            sheet.actions["select"](list(edge))
            if kind == "weigh":
                sheet.actions["weigh"](f"{j},5")
                graph.edges[edge]["weight"] = j + 0.5
            else:
                sheet.actions["delete"]("")
                graph.remove_edge(*edge)
        if not same(graph, history[-1]):
            history.append(graph)
        assert same(on_screen(editor), graph)
    assert same(on_screen(editor), history[-1])
    if history[-1].edges:
        communities = editor.state.result.communities
        assert f"{metrics.codelength(history[-1], communities):.4f} bits" in outcome.html


def test_the_small_network_on_screen_becomes_a_drawing_with_the_same_run():
    editor, sheet, _ = drawing_page("dolphins")
    before = editor.state.result
    sheet.actions["start"]("template")
    assert editor.state.source.title == "Your drawing"
    assert editor.state.result.communities == before.communities
    assert "Football" not in drawing_page("football")[1].html


@pytest.mark.parametrize(
    ("selected", "action", "value", "message"),
    [
        (["C", "D"], "weigh", "0", "above 0"),
        (["C", "D"], "weigh", "1e999", "above 0"),
        (["C", "D"], "weigh", "two", "not 'two'"),
        (["C"], "rename", "D", "both have the name 'D'"),
        (["C"], "rename", " ", "1 to 80 printable"),
        ([], "tap", {"x": float("nan"), "y": 1}, "no place on the sheet"),
    ],
)
def test_a_bad_edit_gets_a_message_and_loses_nothing(selected, action, value, message):
    editor, sheet, _ = drawing_page()
    sheet.actions["start"]("triangles")
    sheet.actions["select"](selected)
    sheet.actions[action](value)
    assert (message in editor.state.notice, editor.drawing) == (True, PRESETS["triangles"].drawing)


def test_a_full_sheet_takes_no_more_nodes_and_none_hides_another():
    editor, sheet, _ = drawing_page()
    for _ in range(MAX_NODES + 1):
        sheet.actions["add"](None)
    places = [complex(node.x, node.y) for node in editor.drawing.nodes]
    assert (len(places), "up to 64 nodes" in editor.state.notice) == (MAX_NODES, True)
    assert min(abs(a - b) for k, a in enumerate(places) for b in places[:k]) > 30


def test_a_name_stays_text():
    _, sheet, outcome = drawing_page()
    sheet.actions["start"]("triangles")
    sheet.actions["pick"]("A")
    sheet.actions["rename"]('"><img>')
    assert all("&lt;img&gt;" in x.html and "<img" not in x.html for x in (sheet, outcome))


def test_making_edges_arrows_and_back_keeps_the_drawing_and_redo_returns():
    editor, sheet, _ = drawing_page()
    sheet.actions["start"]("triangles")
    before = on_screen(editor)
    sheet.actions["directed"](True)
    sheet.actions["undo"](None)
    sheet.actions["redo"](None)
    assert same(on_screen(editor), before.to_directed())
    sheet.actions["directed"](False)
    assert editor.drawing == PRESETS["triangles"].drawing


def test_a_weight_goes_to_the_edge_that_was_just_added():
    editor, sheet, outcome = drawing_page()
    for _ in range(4):
        sheet.actions["add"](None)
    sheet.actions["link"](["C", "D"])
    sheet.actions["weigh"]("3")
    assert list(on_screen(editor).edges(data="weight")) == [("C", "D", 3)]
    assert "apart from those without a neighbour, every pair" in outcome.html


def test_a_file_takes_the_drawings_place_until_the_visitor_returns_to_it():
    editor, sheet, _ = drawing_page()
    sheet.actions["start"]("triangles")
    state = editor.state
    send(FileOpener(state, editor._playback), "network", b"a,b\nb,c\n", "small.csv")
    assert (state.page, state.source.title, state.result.network.n_nodes) == (
        "watch",
        "small.csv",
        3,
    )
    state.page = "draw"
    assert (state.source.title, state.result.network.n_nodes) == ("Your drawing", 6)


def test_the_drawing_goes_along_to_the_lessons_that_take_it():
    editor, sheet, outcome = drawing_page()
    sheet.actions["start"]("triangles")
    state = editor.state
    guide = LearnPage(state, editor._playback)._guide
    outcome.actions["hand"](None)
    networks = []
    for number in "34652":
        guide.markup.actions["lesson"](number)
        networks.append(guide.lesson.source.title)
    assert networks == ["Your drawing", "Karate club", "Dolphins", "Your drawing", "Your drawing"]


def test_each_preset_makes_its_point():
    networks = {name: network_of(preset.drawing) for name, preset in PRESETS.items()}
    runs = {name: [lpaf.detect(x, seed=s) for s in range(20)] for name, x in networks.items()}

    def saves(name):
        one = metrics.codelength(networks[name], [0] * networks[name].n_nodes)
        return {result.codelength < one - 1e-9 for result in runs[name]}

    assert [saves(name) for name in PRESETS] == [{True}, {True}, {False}, {True}, {True}]
    assert len({tuple(result.labels) for result in runs["grid"]}) > 10
    ring = networks["ring"]
    alone, pairs = ([set(ring.nodes[k : k + n]) for k in range(0, 30, n)] for n in (3, 6))
    assert metrics.codelength(ring, alone) < metrics.codelength(ring, pairs)
    modularity, graph = nx.community.modularity, ring.to_networkx()
    assert modularity(graph, pairs) > modularity(graph, alone)
    assert len(lpaf.detect(ring, seed=40, method="louvain").communities) < 10
