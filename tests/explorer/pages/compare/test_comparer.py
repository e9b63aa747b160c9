import sys

import networkx as nx
import numpy as np
import pytest
from sklearn.metrics import adjusted_mutual_info_score

import lpaf
from explorer.pages.compare import trials
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.page import compare_page
from explorer.pages.compare.pair import OverlayView
from explorer.session.address import Address, Pair
from explorer.session.opening import FileOpener
from explorer.session.sources import own_source
from lpaf.io.groups import with_partition, with_table
from lpaf.io.parsing.options import Limits
from tests.explorer.session.aids import halves, send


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


def test_a_partition_from_elsewhere_is_compared_like_a_method(compare):
    karate, title = lpaf.load("karate"), "<i>thirds</i>"
    thirds, odd = ([int(node) % k for node in karate.nodes] for k in (3, 2))
    files = [
        "".join(f"{a},{b}\n" for a, b in [("node", name), *zip(karate.nodes, values, strict=True)])
        for name, values in (("community", thirds), ("team", odd))
    ]
    network = with_partition(karate, files[0].encode(), title, Limits())
    source = own_source(with_table(network, files[1].encode(), Limits()), "mine")
    comparer, playback, (scores, _, _, right, *_) = compare(Pair())
    state = comparer.state
    state.sources = {**state.sources, source.key: source}
    playback.open(Address(network=source.key, page="compare"))
    right.actions["method"](f"attribute:{title}")

    _, q, _, _, ami, n_communities, seconds = cells_of(scores, title)
    modules = nx.utils.groups(dict(zip(karate.nodes, thirds, strict=True))).values()
    assert q == f"{nx.community.modularity(karate.to_networkx(), modules):.3f}"
    assert ami == f"{adjusted_mutual_info_score(thirds, odd):.3f}"
    assert (n_communities, seconds) == ("3.0", "")
    left = comparer.sides.sides[0].labels
    assert comparer.sides.ami == pytest.approx(adjusted_mutual_info_score(left, thirds))
    assert "<label hidden>Seed" in right.html
    assert ">team (known groups)<" in right.html
    assert title not in right.html + "".join(scores.parts[0].contents.columns[0].html)

    playback.rerun(network="dolphins")
    assert (state.pair.right, "has no partition" in state.notice) == ("louvain", True)


def test_a_name_goes_to_each_community_with_nearly_the_same_members(compare):
    comparer, _, (*_, difference, _) = compare(Pair())
    both = OverlayView(comparer)
    both.markup.actions["show"]("alluvial")
    result = comparer.state.result
    for number in range(len(result.communities)):
        comparer.state.rename(number, f"<b>{number}")
    blocks = both.chart.rendered.figure.Rectangles.I.dframe()
    theirs = lpaf.detect(result.network, seed=comparer.state.pair.right_seed, method="louvain")
    shared = {
        f"<b>{k}"
        for k, each in enumerate(result.communities)
        if any(len(each & other) >= 0.75 * len(each | other) for other in theirs.communities)
    }
    assert set(blocks[blocks.partition == "LPAf"].block) == {"<b>0", "<b>1", "<b>2"}
    assert {b for b in blocks[blocks.partition == "Louvain"].block if "<" in b} == shared != set()
    assert "&lt;b&gt;0</bdi> → <bdi>community 3" in difference.html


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


def test_each_side_has_its_own_names_whatever_inspect_shows(compare):
    comparer, playback, (_, _, left, right, *_) = compare(Pair())
    state = comparer.state
    state.rename(0, "Nil")
    state.rename(1, "One")
    send(FileOpener(state, playback), "partition", halves(state.result))
    comparer.choose(right="attribute:a.csv")
    assert comparer.sides.names(state.names) == [["Nil", "One", "2"], ["A", "B"]]
    assert left.picture().moment["names"] == {0: "Nil", 1: "One"}
    assert right.picture().moment["names"] == {0: "A", 1: "B"}


def test_the_scores_are_against_the_chosen_groups_and_name_them(compare):
    comparer, playback, (scores, *_) = compare(Pair(right="truth"))
    state, columns = comparer.state, {"team": "ab" * 17, "floor": "p" * 17 + "q" * 17}
    opener = FileOpener(state, playback)
    for name, values in columns.items():
        rows = "".join(f"{k},{value}\n" for k, value in enumerate(values, 1))
        send(opener, "groups", f"id,{name}\n{rows}".encode())
    labels = lpaf.detect(state.result.network, method="finetune").labels
    for wanted, name in [(None, "floor"), ("team", "team"), ("x", "floor")]:
        state.focus = state.focus._replace(groups=wanted)
        ami = adjusted_mutual_info_score(list(columns[name]), labels)
        assert cells_of(scores, "FineTune")[4] == f"{ami:.3f}"
        assert f">{name}<" in scores.html
        assert comparer.sides.sides[1].title == name


def test_a_pair_from_a_study_or_the_history_replaces_the_sides_and_the_sweep(compare, monkeypatch):
    row = {"method": "lpa", "mu": 0.1, "nmi": 1.0}
    monkeypatch.setattr(trials, "_sweep_point", lambda generator, *_: [row | {"of": generator}])
    comparer, *_ = compare(Pair())
    comparer.state.pair = Pair(right="lpa", sweep="lfr")
    assert [side.title for side in comparer.sides.sides] == ["LPAf", "LPA"]
    assert {row["of"] for row in comparer.sweep.rows} == {"lfr"}
