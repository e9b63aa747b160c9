"""A reader can tie each tag to its name, and tell a label from a node's name."""

import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markupsafe import Markup

import lpaf
from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.animation.tags import short_tags, spelled_out
from explorer.export.painter import svg_of
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.network import explained
from explorer.ui.canvas import Picture, figure_of, moment_of
from lpaf.runs.run import Run

CHIP = re.compile(r'<(span|bdi) class="chip[^>]*background:(#\w+)[^>]*>(.*?)</\1>')


@pytest.mark.parametrize(
    "expected",
    [
        {"larger group": "lar", "smaller group": "sma"},
        {"Mr. Hi": "MrH", "John A.": "Joh"},
        {"Big Ten": "BTe", "Big Twelve": "BTw", "Sun Belt": "SBe"},
        {"Student 001": "S1", "Student 011": "S11", "Student 101": "S101"},
        {"Group A": "A", "Group B": "B"},
        {"cluster_alpha": "alp", "cluster_apex": "ape"},
        {"Martin": "Mar", "Maria": "Mai", "Marta": "Mat"},
        {"NEWMAN, MEJ": "NEW", "agonist.org": "ago", "Worse Than Watergate": "WTW"},
        {"Иван Петров": "ИПе", "Мария": "Мар"},
        {"北京大学物理系": "物理", "北京大学化学系": "化学"},
        {"राजस्थान": "राजस्", "गुजरात": "गुजरा"},
    ],
    ids=lambda expected: ascii(next(iter(expected))),
)
def test_a_tag_is_the_part_of_a_name_that_tells_it_from_the_others(expected):
    assert short_tags(list(expected)) == list(expected.values())


@pytest.mark.parametrize("name", ["dolphins", "lesmis", "football"])
def test_each_tag_of_a_bundled_network_can_be_read_off_its_name(name):
    names = lpaf.load(name).nodes
    for name, tag in zip(names, short_tags(names), strict=True):
        assert tag[0] == name[0]
        assert "".join(text for text, is_in_tag in spelled_out(name, tag) if is_in_tag) == tag


@settings(derandomize=True, max_examples=50)
@given(st.text(max_size=8), st.lists(st.text(max_size=8), max_size=30))
def test_any_names_get_tags_of_their_own_and_are_spelled_out_whole(start, ends):
    names = [start + end for end in ends]
    tags = short_tags(names)
    assert len(set(tags) - {""}) == len(names)
    for name, tag in zip(names, tags, strict=True):
        pieces = spelled_out(name, tag)
        assert "".join(text for text, _ in pieces) == name
        assert "".join(text for text, is_in_tag in pieces if is_in_tag) in (tag, "")


@pytest.mark.parametrize(("name", "method"), [("karate", "lpaf"), ("lesmis", "lpa")])
def test_in_a_sentence_each_label_is_a_chip_of_its_colour_and_no_node_is(name, method):
    start = Frame(Scene(Run.prepare(lpaf.load(name), 1, method)), True, 0)
    visits = [frame for step in range(100) if (frame := start.at(step)).visited is not None]
    assert {frame.kind for frame in visits} == {"move", "stay"}
    for frame in visits:
        event, html = frame.event, CaptionView.draw(frame)
        labels = [event.old] * (frame.kind == "stay" or event.old != event.node)
        labels += [event.new] * (frame.kind == "move")
        colours = [frame.chip(frame.scene.label_names.index(label)).colour for label in labels]
        chips = [(Markup(text).striptags(), colour) for _, colour, text in CHIP.findall(html)]
        assert chips == list(zip(labels, colours, strict=True))
        assert f"Node {event.node} " in Markup(CHIP.sub("", html)).striptags()


def test_a_chip_shows_a_tag_that_is_no_part_of_its_name():
    graph = nx.relabel_nodes(nx.path_graph(12), lambda node: "Name" + "!" * node)
    start = Frame(Scene(Run.prepare(graph, 1)), True, 0)
    html = "".join(CaptionView.draw(start.at(step)) for step in range(start.last_step))
    shown = re.findall(r'title="label ([^"]*)" data-tag="([^"]*)"', html)
    assert shown
    assert set(shown) <= set(zip(graph, start.scene.tags, strict=True))


def test_known_groups_have_their_names_on_the_picture_and_in_its_legend():
    dolphins = lpaf.load("dolphins")
    frame = Frame(Scene(Run.prepare(dolphins, 1, initial=dolphins.attributes["truth"])), False, 0)
    svg = svg_of([explained(Picture(figure_of(frame.scene), moment_of(frame)), frame)])
    texts = re.findall(r">([^<]+)</text>", svg)
    assert [texts.count("lar"), texts.count("sma")] == [41, 21]
    assert {"larger group", "smaller group", "lar: larger group (41 nodes)"} <= set(texts)
