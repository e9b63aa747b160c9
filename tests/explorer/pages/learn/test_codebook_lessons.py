"""What lessons 1 and 2 say and ask must hold on any network."""

import json
import re

import networkx as nx
import numpy as np
import pytest
from markupsafe import Markup

import lpaf
from explorer.pages.learn.lessons.compress import WALK_LENGTH, Compress
from explorer.pages.learn.lessons.equation import Equation
from explorer.pages.learn.lessons.texts import lesson_text
from explorer.session.sources import BUNDLED, own_source
from tests.oracles import MapEquation

FAINT_BRIDGE = nx.barbell_graph(4, 0)
FAINT_BRIDGE.edges[3, 4]["weight"] = 1e-9
WALKABLE = {name: BUNDLED[name] for name in ("karate", "lesmis", "dolphins")} | {
    "complete": own_source(nx.complete_graph(6)),
    "star": own_source(nx.star_graph(7)),
    "pair": own_source(nx.path_graph(2)),
    "faint bridge": own_source(FAINT_BRIDGE),
    "grid": own_source(nx.grid_2d_graph(4, 4)),
    "ring": own_source(nx.cycle_graph(12)),
}
UNWALKABLE = {
    "directed": own_source(nx.DiGraph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])),
    "disconnected": own_source(nx.disjoint_union_all([nx.path_graph(2)] * 20 + [nx.path_graph(1)])),
}
SOURCES = WALKABLE | UNWALKABLE


def words_of(lesson):
    page = "".join(lesson_text(lesson.name, lesson.facts))
    assert not re.search(r"<mark>|\{[{%]", page)
    return Markup(page).striptags()


def codelength(source, labels):
    graph = source.load().to_networkx()
    return MapEquation(graph)(dict(zip(graph, labels, strict=True)))


@pytest.mark.parametrize("source", WALKABLE.values(), ids=WALKABLE)
def test_lesson_1_says_what_the_walk_shows(source):
    lesson = Compress(source)
    text, labels = words_of(lesson), lesson.labels
    one, two = codelength(source, labels * 0), codelength(source, labels)
    assert f"{one:.4f} bits per step with one codebook, and {two:.4f} with" in text
    assert f"with {len(set(labels))} communities" in text
    assert ("stays long enough" in text, "too often" in text) == (two < one, two >= one)
    assert ("cut the network in half" in text) == (len(lesson.scene.result.communities) == 1)
    assert ("never leaves" in text) == (len(set(labels[lesson.path])) == 1)
    first, second = (code.running[-1] for code in lesson.codes)
    assert ("changes the verdict" in text) == ((second < first) != (two < one))
    if tends := re.search(r"tend to (\S+) and (\S+) instead", text):
        assert [first, second] == pytest.approx([float(x) for x in tends.groups()], abs=0.06)
    else:
        assert [first, second] == pytest.approx([one, two], abs=0.01)


@pytest.mark.parametrize("source", WALKABLE.values(), ids=WALKABLE)
def test_lesson_1s_task_can_be_done(source):
    lesson = Compress(source)
    jump = lesson.views().parts[1].actions["jump"]
    jump("exit")
    kinds = [word.kind for word in lesson.tape(lesson.codes[1])]
    assert ("Next exit" in words_of(lesson)) == (kinds[-3:] == ["exit", "index", "node"])
    jump("finish")
    assert (lesson.steps, lesson.is_done()) == (WALK_LENGTH, True)
    assert all(0 < lesson.height(code.running[-1]) < 1 for code in lesson.codes)


@pytest.mark.parametrize("source", UNWALKABLE.values(), ids=UNWALKABLE)
def test_lesson_1_says_why_it_cannot_take_a_network(source):
    with pytest.raises(lpaf.InputError, match="undirected network that is all in one piece"):
        Compress(source)


def make_by_hand(lesson, labels):
    for label in np.unique(labels).tolist():
        lesson.select(np.flatnonzero(labels == label).tolist())
        lesson.put(label)


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_lesson_2_says_what_is_true_and_asks_what_can_be_done(source):
    lesson, network = Equation(source), source.load()
    exercise, codebooks = lesson.views().parts
    text, found = words_of(lesson), lesson.lpaf_result.labels
    one, theirs = codelength(source, found * 0), codelength(source, found)
    assert ("Here edges have arrows" in text) == network.directed
    assert ("counts by its weight" in text) == network.weighted
    assert (f"Get L below {one:.4f}" in text) == (theirs < one - 1e-9)
    assert ("Try a split" in text) == ("no cut here that pays" in text) == (theirs >= one - 1e-9)

    make_by_hand(lesson, found * 0 + 1)
    assert not lesson.is_done()
    make_by_hand(lesson, found if "Get L below" in text else np.minimum(range(len(found)), 1))
    assert lesson.is_done()

    best = min((lpaf.detect(network, seed=seed) for seed in range(100)), key=lambda r: r.codelength)
    make_by_hand(lesson, best.labels)
    assert f"Put in {lesson.letters[best.labels.max()]}" in exercise.parts[1].html
    assert ("can be beaten" in text) == ("You beat LPAf" in exercise.parts[1].html)
    assert f"{codelength(source, best.labels):.4f}" in text
    assert f"<b>{codelength(source, best.labels):.4f}</b> bits per step" in codebooks.html


def test_lpaf_can_be_beaten_on_the_network_that_lesson_2_recommends():
    assert "choose Les Misérables" in words_of(Equation(BUNDLED["karate"]))
    assert "can be beaten" in words_of(Equation(BUNDLED["lesmis"]))


def test_lesson_2_can_name_the_nodes_that_its_codebooks_list():
    exercise, codebooks = Equation(own_source(nx.path_graph(3))).views().parts
    for shown in (True, False):
        codebooks.actions["names"](shown)
        assert json.loads(exercise.parts[0].moment)["ownTags"] == shown


def worked_on(graph):
    lesson = Equation(own_source(graph))
    make_by_hand(lesson, np.arange(len(graph)) // 4)
    return json.loads(json.dumps(lesson.saved()))


def test_lesson_2s_partition_comes_back_and_can_be_undone():
    lesson = Equation(own_source(nx.barbell_graph(4, 0)))
    exercise, codebooks = lesson.views().parts
    assert lesson.saved() is None
    lesson.restore(worked_on(nx.barbell_graph(4, 0)))
    assert (lesson.labels.tolist(), lesson.is_done()) == ([0] * 4 + [1] * 4, True)
    assert codebooks.html.count("Module codebook") == 2
    exercise.parts[1].actions["undo"](None)
    assert codebooks.html.count("Module codebook") == 1


def test_lesson_2_ignores_work_that_is_damaged_or_for_another_network():
    lesson, good = Equation(own_source(nx.barbell_graph(4, 0))), worked_on(nx.barbell_graph(4, 0))
    histories = [None, [None], [[0] * 7], *([[label] * 8] for label in (8, -1, 1.0, True, "1", []))]
    for work in [
        *(None, [], "x", {}, worked_on(nx.cycle_graph(8)), good | {"version": 2}),
        *(good | {"history": history} for history in histories),
    ]:
        lesson.restore(work)
        assert lesson.saved() is None


def test_lesson_2s_saved_work_stays_small():
    lesson = Equation(own_source(nx.ring_of_cliques(30, 5)))
    make_by_hand(lesson, np.arange(150) // 5)
    assert len(json.dumps(lesson.saved())) < 15_000
