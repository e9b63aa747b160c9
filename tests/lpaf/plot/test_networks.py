"""Pies, communities' names and colour scales in the figure of a network."""

import holoviews as hv
import networkx as nx
import numpy as np
import pytest
from bokeh.models import HoverTool, Wedge
from matplotlib.colors import to_hex

import lpaf
from lpaf import analysis, plot
from lpaf.drawing.palette import result_colours
from lpaf.plot.saving import draw
from tests.lpaf.plot.test_figures import KARATE, rows
from tests.lpaf.plot.test_saving import texts_of

COVER = analysis.overlap(KARATE.network, KARATE)


def column(figure, name):
    return {node: value for points in figure.Points for node, value in rows(points, "name", name)}


@pytest.mark.parametrize("layout", ["force", "communities"])
def test_a_shared_node_is_a_pie_of_its_shares_at_its_place(layout):
    figure, colours = plot.network(COVER, layout), result_colours(KARATE)
    spots, shown = lpaf.positions(KARATE, layout), hv.render(figure)
    expected = [
        (*spots[node], share, colours[community])
        for node, shares in COVER.memberships.items()
        for community, share in shares.items()
        if len(shares) > 1
    ]
    (data,) = (each.data_source.data for each in shown.renderers if isinstance(each.glyph, Wedge))
    turns = (data["end"] - data["start"]) / (2 * np.pi)
    drawn = list(zip(data["x"], data["y"], turns, data["colour"], strict=True))
    assert drawn == [pytest.approx(each) for each in expected]
    assert shown.title.text == (
        "6 nodes in several communities: L is 4.2432 bits per step, a saving of 0.0686"
    )
    assert column(figure, "membership")["3"] == "1 (54%), 0 (46%)"


def test_saved_slices_have_the_area_and_colour_of_their_shares():
    figure = plot.network(COVER)
    (slices,) = (each for each in draw(figure).axes[0].collections if len(each.get_paths()) == 12)
    grid = np.mgrid[-0.5:0.5:200j, -0.5:0.5:200j].reshape(2, -1).T
    outlines = (type(path)(path.cleaned().vertices[:-1]) for path in slices.get_paths())
    areas = [outline.contains_points(grid).mean() / (np.pi / 4) for outline in outlines]
    assert areas == pytest.approx(figure.Slices.I["share"], abs=0.06)
    assert [*map(to_hex, slices.get_facecolors())] == figure.Slices.I["colour"].tolist()


def test_a_cover_of_any_partition_is_drawn_with_its_labels():
    graph = nx.windmill_graph(2, 5)
    figure = plot.network(analysis.overlap(graph, ["west"] * 5 + ["east"] * 4), "communities")
    assert {"east: 4 nodes", "west: 5 nodes", "east", "west"} <= set(texts_of(figure))
    assert column(figure, "membership")["0"] == "east (50%), west (50%)"


@pytest.mark.parametrize("n_nodes", [0, 3])
def test_a_cover_without_shared_nodes_says_so(n_nodes):
    figure = plot.network(analysis.overlap(nx.path_graph(n_nodes), [5] * n_nodes))
    assert hv.render(figure).title.text == "No node saves bits by being in several communities"


def test_names_stand_in_the_legend_the_titles_and_the_tooltips_as_text():
    name = "<b>$\\no$</b>"
    result = KARATE.rename({1: name})
    for shown in (result, analysis.overlap(KARATE.network.to_networkx(), result)):
        figure = plot.network(shown, "communities")
        assert {name, f"{name}: 12 nodes", "0: 17 nodes", "community 0"} <= set(texts_of(figure))
        assert column(figure, "membership")["2"] == name
    for tool in hv.render(figure).select(HoverTool):
        assert ("community", "@membership") in tool.tooltips


def test_names_that_are_cut_to_the_same_text_keep_their_own_entries():
    result = KARATE.rename({k: f"{'long ' * 6}{k}" for k in range(3)})
    assert len({points.label.split(":")[0] for points in plot.network(result).Points}) == 3


def test_participation_has_a_scale_from_0_to_1():
    figure = plot.network(KARATE, color="participation")
    table = analysis.node_table(KARATE.network, KARATE)
    assert column(figure, "value") == table["participation"].to_dict()
    (bar,) = hv.render(figure).right
    assert (bar.title, bar.color_mapper.low, bar.color_mapper.high) == ("participation", 0, 1)
    page = draw(figure)
    page.draw_without_rendering()
    picture, saved_bar = page.axes
    assert saved_bar.get_ylabel() == "participation"
    assert picture.get_position().x1 <= saved_bar.get_position().x0


@pytest.mark.parametrize(
    ("name", "values", "has_scale"),
    [
        ("score", [n % 4 / 3 for n in range(34)], True),
        ("age", [str(20 + n) for n in range(34)], True),
        ("x", list(range(34)), True),
        ("truth", [n // 2 for n in range(34)], False),
        ("participation", ["yes", "no"] * 17, False),
    ],
)
def test_a_quantity_gets_a_scale_and_groups_a_legend(name, values, has_scale):
    graph = nx.karate_club_graph()
    nx.set_node_attributes(graph, dict(enumerate(values)), name)
    figure = plot.network(lpaf.detect(graph, seed=1), color=name)
    assert [bool(points.label) for points in figure.Points].count(False) == has_scale
    assert len(hv.render(figure).right) == has_scale


def test_nodes_without_a_value_are_drawn_and_the_bars_title_stays_text():
    graph = nx.karate_club_graph()
    nx.set_node_attributes(graph, {node: node / 2 for node in range(31)}, "$$a$$")
    figure = plot.network(lpaf.detect(graph, seed=1), color="$$a$$")
    assert {"no value: 3 nodes", "$$a$$"} <= set(texts_of(figure))
    assert hv.render(figure).right[0].title.text == "$$a$$"
