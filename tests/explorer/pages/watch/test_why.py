"""Why, read as a student with a calculator would read it."""

import math
import re
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markupsafe import Markup

import lpaf
from explorer.animation.choices import choices_at
from explorer.animation.frame import Frame, Quiz
from explorer.animation.guessing import options_at, right_answers
from explorer.animation.scene import Scene
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.why import WhyView, guess_html, open_why, why_html
from lpaf.runs.run import Run
from tests.strategies import graphs, seeds


def frames_of(graph, seed=40, every_visit=False, method="lpaf", time=1):
    first = Frame(Scene(Run.prepare(graph, seed, method, markov_time=time)), every_visit, 0)
    return [first.at(step) for step in range(first.last_step + 1)]


def wrong_guesses(frames):
    for frame in frames:
        for label in options_at(frame):
            if label not in right_answers(frame):
                yield replace(frame, quiz=Quiz(False, label))


def table(html, name):
    """The text of each cell, row by row, without the heading."""
    rows = re.search(rf'<table class="{name}".*?</table>', html, re.DOTALL)[0].split("<tr")[2:]
    cells = (re.findall(r"<t[hd]\b.*?</t[hd]>", row, re.DOTALL) for row in rows)
    return [[Markup(cell).striptags() for cell in row] for row in cells]


def calculated(text):
    formula = text.replace("−", "-").replace("×", "*").replace("2 f", "2 * f")
    return eval(formula, {"f": lambda x: x * math.log2(x or 1)})


def check_the_terms(html, delta, tolerance):
    *terms, (_, total) = table(html, "terms")
    exact = 0
    for _, before, after, change in terms:
        (old, old_value), (new, new_value) = (
            map(calculated, cell.rsplit(" ", 1)) for cell in (before, after)
        )
        shown = old_value, new_value, calculated(change)
        assert (old, new, new - old) == pytest.approx(shown, abs=5.1e-5 + tolerance)
        exact += new - old
    assert exact == pytest.approx(delta, abs=tolerance)
    assert calculated(total) == pytest.approx(delta, abs=5.1e-5)


def test_karates_first_delta_follows_from_the_panel_alone():
    frame = frames_of(lpaf.load("karate"))[1]
    html = why_html(frame, choices_at(frame)[0][0].labels, frame.visited)
    assert table(html, "counts") == [
        ["flow", "3/156 → 0/156", "3/156 → 6/156"],
        ["exit", "3/156 → 0/156", "3/156 → 4/156"],
        ["all exits", "156/156 → 154/156"],
    ]
    *changes, total = (calculated(row[-1]) for row in table(html, "terms"))
    assert round(sum(changes), 4) == total == -0.0783
    check_the_terms(html, frame.event.delta, 1e-12)


@settings(max_examples=30)
@given(graphs(directed=False, weighted=False, least_edges=2), seeds, st.sampled_from([1, 0.75, 2]))
def test_the_fractions_are_counts_of_edge_ends_and_give_the_delta(graph, seed, time):
    def ends(nodes):  # networkx gives a self-loop two ends, but the walk has one way along it
        return nx.volume(graph, nodes) - nx.number_of_selfloops(graph.subgraph(nodes))

    def cut(nodes):
        return nx.cut_size(graph, nodes, set(graph) - nodes)

    def fractions(before, after):
        return f"{before}/{ends(graph)} → {after}/{ends(graph)}"

    for frame in frames_of(graph, seed, True, time=time)[::3]:
        old = {x: {u for u in graph if frame.labels[u] == x} for x in graph}
        for choice in choices_at(frame, 2)[0]:
            if (node := frame.visited) is None:
                a, b = choice.labels
                new = old | {a: old[a] | old[b], b: set()}
            else:
                a, b = frame.labels[node], choice.labels[0]
                new = old | {a: old[a] - {node}, b: old[b] | {node}}
            html = why_html(frame, choice.labels, node)
            assert table(html, "counts") == [
                ["flow", *(fractions(ends(old[x]), ends(new[x])) for x in (a, b))],
                ["exit", *(fractions(cut(old[x]), cut(new[x])) for x in (a, b))],
                ["all exits", fractions(*(sum(map(cut, each.values())) for each in (old, new)))],
            ]
            check_the_terms(html, choice.score, 1e-9)


@pytest.mark.parametrize(
    ("network", "step", "time"), [("lesmis", 12, 1), ("lesmis", 50, 2), ("celegans", 250, 1)]
)
def test_with_weights_or_direction_the_decimals_give_the_delta(start, network, step, time):
    frame = start(network=network, step=step, markov_time=time)[0].frame
    for each in (frame, frame.at(frame.next_merge())):
        choices, _ = choices_at(each, 5)
        assert choices
        for choice in choices:
            html = why_html(each, choice.labels, each.visited)
            assert not re.search(r"\d/\d", html)
            check_the_terms(html, choice.score, 2e-4 if network == "lesmis" else 3e-6)


@settings(max_examples=15)
@given(graphs(least_edges=4), seeds)
def test_each_column_of_a_comparison_adds_up_to_the_engines_delta(graph, seed):
    for frame in list(wrong_guesses(frames_of(graph, seed, every_visit=True)))[::4]:
        html = guess_html(frame)
        scores = {choice.labels[0]: choice.score for choice in choices_at(frame)[0]}
        deltas = scores.get(frame.quiz.guess, 0), getattr(frame.event, "delta", 0)
        for column, delta in enumerate(deltas, 1):
            terms = [calculated(row[column]) for row in table(html, "changes")]
            assert sum(terms) == pytest.approx(delta, abs=2.6e-4)
            total = table(html, "counts")[-1][column].split(",")[0]
            assert calculated(total) == pytest.approx(delta, abs=5.1e-5)


@pytest.mark.parametrize(("method", "is_offered"), [("lpaf", True), ("lpa", False)])
def test_only_a_wrong_guess_about_deltas_gets_a_comparison(start, method, is_offered):
    state, playback = start(method=method, guessing=True)
    wrong = next(wrong_guesses(map(state.frame.at, range(30))))
    playback.seek(wrong.step)
    open_why(state, "guess")
    assert state.why is None  # it would give the answer away
    playback.guess(wrong.quiz.guess)
    assert ("Compare the two" in DeltasView.draw(state.frame, ("why",))) == is_offered
    open_why(state, "guess")
    assert ("your guess" in WhyView.draw(state, ())) == is_offered


def test_names_stay_text():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda n: f'"><xmp{n}>')
    frame = next(wrong_guesses(frames_of(graph)))
    bar = why_html(frame, (frame.quiz.guess,), frame.visited)
    for html in (bar, guess_html(frame), DeltasView.draw(frame)):
        assert ("<xmp" in html, "&lt;xmp" in html) == (False, True)
