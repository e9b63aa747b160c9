import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markupsafe import Markup

import lpaf
from explorer.animation.choices import choices_at
from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.animation.tags import short_tags
from explorer.pages.watch.algorithm import AlgorithmView, current_line
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.ncp import NcpView
from explorer.pages.watch.network import NetworkView
from explorer.pages.watch.timeline import TimelineView
from explorer.session.defaults import DEFAULT_SEED
from explorer.ui.canvas import figure_of, geometry_of, moment_of
from lpaf.runs.run import Run
from tests.lpaf.engine.test_algorithm import Referee
from tests.lpaf.experiments.test_paper import FIG_2
from tests.strategies import graphs, seeds

VIEWS = (AlgorithmView, CaptionView, DeltasView, NcpView, NetworkView, TimelineView)


def frames(graph, seed=DEFAULT_SEED, every_visit=True):
    first = Frame(Scene(Run.prepare(graph, seed)), every_visit, 0)
    return [first.at(step) for step in range(first.last_step + 1)]


def text(view, frame):
    return Markup(view.draw(frame)).striptags()


KARATE = frames(lpaf.load("karate"), every_visit=False)


def test_the_default_run_passes_through_fig_2():
    frame = KARATE[KARATE[0].next_merge()]
    for label, nodes in FIG_2.items():
        members = [i + 1 for i, own in enumerate(frame.labels) if own == frame.labels[nodes[0] - 1]]
        assert members == nodes
        assert label == 18 or frame.labels[nodes[0] - 1] == label - 1  # the paper does not name 18
    assert (
        "175 −0.0825 merged 3330 −0.0559 merged 2624 −0.0369 merged "
        "2430 −0.0217 skipped: 2430 taken 3324 −0.0178 skipped: 3324 taken 225 +0.0016 no gain"
    ) in text(DeltasView, frame)


def test_the_last_round_says_why_the_run_ends():
    assert "no merge can either, so the run ends" in text(CaptionView, KARATE[-2])
    assert {choice.verdict for choice in choices_at(KARATE[-2])[0]} == {"no gain"}


def test_the_algorithms_lines_follow_the_run():
    lines = "".join(str(current_line(frame) or 0) for frame in KARATE)
    assert re.fullmatch("12+(45*)+30", lines)


def test_ties_are_shown_as_ties():
    first_move = frames(nx.complete_graph(4))[1]
    assert "drawn at random from 3 that tie" in text(CaptionView, first_move)
    assert [choice.verdict for choice in choices_at(first_move)[0]] == ["taken", "tied", "tied"]


def test_next_sweep_visits_each_sweep_that_moves_a_node_and_each_merge_round():
    firsts = {}
    for frame in KARATE:
        if frame.kind == "move":
            firsts.setdefault(frame.place[0].log.number, frame.step)
    stops = [0]
    while stops[-1] < 40:
        stops.append(KARATE[stops[-1]].next_sweep())
    assert stops == sorted([0, *firsts.values(), 34, 38, 39, 40])


@settings(max_examples=20)
@given(graphs(), seeds)
def test_a_frame_shows_the_partition_and_active_nodes_before_its_event(graph, seed):
    by_position = {frame.position: frame for frame in frames(graph, seed)}
    referee = Referee(graph)
    for position, event in enumerate(lpaf.steps(graph, seed=seed)):
        if position and (frame := by_position.get(position)):
            moment = moment_of(frame)
            assert moment["labels"] == list(referee.labels.values())
            active = {node for node in graph if moment["active"][node] == "1"}
            assert active == referee.waiting | referee.next_active
            assert moment["visited"] == getattr(event, "node", None)
            assert frame.codelengths[0] == pytest.approx(referee.length(referee.labels), abs=1e-9)
        referee(event)


@pytest.mark.parametrize(
    ("graph", "ending"),
    [
        (nx.Graph(), "no communities to find"),
        (nx.empty_graph(1), "no communities to find"),
        (nx.empty_graph(3), "no communities to find"),
        (nx.complete_graph(5), "every pair of nodes is linked equally"),
        (nx.DiGraph([(0, 0), (0, 1), (1, 0), (2, 3), (3, 2)]), "found 2 communities"),
    ],
)
def test_odd_networks_get_sensible_words_and_numbers(graph, ending):
    run = frames(graph)
    for frame in run:
        assert not any(re.search(r"\b(nan|inf)\b", view.draw(frame)) for view in VIEWS)
    assert ending in text(CaptionView, run[-1])
    assert len(geometry_of(figure_of(run[0].scene))["x"]) == len(graph)


def test_names_stay_text():
    graph = nx.relabel_nodes(nx.barbell_graph(3, 0), lambda n: f'"><xmp{n}>')
    pages = [view.draw(frame) for frame in frames(graph) for view in VIEWS]
    assert not any("<xmp" in page for page in pages)
    assert any("&lt;xmp" in page for page in pages)


@given(st.lists(st.text("Aab1 é", max_size=6), max_size=40))
def test_tags_tell_labels_apart(names):
    tags = short_tags(names)
    assert len(set(tags)) == len(names)
    assert all(0 < len(tag) <= 5 for tag in tags)


@settings(max_examples=20)
@given(graphs(), seeds)
def test_each_dot_of_the_profile_has_its_communitys_conductances(graph, seed):
    for frame in frames(graph, seed, every_visit=False):
        table = lpaf.analysis.community_table(graph, frame.labels)
        table.index = [frame.scene.label_names[label] for label in sorted(set(frame.labels))]
        for chip, size, conductance, inward, *_ in NcpView.describe(frame)["dots"]:
            row = table.loc[chip.name]
            assert (size, conductance) == (row["size"], pytest.approx(row["conductance"]))
            assert inward == pytest.approx(row.get("in_conductance"))
