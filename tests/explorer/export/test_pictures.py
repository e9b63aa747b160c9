import io
import json
import re
from collections import Counter
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from explorer.export.paint_names import Box
from explorer.export.pictures import picture_writer, placed_result
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.page import compare_page
from explorer.pages.inspect import colouring
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.module import ModuleView
from explorer.pages.inspect.picture import PictureView
from explorer.pages.watch.page import watch_page
from explorer.session.address import VIEWS, Address, Focus
from explorer.session.playback import Playback
from explorer.session.sources import own_source
from explorer.session.state import State
from explorer.ui.camera import camera_from
from lpaf import analysis
from lpaf.drawing.fonts import fonts_for
from lpaf.drawing.palette import CONFIDENCE_SCALE, PARTICIPATION_SCALE, result_colours


def opened(network, page="watch", **focus):
    state = State()
    if not isinstance(network, str):
        state.sources, network = {**state.sources, "own": own_source(network)}, "own"
    playback = Playback(state)
    playback.open(Address(network))
    # On this tab, no runs of other seeds start.
    state.param.update(page=page, focus=Focus(**{"tab": "scales", **focus}))
    return state, playback


def inspected(network, **focus):
    return PictureView(Inspector(*opened(network, "inspect", **focus)))


def exported(state, number=0):
    """The picture and the texts of its legend."""
    root = ElementTree.fromstring(picture_writer(state, "svg")())
    picture = root.find(f".//*[@clip-path='url(#picture-{number})']")
    return picture, texts(root.find(f".//*[@id='legend-{number}']"))


def texts(element):
    return [each.text for each in element.iterfind(".//{*}text")]


def fills(picture, tag="*"):
    return Counter(each.get("fill") for each in picture.iterfind(f".//{{*}}{tag}"))


def test_the_map_is_exported_as_a_disc_for_each_community():
    view = inspected("lesmis", view="map")
    picture, legend = exported(view.state)
    colours = result_colours(view.state.result)
    assert [fills(picture)[colour] for colour in colours] == [1] * len(colours)
    assert any(text.startswith("Area: a community's flow") for text in legend)


def test_known_groups_keep_their_shapes():
    view = inspected("karate")
    picture, legend = exported(view.state)
    colours = result_colours(view.state.result)
    counts = [sum(fills(picture, tag)[colour] for colour in colours) for tag in ("circle", "path")]
    groups = Counter(lpaf.load("karate").attributes["truth"])
    assert sorted(counts) == sorted(groups.values())
    assert set(groups) <= set(legend)


def test_participation_is_drawn_on_its_scale():
    view = inspected("dolphins", colour="participation", view="communities")
    graph, community = lpaf.load("dolphins").to_networkx(), view.state.result.to_series()
    expected = Counter()
    for node, degree in graph.degree:
        value = 1 - sum(
            (n / degree) ** 2 for n in Counter(community[v] for v in graph[node]).values()
        )
        expected[PARTICIPATION_SCALE[int(7 * value)]] += 1
    picture, legend = exported(view.state)
    assert {colour: fills(picture)[colour] for colour in expected} == expected
    assert legend[:3] == ["Participation", "0", "1"]


def test_confidence_keeps_its_colours():
    view = inspected("karate", colour="confidence")
    on_screen = Counter(json.loads(view.markup.moment)["fills"])
    picture, legend = exported(view.state)
    assert set(on_screen) <= set(CONFIDENCE_SCALE)
    assert {colour: fills(picture)[colour] for colour in on_screen} == on_screen
    assert legend[0] == "Confidence"


def test_overlap_is_drawn_as_pies_with_the_bits_that_it_saves():
    view = inspected("lesmis", colour="overlap")
    result = view.state.result
    cover = analysis.overlap(result.network, result)
    shared = [shares for shares in cover.memberships.values() if len(shares) > 1]
    sentence = f"{len(shared)} nodes in several communities, which saves {cover.saving:.4f} bits"
    picture, legend = exported(view.state)
    assert sentence in view.markup.html
    assert sentence in legend
    colours, areas = result_colours(result), Counter()
    for pie in picture.iterfind(".//{*}g[{*}circle]/{*}path/.."):
        radius = float(pie.find("{*}circle").get("r"))
        for sector in pie.iterfind("{*}path") if pie[-1].get("fill") == "none" else ():
            x, y = np.array(sector.get("d")[1:-1].split(), float).reshape(-1, 2).T
            area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
            areas[colours.index(sector.get("fill"))] += area / (np.pi * radius**2)
    assert areas == pytest.approx(sum(map(Counter, shared), Counter()), abs=0.05)


