from itertools import combinations, pairwise

import holoviews as hv
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from lpaf.drawing.palette import result_colours
from lpaf.plot import alluvial
from lpaf.plot.alluvial import alluvial_figure
from lpaf.plot.alluvial_columns import columns_of
from tests.lpaf.plot.test_saving import KARATE, texts_of
from tests.strategies import seeds


def blocks_of(figure):
    return figure.Rectangles.I.dframe()


def ribbons_of(figure):
    """Each ribbon's values, and where it starts and ends."""
    rows = []
    for shape in figure.Polygons.I.data:
        x, y = shape["x0"], shape["y0"]
        rows.append(dict(shape))
        for end, at in (("source", x == x.min()), ("target", x == x.max())):
            rows[-1] |= {f"{end}_top": y[at].min(), f"{end}_bottom": y[at].max()}
    return pd.DataFrame(rows)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(
    seeds, st.integers(1, 600), st.lists(st.sampled_from([1, 3, 9, 300]), min_size=2, max_size=3)
)
def test_blocks_and_ribbons_account_for_every_node(seed, n, counts):
    random = np.random.default_rng(seed)
    nodes = pd.DataFrame(
        {
            f"p{k}": [f"g{i}" for i in random.integers(count, size=n)]
            for k, count in enumerate(counts)
        }
    )
    nodes.loc[nodes.index % 7 == 6, "p1"] = None
    figure = alluvial(nx.empty_graph(n), dict(nodes.items()))
    blocks, ribbons = blocks_of(figure), ribbons_of(figure)
    for title, column in blocks.groupby("partition"):
        groups = nodes[title].fillna("no group")
        is_shown = groups.isin(column.block)
        groups = groups.where(is_shown, f"{groups[~is_shown].nunique()} smaller communities")
        assert dict(zip(column.block, column.nodes, strict=True)) == dict(groups.value_counts())
        assert np.allclose(column.y1 - column.y0, column.nodes / n)
        assert all(column.y0.to_numpy()[1:] > column.y1.to_numpy()[:-1])
        nodes[title] = groups + f" of {title}"
    expected = {}
    for first, second in pairwise(nodes):
        table = pd.crosstab(nodes[first], nodes[second]).stack()
        expected |= dict(table[table > 0])
    assert dict(ribbons.set_index(["source", "target"]).nodes) == expected
    blocks.index = blocks.block + " of " + blocks.partition
    for end in ("source", "target"):
        top, bottom = f"{end}_top", f"{end}_bottom"
        assert np.allclose(ribbons[bottom] - ribbons[top], ribbons.nodes / n)
        for block, own in ribbons.sort_values(top).groupby(end):
            assert np.allclose([*own[top], blocks.y1[block]], [blocks.y0[block], *own[bottom]])


def test_nested_partitions_have_no_crossings():
    fine = np.random.default_rng(1).integers(12, size=200)
    figure = alluvial(nx.empty_graph(200), {"a": fine, "b": fine % 6, "c": fine % 2})
    ribbons = ribbons_of(figure)
    for _, between in ribbons.groupby(ribbons.source.str[-1]):
        for a, b in combinations(between.itertuples(), 2):
            assert (a.source_top < b.source_top) == (a.target_top < b.target_top)


def test_a_community_keeps_the_apps_colour_in_the_columns_on_both_sides():
    reversed_labels = 2 - KARATE.labels
    known = {"34": "president"}
    partitions = {"known": known, "LPAf": KARATE, "reversed": reversed_labels}
    colours = (
        blocks_of(alluvial(KARATE.network, partitions)).set_index(["partition", "block"]).colour
    )
    for k, colour in enumerate(result_colours(KARATE)):
        assert (
            colours["LPAf", f"community {k}"] == colours["reversed", f"community {2 - k}"] == colour
        )
    assert colours["known", "president"] == colours["LPAf", "community 0"]


def test_heights_can_be_flow():
    figure = alluvial(nx.star_graph(3), {"a": [0, 1, 1, 2], "b": [0] * 4}, size="flow")
    blocks = blocks_of(figure)
    assert list(blocks.y1 - blocks.y0) == pytest.approx([1 / 2, 1 / 3, 1 / 6, 1])
    assert blocks.holds[1] == "2 nodes, 33.3% of all flow"


def test_only_the_chosen_columns_communities_can_be_selected():
    columns = columns_of(KARATE.network, {"known": "truth", "LPAf": KARATE})
    figure = alluvial_figure(KARATE.network, columns, 1)
    (chosen,) = (each for each in figure if "community" in each.vdims)
    assert dict(chosen.array(["community", "nodes"])) == {0: 17, 1: 12, 2: 5}


def test_bokeh_gets_the_same_ribbons_as_by_holoviews_own_way():
    ribbons = alluvial(KARATE.network, {"LPAf": KARATE, "known": "truth"}).Polygons.I
    general = ribbons.clone()
    assert general.interface is not ribbons.interface
    fast, slow = (hv.render(each).renderers[0].data_source.data for each in (ribbons, general))
    np.testing.assert_equal(dict(fast), dict(slow))


def test_a_saved_diagram_has_its_names_as_text():
    groups = ["$x$ <b>"] * 100 + list(range(400))
    figure = alluvial(nx.empty_graph(500), {"$a$ & b": groups, "one": [0] * 500})
    assert {"$a$ & b", "$x$ <b>", "389 others", "all 500 nodes"} <= set(texts_of(figure))


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ({}, "two or more"),
        ({"b": "club"}, "no attribute 'club'"),
        ({"b": {1: "a number for a name"}}, "No node of the network has a group in 'b'"),
        ({"b": [0, 1]}, "2 labels for 34 nodes"),
    ],
)
def test_bad_partitions_are_refused(second, message):
    with pytest.raises(lpaf.InputError, match=message):
        alluvial(KARATE.network, {"a": KARATE} | second)
