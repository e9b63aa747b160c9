"""The clues and hints of Guess first, against counting with networkx."""

import re
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markupsafe import Markup

import lpaf
from explorer.animation.frame import Quiz
from explorer.animation.guessing import label_stats_at
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.hints import hint_for
from lpaf.core.flow import link_flows
from lpaf.core.network import edge_triples
from tests.explorer.pages.watch.test_why import frames_of, wrong_guesses
from tests.strategies import graphs, seeds


def graph_of(network):
    graph = nx.empty_graph(network.n_nodes, nx.DiGraph if network.directed else nx.Graph)
    graph.add_weighted_edges_from(edge_triples(network))
    return graph


def members(frame, label):
    return {u for u, own in enumerate(frame.labels) if own == label}


def weight_to(graph, frame, label):
    return nx.cut_size(graph, {frame.visited}, members(frame, label) - {frame.visited}, "weight")


def checked_claims(frames):
    """Check all that each hint says, and count the kinds of claim."""
    scene, seen = frames[0].scene, Counter()
    graph, steps = graph_of(scene.network), link_flows(scene.network).toarray()
    for frame in wrong_guesses(frames):
        hint, node, event = hint_for(frame).striptags(), frame.visited, frame.event
        guess, winner = (
            frame.quiz.guess,
            scene.label_names.index(str(getattr(event, "new", event.old))),
        )
        called = {x: f"label {scene.label_names[x]}".lower() for x in (guess, winner)}

        def rates(label, frame=frame, node=node):
            inside = frame.labels == label
            links = steps[node, inside].sum() + steps[inside, node].sum()
            return {
                "links": weight_to(graph, frame, label),
                "link flow": links,
                "flow": steps[:, inside].sum(),
                "exits": steps[inside][:, ~inside].sum(),
                "entries": steps[~inside][:, inside].sum(),
            }

        def delta(label, frame=frame, node=node):
            moved = frame.labels.copy()
            moved[node] = label
            length = lpaf.metrics.codelength(scene.network, moved, markov_time=scene.markov_time)
            return length - frame.codelengths[0]

        won, lost = rates(winner), rates(guess)
        links = "link flow" if graph.is_directed() else "links"
        more = "has more (?:links|link weight|flow along)"
        text = hint.lower().replace(" %", "e-2")
        for kind, claim, rate, first, second, order in [
            ("votes", f"{called[winner]} has more votes", "links", won, lost, 1),
            ("more links", f"^{called[winner]} {more}", links, won, lost, 1),
            ("fewer links", f"^{called[guess]} {more}", links, lost, won, 1),
            ("less flow", f"but {called[winner]} has less flow", "flow", won, lost, -1),
            ("more flow", f"but {called[winner]} has more flow", "flow", won, lost, 1),
            ("exits", f"favour {called[winner]}", "exits", won, lost, 0),
            ("entries", ", entries", "entries", won, lost, 0),
        ]:
            if found := re.search(rf"{claim}.*?[ (]([\d./e-]+) against ([\d./e-]*\d)", text):
                seen[kind] += 1
                shown = [eval(number) for number in found.groups()]
                assert shown == pytest.approx([first[rate], second[rate]], rel=1e-3, abs=5.1e-5)
                assert not order or order * (first[rate] - second[rate]) > 0, hint
                text += " checked"
        if re.match("both labels have as many|the links (weigh|carry) the same", text):
            assert won[links] == pytest.approx(lost[links]), hint
        if "but" in text.split():
            assert won[links] <= lost[links] * (1 + 1e-9), hint
        if "favour" in text:  # and so the two differ in more than their links and their size
            rivals = (won, lost), (lost, won)
            borders = [[x["exits"] * y["flow"], x["entries"] * y["flow"]] for x, y in rivals]
            assert borders[0] != pytest.approx(borders[1], abs=0, rel=1e-9), hint
        if "pays at this markov time" in text:
            assert scene.markov_time > 1, hint
        if found := re.search(r"(shortens|lengthen) the description by ([\d.]+) bits", text):
            seen[found[1]] += 1
            change = delta(guess) if found[1] == "lengthen" else -delta(winner)
            assert float(found[2]) == pytest.approx(change, abs=5.1e-5), hint
        elif "would not shorten" in text:
            assert delta(guess) > -1e-9
        else:
            assert "checked" in text, hint
    return seen


@pytest.mark.parametrize(
    ("network", "settings", "kinds"),
    [
        ("karate", {"every_visit": True}, {"more links", "less flow", "shortens", "lengthen"}),
        ("dolphins", {"time": 2}, {"more links", "less flow", "exits"}),
        ("lesmis", {}, {"more links", "less flow", "exits"}),
        ("lesmis", {"method": "lpa"}, {"votes"}),
        ("celegans", {}, {"more links", "fewer links", "less flow", "entries"}),
    ],
)
def test_each_hint_is_true(network, settings, kinds):
    frames = frames_of(lpaf.load(network), **settings)
    assert set(checked_claims(frames[::5] if network == "celegans" else frames)) >= kinds


@settings(max_examples=30)
@given(graphs(least_edges=4), seeds, st.sampled_from([1, 0.5, 3]))
def test_clues_and_hints_are_true_of_any_network(graph, seed, time):
    frames = frames_of(graph, seed, every_visit=True, time=time)
    checked_claims(frames)
    for frame in frames:
        for clue in label_stats_at(frame):
            assert clue.links == pytest.approx(weight_to(graph, frame, clue.label))


@pytest.mark.parametrize(
    ("network", "step", "row"),
    [
        ("karate", 1, "1 link; flow 3/156, exits 3/156"),
        ("lesmis", 12, "Myriel link weight 5; flow"),
    ],
)
def test_a_question_shows_counts_or_weights(network, step, row):
    frame = replace(frames_of(lpaf.load(network))[step], quiz=Quiz(asking=True))
    assert row in Markup(DeltasView.draw(frame)).striptags()


def test_the_options_go_by_name_and_number_with_staying_last():
    star = nx.star_graph(["Hub", "Zoe", "Pupil 10", "bo", "Pupil 9", "Ann", "Émile"])
    at_hub = replace(frames_of(star, seed=3, every_visit=True)[1], quiz=Quiz(asking=True))
    shown = re.findall(r'aria-label="(?:Take|Keep) label (.*?)"', DeltasView.draw(at_hub))
    assert shown == ["Ann", "bo", "Émile", "Pupil 9", "Pupil 10", "Zoe", "Hub"]