def test_it_is_said_when_no_overlap_saves_bits():
    view = inspected(nx.disjoint_union(*[nx.complete_graph(4)] * 2), colour="overlap")
    assert "No node saves bits" in view.markup.html


def test_another_colouring_ends_the_search_for_overlap(monkeypatch):
    view, started = inspected("karate"), []
    monkeypatch.setattr(
        colouring.Worker,
        "start",
        lambda worker, *job: (started.append(job), setattr(worker, "_progress", job[3])),
    )
    view.inspector.focus(colour="overlap")
    ((_, _, _, progress),) = started
    progress(0.25)
    view.inspector.focus(community=1)
    assert "Looking for overlap… 25%" in view.markup.html
    assert len(started) == 1
    view.inspector.focus(colour="community")
    assert progress.cancelled


@pytest.mark.parametrize("name", VIEWS)
def test_a_name_is_on_every_view_and_needs_no_new_layout(name):
    view = inspected("karate", view=name)
    geometry = view.markup.geometry
    view.state.rename(2, "<b>&$x$")
    picture, legend = exported(view.state)
    assert view.markup.geometry is geometry
    assert "<b>&$x$" in texts(picture)
    assert "2: <b>&$x$ (5 nodes)" in legend


@pytest.mark.parametrize("name", ["layout", "communities"])
def test_a_selections_members_are_named_apart_and_more_on_zooming(name):
    view = inspected("netsci", view=name, community=1)
    members, found = set(map(str, view.state.result.communities[1])), []
    geometry, labels = json.loads(view.markup.geometry), view.state.result.labels
    middle = [np.array(geometry[axis])[labels == 1].mean() for axis in "xy"]
    for zoom in (1, 8):
        view.markup.actions["camera"]([830, 370, zoom, *middle])
        picture = exported(view.state)[0]
        found.append(members & set(texts(picture)))
        sides = [
            [float(each.get(side)) for side in ("x", "y", "width", "height")]
            for each in picture.iterfind(".//{*}rect")
        ]
        boxes = [Box(x, y, x + width, y + height) for x, y, width, height in sides]
        assert all(a.hides([b]) < 2 for a, b in combinations(boxes, 2))
    leader = geometry["names"][np.argmax(np.where(labels == 1, geometry["flows"], 0))]
    assert leader in found[0]
    assert 3 < len(found[0]) < len(found[1])


def test_numbers_tell_communities_apart_where_colours_repeat():
    view = inspected(nx.ring_of_cliques(26, 4))
    colours = result_colours(view.state.result)
    sharing = {str(k) for k, colour in enumerate(colours) if colours.count(colour) > 1}
    assert len(sharing) == 4
    titles = exported(view.state)[0].findall(".//{*}text[@font-size='10'][@font-weight]")
    assert {title.text for title in titles} == sharing


def test_dragged_places_are_kept_in_the_state_and_exported():
    view = inspected(nx.barbell_graph(5, 0), view="communities")
    state = view.state
    view.markup.actions["drag"]([0, 900, 20])
    expected = np.array(list({**lpaf.positions(state.result), 0: (900, 400)}.values()))
    lpaf.write(placed_result(state), file := io.BytesIO(), format="graphml")
    saved = lpaf.read(io.BytesIO(file.getvalue())).attributes
    assert np.column_stack([saved["x"], saved["y"]]) == pytest.approx(expected, abs=1e-3)
    assert exported(state)[0].find(".//{*}circle[@cx='912'][@cy='32']") is not None

    def first_x():
        return json.loads(view.markup.geometry)["x"][0]

    state.dragged = {"communities": np.full((10, 2), 7.0)}
    assert first_x() == 7
    state.dragged = {"communities": np.full((9, 2), 7.0)}
    assert first_x() == pytest.approx(lpaf.positions(state.result)[0][0], abs=0.01)


def test_watch_exports_its_step_and_names_only_the_last():
    state, playback = opened("karate")
    watch_page(state, playback)
    state.rename(0, "Staff")
    state.frame = frame = state.frame.at(20)
    picture, legend = exported(state)
    tags = Counter(frame.scene.tags[label] for label in frame.labels)
    karate = nx.karate_club_graph()
    named = Counter(f"node {node + 1}" for node in (frame.visited, *karate[frame.visited]))
    assert Counter(texts(picture)) == tags + named
    assert legend[-1].startswith(f"Step 20 of {frame.last_step}: {len(tags)} communities")
    state.frame = frame.at(frame.last_step)
    assert "Staff" in texts(exported(state)[0])


