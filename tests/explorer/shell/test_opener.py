import re

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup

import lpaf
from explorer.session.opening import FileOpener
from explorer.shell.histogram import weight_histogram
from explorer.shell.opener import OpenerView
from lpaf.core.convert import as_network
from tests.explorer.session.aids import send
from tests.matrices import BLOCKS, as_csv, correlations, similarities


@pytest.fixture
def panel(start):
    state, playback = start(network="lesmis")
    view = OpenerView(state, opener := FileOpener(state, playback))
    state.opening = True
    return state, opener, view.markup


def click(markup, action, value=None):
    assert f'data-action="{action}"' in markup.html
    markup.actions[action](value)


@pytest.mark.parametrize(
    ("matrix", "clicks"),
    [
        (similarities(), [("drop-weak-edges",)]),
        (similarities() - np.eye(60), [("drop-weak-edges",)]),
        (correlations(), [("negative", "drop")]),
        (similarities(0.05, between=-0.2), [("negative", "absolute"), ("drop-weak-edges",)]),
    ],
)
def test_a_dense_or_signed_matrix_gives_up_its_blocks(panel, matrix, clicks):
    state, opener, markup = panel
    send(opener, "network", as_csv(matrix))
    for each in clicks:
        click(markup, *each)
    assert lpaf.metrics.nmi(state.result.labels, BLOCKS) == pytest.approx(1)
    assert "drop-weak-edges" not in markup.html


def test_the_filter_shows_what_remains_and_keeps_the_original_at_hand(panel):
    state, _, markup = panel
    click(markup, "threshold", "2")
    click(markup, "largest_component", True)
    rest = lpaf.load("lesmis").filter(min_weight=3, largest_component=True)
    assert state.result.communities == lpaf.detect(rest, seed=40).communities
    assert "<b>105</b> of 254 edges and <b>40</b> of 77 nodes" in markup.html
    assert [each.n_nodes for each in state.sources.values() if "Mis" in each.title] == [40, 77]
    click(markup, "strongest", "many")
    assert ("not 'many'" in state.notice, state.result.network.n_edges) == (True, 105)
    click(markup, "unfiltered")
    assert state.result.network.n_edges == 254


def test_tables_add_up_and_a_bad_one_loses_nothing(panel):
    _, opener, markup = panel
    send(opener, "groups", b"who,side\nValjean,a\nJavert,b\nCosette,a", "sides.csv")
    send(opener, "groups", b"who,town\nValjean,x\nJavert,x\nCosette,y", "towns.csv")
    send(opener, "groups", b"who,hat\nNobody,x\nNoone,x", "hats.csv")
    assert "No node of the table" in markup.html
    assert "Node attributes: x, y, side, town." in markup.html
    click(markup, "detach", "0")
    assert "Node attributes: x, y, town." in markup.html


@given(st.lists(st.floats(0, 1e12) | st.integers(0, 2000), min_size=1, max_size=30))
def test_a_threshold_at_a_stop_drops_just_the_bars_to_its_left(weights):
    graph = nx.Graph((0, k + 1, {"weight": weight}) for k, weight in enumerate(weights))
    if (histogram := weight_histogram(network := as_network(graph))) is None:
        assert max(weights) == pytest.approx(min(weights), rel=1e-8, abs=1e-299)
        return
    assert 1 <= len(histogram.counts) <= 52
    for k, stop in enumerate(histogram.stops):
        assert network.filter(min_weight=stop).n_edges == sum(histogram.counts[k:])


def test_a_quantity_is_not_taken_for_the_known_groups(panel):
    state, opener, _ = panel
    send(opener, "network", b"a,b\nb,c\nc,a\nc,d")
    send(opener, "groups", b"node,score\na,0.31\nb,0.72\nc,0.15\nd,0.94")
    assert list(state.result.network.attributes) == ["score"]


def test_the_panel_says_which_way_edges_were_read_and_marks_unmatched_names(panel):
    _, opener, markup = panel
    send(opener, "network", "José,b\nb,c\nc,José".encode())
    assert "auto: undirected" in markup.html
    send(opener, "groups", b"id,team\nJose,x\nb,x\nc,y")
    marked = [Markup(text).unescape() for text in re.findall("<mark>(.*?)</mark>", markup.html)]
    assert [text.partition(" has no ")[2][:21] for text in marked] == [
        "row for the node 'Jos",
        "node for the row 'Jos",
    ]


def test_the_panel_scores_against_the_chosen_groups_and_marks_a_renamed_column(panel):
    state, opener, markup = panel
    send(opener, "network", b"a,b\nb,c\nc,a\nd,e\ne,f\nf,d")
    for column, values in (("team", "xxxyyy"), ("floor", "pqpqpq")):
        rows = "".join(f"{x},{v},{v}1\n" for x, v in zip("abcdef", values, strict=True))
        send(opener, "groups", f"id,{column},code\n{rows}".encode())
    assert "known groups in 'floor' to NMI 0.082" in Markup(markup.html).striptags()
    state.focus = state.focus._replace(groups="team")
    assert "known groups in 'team' to NMI 1.000" in Markup(markup.html).striptags()
    assert re.search("<mark>[^<]*earlier code", markup.html)


def test_each_refused_table_is_named_and_scrolls_its_error_into_view(panel):
    _, opener, markup = panel
    for attempt in (1, 2):
        send(opener, "groups", b"id,team\nnobody,x", "t.csv")
        assert f'data-scroll-for="{attempt}"' in markup.html
        assert re.search("In the table 't.csv'.* spelled as", Markup(markup.html).striptags())


def test_the_axis_ends_at_the_largest_weight_and_no_edges_make_no_communities(panel):
    _, opener, markup = panel
    send(opener, "network", as_csv(similarities()))
    click(markup, "min_weight", "2")
    assert "edges by weight1 " in (text := Markup(markup.html).striptags())
    assert "No edge remains of 1,830" in text
