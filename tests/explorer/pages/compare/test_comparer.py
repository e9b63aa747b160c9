import sys

import numpy as np
import pytest

import lpaf
from explorer.pages.compare import trials
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.page import compare_page
from explorer.pages.compare.pair import OverlayView
from explorer.session.address import Pair


@pytest.fixture
def compare(start, monkeypatch):
    monkeypatch.setattr(trials, "SWEEP_MUS", (0.1,))

    def opened(pair, **address):
        state, playback = start(**address)
        state.param.update(page="compare", pair=pair)
        comparer = Comparer(state)
        return comparer, playback, compare_page(comparer).parts

    return opened


def cells_of(scores, method):
    methods, *columns = scores.parts[0].contents.columns
    return [column.html[methods.values.index(method)].striptags() for column in columns]


def test_the_table_has_the_means_over_seeds(compare):
    _, _, (scores, *_) = compare(Pair(), network="dolphins")
    lengths = [
        lpaf.detect(lpaf.load("dolphins"), seed=s, method="lpa").codelength for s in range(20)
    ]
    assert cells_of(scores, "LPA")[0] == f"{np.mean(lengths):.4f} ± {np.std(lengths):.4f}"


def test_counterparts_look_alike_and_only_differing_nodes_change(compare):
    comparer, playback, _ = compare(Pair(right="truth"), network="football")
    state, sides = comparer.state, comparer.sides
    left, right = (
        [(sides.colours[k][label], sides.tags[k][label]) for label in side.labels]
        for k, side in enumerate(sides.sides)
    )
    assert sides.differing == [i for i in range(115) if left[i] != right[i]] != []
    playback.rerun(network="lesmis")
    assert (state.pair.right, comparer.sides.network) == ("louvain", lpaf.load("lesmis"))
    assert "does not give every node a known group" in state.notice


def test_without_infomap_the_page_says_how_to_get_it(compare, monkeypatch):
    monkeypatch.setitem(sys.modules, "infomap", None)
    comparer, _, (scores, *_) = compare(Pair(), method="infomap")
    state = comparer.state
    assert "pip install infomap" in cells_of(scores, "Infomap")[0]
    assert (state.run_address().method, "pip install infomap" in state.notice) == ("lpaf", True)


def test_the_alluvial_diagram_has_the_pictures_colours_and_numbers(compare):
    comparer, playback, _ = compare(Pair(right="truth"), network="football")
    both = OverlayView(comparer)
    both.markup.actions["show"]("alluvial")
    blocks, sides = both.chart.rendered.figure.Rectangles.I.dframe(), comparer.sides
    for k, side in enumerate(sides.sides):
        column = blocks[blocks.partition == side.title]
        assert set(zip(column.block, column.colour, column.nodes, strict=True)) == {
            (f"community {sides.tags[k][label]}", sides.colours[k][label], size)
            for label, size in enumerate(np.bincount(side.labels))
        }
    playback.rerun(network="karate")
    assert both.chart.rendered.figure.Rectangles.I["nodes"].sum() == 2 * 34