def test_an_export_is_of_the_moment_when_it_was_asked_for():
    view = inspected("karate")
    before, write = picture_writer(view.state, "svg")(), picture_writer(view.state, "svg")
    view.inspector.focus(view="map")
    assert write() == before != picture_writer(view.state, "svg")()


def test_levels_exports_the_opened_module():
    inspector = Inspector(*opened("netsci", "inspect", tab="levels", module="0"))
    PictureView(inspector), ModuleView(inspector)
    legend = exported(inspector.state)[1]
    assert legend[0] == f"0.0: {inspector.module.parts[0].size} nodes"
    assert legend[-1].startswith("Community 0 of a hierarchy")


def test_compare_exports_both_sides(monkeypatch):
    monkeypatch.setattr(Comparer, "score", lambda _: None)
    state, _ = opened("karate", "compare")
    comparer = Comparer(state)
    compare_page(comparer)
    state.rename(1, "Staff")
    comparer.choose(right="truth")
    (left, _), (right, legend) = exported(state, 0), exported(state, 1)
    assert ("Staff" in texts(left), "Staff" in texts(right)) == (True, False)
    assert legend[-1].startswith("2 communities")


def test_a_picture_that_is_not_drawn_yet_is_refused():
    view = inspected("karate")
    view.inspector.findings = None
    with pytest.raises(lpaf.InputError, match="not ready"):
        picture_writer(view.state, "pdf")()


def test_the_visitor_is_told_of_letters_that_no_font_has():
    view, letter = inspected("karate"), "\U00018b00"  # Khitan
    view.state.rename(0, letter)
    assert picture_writer(view.state, "pdf")().startswith(b"%PDF")
    assert (letter in view.state.notice) == bool(fonts_for(letter)[1])


@pytest.mark.parametrize(
    "message",
    [None, "a", {}, [1, 2], [800, 400, 0, 0, 0], [1e9, 400, 1, 0, 0], [800, 400, 1, None, 0]],
)
def test_a_camera_that_makes_no_picture_is_ignored(message):
    assert camera_from(message) is None


@settings(max_examples=15, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(*[st.sampled_from(["a", "<b>", "$x^$", "\x1b", " ", 7])] * 2), min_size=1),
    st.booleans(),
    st.sampled_from(list(VIEWS)),
    st.sampled_from(["community", "participation", "overlap"]),
)
def test_any_small_network_can_be_exported(edges, directed, name, colour):
    graph = (nx.DiGraph if directed else nx.Graph)(edges)
    view = inspected(graph, view=name, colour=colour, community=0)
    picture = picture_writer(view.state, "svg")().decode()
    assert ElementTree.fromstring(picture).find(".//{*}circle") is not None
    assert not any(fault in picture for fault in ("nan", "inf", '"-0"', "-0.000"))
    assert picture_writer(view.state, "pdf")().startswith(b"%PDF")


def test_the_two_directions_of_a_link_on_the_map_lie_side_by_side():
    graph = nx.barbell_graph(6, 0).to_directed()
    picture, _ = exported(inspected(graph, view="map").state)
    there, back = (
        np.array(re.findall(r"-?[\d.]+", each.get("points") or each.get("d")), float).reshape(-1, 2)
        for each in picture.iterfind(".//*[@stroke='#969fb0']")
    )
    width = float(picture.find(".//*[@stroke='#969fb0']").get("stroke-width"))
    way, step = complex(*(there[1] - there[0])), complex(*(back[0] - there[0]))
    assert abs((step / way).imag * abs(way)) > width


def test_a_name_without_room_is_cut_and_not_left_out():
    graph = nx.relabel_nodes(nx.les_miserables_graph(), lambda k: f"{k} of the university's club")
    state = inspected(graph).state
    state.show = "names"
    lengths = Counter(map(len, texts(exported(state)[0])))
    assert min(lengths[28], lengths[12]) > 0


def test_a_long_title_is_cut_where_it_would_hide_nodes():
    state = inspected("football").state
    for number in range(len(state.result.communities)):
        state.rename(number, f"{number} Research and Development, north wing")
    picture, legend = exported(state)
    assert any(text.endswith("ing") and len(text) <= 20 for text in texts(picture))
    assert any("Research and Development" in text for text in legend)
