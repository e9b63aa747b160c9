"""What if and guess first."""

import re

import networkx as nx
import pytest
from markupsafe import Markup

import lpaf
from explorer.animation.choices import choices_at
from explorer.animation.frame import Frame
from explorer.animation.guessing import Guesses, options_at
from explorer.animation.scene import Force, Scene
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.network import NetworkView
from explorer.pages.watch.probe import probe_choices
from lpaf.runs.run import Run


def test_a_probe_agrees_with_the_engines_own_visit(start):
    frame = start(network="lesmis", step=50)[0].frame
    near = {c.labels: c.score for c in probe_choices(frame, frame.visited) if c.verdict == "near"}
    assert near == pytest.approx({c.labels: c.score for c in choices_at(frame)[0]})


@pytest.mark.parametrize("method", ["lpaf", "lpa"])
def test_a_what_if_is_the_run_from_that_partition(start, method):
    state, playback = start(network="dolphins", step=40, method=method)
    original, network = state.frame, lpaf.load("dolphins")
    label = int(original.labels[9])
    partition = {
        node: network.nodes[x] for node, x in zip(network.nodes, original.labels, strict=True)
    }
    partition[network.nodes[0]] = network.nodes[label]
    playback.force(0, label)
    expected = list(lpaf.steps(network, seed=state.seed, method=method, initial=partition))
    assert list(state.frame.scene.trace) == expected
    assert state.frame.chip(state.frame.labels[0])[:2] == original.chip(label)[:2]

    playback.seek(2)
    playback.force(5, int(state.frame.labels[0]))
    linked, _ = start(**state.address()._asdict())
    assert list(linked.frame.scene.trace) == list(state.frame.scene.trace)
    playback.undo()
    assert state.frame == original


def test_an_impossible_force_gets_the_original_run(start):
    state, _ = start(forces=(Force(3, 99, 0),))
    assert (state.frame.scene.fork, "original run" in state.notice) == (None, True)


def test_guessing_hides_the_answer_and_keeps_the_score(start):
    state, playback = start(step=22, guessing=True)
    shown = " ".join(
        Markup(v.draw(state.frame)).striptags() for v in (CaptionView, DeltasView, NetworkView)
    )
    assert not re.search(r"0\.0689|5\.2332|leaves|shortest", shown)
    right = choices_at(state.frame)[0][0].labels[0]
    playback.guess(next(label for label in options_at(state.frame) if label != right))
    playback.guess(right)  # too late
    assert "Not quite" in CaptionView.draw(state.frame)
    while not state.frame.asking:
        playback.follow(state.frame.step + 1, by_hand=False)
    playback.guess(choices_at(state.frame)[0][0].labels[0])
    assert (state.frame.quiz.right, state.frame.quiz.asked) == (1, 2)


def test_revealing_an_answer_leaves_the_score(start):
    state, playback = start(step=22, guessing=True)
    playback.reveal()
    assert (state.frame.step, state.frame.asking, state.frame.quiz.asked) == (22, False, 0)


def test_any_of_the_labels_that_tie_is_a_right_guess():
    first_move = Frame(Scene(Run.prepare(nx.complete_graph(4), 1)), False, 0).at(1)
    guesses = Guesses()
    for label in options_at(first_move):
        guesses.answer(first_move, label)
    quiz = guesses.quiz_at(first_move)
    assert (quiz.right, quiz.asked) == (3, 3)
