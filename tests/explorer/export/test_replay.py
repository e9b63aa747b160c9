import re

import networkx as nx
import pytest

import lpaf
from benchmarks.batches import unpacked
from explorer.export import replay_answers
from explorer.export.replay import replay_html
from tests.explorer.export.test_slides import start_of
from tests.explorer.players import frames_in

ROOM_TO_GROW = 40_000


def contents(start):
    page = replay_html(start.scene, "a network", start.every_visit)
    batches = re.search('id="answers">([^<]+)', page)[1].split("\n")
    answers = [step for batch in batches for step in unpacked(batch)]
    return page, frames_in(page.encode()), answers


def buttons(html, action):
    return re.findall(f'data-action="{action}" value="([^"]*)"', html)


def test_karates_replay_is_small_and_leaves_nothing_out():
    page = contents(start_of("karate"))[0]
    assert len(page.encode()) < 300_000 - ROOM_TO_GROW
    assert "To keep this file small" not in page


@pytest.mark.parametrize(
    ("network", "method", "every_visit"),
    [
        ("karate", "lpaf", False),
        ("karate", "lpa", False),
        (nx.barbell_graph(3, 1), "lpaf", True),
        (nx.gnp_random_graph(12, 0.25, seed=1, directed=True), "lpaf", True),
    ],
)
def test_each_button_has_its_answer(network, method, every_visit):
    start = start_of(network, method, every_visit)
    _, frames, answers = contents(start)
    assert any(frame["asks"] for frame in frames)
    for step, (frame, answer) in enumerate(zip(frames, answers, strict=True)):
        html = frame["sides"][0]["html"]
        assert buttons(html["deltas"], "why") == list(answer["why"])
        options = buttons(html["deltas?"], "guess") if frame["asks"] else []
        assert options == list(answer["guesses"])
        for guess in answer["guesses"].values():
            assert set(buttons(guess["why"], "why")) <= set(answer["why"])
        if options:
            now = start.at(step)
            outcome = start.scene.trace.labels_after(now.position)[now.visited]
            assert answer["guesses"][str(outcome)]["isRight"]


def test_each_why_has_the_difference_of_two_whole_codelengths():
    start = start_of("karate")
    network = start.scene.network
    for step, answer in enumerate(contents(start)[2]):
        frame = start.at(step)
        for value, html in answer["why"].items():
            first, *second = map(int, value.split(","))
            labels = frame.labels.copy()
            labels[labels == second[0] if second else frame.visited] = first
            delta = lpaf.metrics.codelength(network, labels) - frame.codelengths[0]
            shown = re.search(r"ΔL = (?:<\w+>)*([−+]?[\d.]+)", html)[1].replace("−", "-")
            assert float(shown) == pytest.approx(delta, abs=5.1e-5)


@pytest.mark.parametrize("most", [1, 70, 120])
def test_a_cut_replay_says_truly_what_it_leaves_out(monkeypatch, most):
    monkeypatch.setattr(replay_answers, "MAX_CHOICES", most)
    page, frames, answers = contents(start_of("karate"))
    note = re.search('id="omissions"[^>]*>([^<]+)', page)[1]
    cut = int((re.search(r"from step (\d+)", note) or [0, 0])[1])
    n_bars = int((re.search(r"top (\d+) bars", note) or [0, 1])[1])
    assert ("disabled" in re.search("<input[^>]*>", page)[0]) == (cut == 0)
    for step, (frame, answer) in enumerate(zip(frames, answers, strict=True)):
        bars = buttons(frame["sides"][0]["html"]["deltas"], "why")
        assert list(answer["why"]) == (bars if step < cut else bars[:n_bars])
        assert frame["asks"] == bool(answer["guesses"])
        assert step < cut or not frame["asks"]


def test_names_stay_text_in_the_answers():
    network = nx.relabel_nodes(nx.barbell_graph(3, 0), lambda i: f"<img>{i}")
    answers = str(contents(start_of(network))[2])
    assert ("&lt;img&gt;" in answers, "<img" in answers) == (True, False)
