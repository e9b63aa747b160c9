import io
import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image, ImageSequence
from pypdf import PdfReader

import lpaf
from explorer.animation.choices import choices_at, decimals_for
from explorer.animation.frame import Frame, Quiz
from explorer.animation.scene import Scene
from explorer.cli.main import main
from explorer.export.downloads import download_name, exporter
from explorer.export.slide import HEIGHT, WIDTH, Slides
from explorer.export.slide_panel import MAX_ROWS
from explorer.export.typesetting import Span, plain, width_of, wrapped
from explorer.session.jobs import Progress, _Cancelled
from explorer.ui.rendering import signed
from lpaf.drawing.fonts import measured
from lpaf.io.writers.conversion import converted
from lpaf.runs.run import Run

ODD_NAMES = ["<b>x</b>&", "$x$ $y$", "שלום עולם", "Department of Long Names " * 9, "Москва", "東京"]


def start_of(network, method="lpaf", every_visit=False):
    network = lpaf.load(network) if isinstance(network, str) else network
    return Frame(Scene(Run.prepare(network, 40, method)), every_visit, 0)


def oddly_named():
    return nx.relabel_nodes(nx.karate_club_graph(), lambda i: f"{ODD_NAMES[i % 6]}{i}")


def slide(frame):
    return Slides("a network", frame.scene.result).svg_of(frame)


def own_texts(svg):
    """The texts of the sentence and the panel, without those in the picture and its legend."""
    return ElementTree.fromstring(svg).findall("{*}text")


def words(svg):
    return " ".join(text.text or "" for text in own_texts(svg))


@pytest.mark.parametrize("network", ["karate", "lesmis"])
def test_each_slide_has_the_engines_numbers_in_their_order(network):
    start = start_of(network)
    for frame in map(start.at, range(1, start.last_step, 1 if network == "karate" else 6)):
        said, (choices, total) = words(slide(frame)), choices_at(frame, 60)
        shown = choices if total <= MAX_ROWS else choices[: MAX_ROWS - 1]
        table = said.partition("below zero is shorter")[2].rpartition("not their sum")[2]
        assert re.findall(r"[−+]?\d\.\d{4,}", table) == [
            signed(choice.score, decimals_for(choices)) for choice in shown
        ]
        assert (f"and {total - len(shown)} more" in said) == (total > len(shown))
        assert f"{lpaf.metrics.codelength(frame.scene.network, frame.labels):.4f}" in said
        assert f"Step {frame.step} of {frame.last_step}" in said


def test_the_papers_merge_has_bars_to_scale_and_names_the_skipped_pairs():
    start = start_of("karate")
    svg = slide(frame := start.at(start.next_merge()))
    dark = ElementTree.fromstring(svg).findall("{*}rect[@fill='#39414f']")
    lengths = np.array([float(bar.get("width")) for bar in dark])
    deltas = np.array([c.score for c in choices_at(frame)[0] if c.verdict == "merged"])
    assert lengths / lengths[0] == pytest.approx(deltas / deltas[0], abs=0.005)
    assert (words(svg).count("skipped"), "3 pairs" in words(svg)) == (2, True)


@pytest.mark.parametrize(
    ("network", "method", "step", "expected"),
    [
        ("karate", "lpaf", 0, "How LPAf decides"),
        ("karate", "lpaf", 10**6, "17 nodes"),
        ("karate", "lpa", 20, "Votes for each label"),
        ("karate", "louvain", 1, "The communities found"),
        ("power", "lpaf", 1, "This sweep visits 4,941 nodes"),
        (nx.empty_graph(3), "lpaf", 1, "nothing to merge"),
    ],
)
def test_every_kind_of_step_has_a_slide(network, method, step, expected):
    assert expected in words(slide(start_of(network, method).at(step)))


def test_no_text_leaves_the_slide_or_runs_into_another():
    start = start_of(oddly_named(), every_visit=True)
    frames = [start.at(step) for step in (*range(0, 60, 3), start.next_merge(), start.last_step)]
    for frame in (*frames, replace(start.at(20), quiz=Quiz(asking=True))):
        boxes = []
        for text in own_texts(slide(frame)):
            x, y, size = (float(text.get(name)) for name in ("x", "y", "font-size"))
            width = measured(text.text or "", size, text.get("font-weight") == "bold")
            x -= width / 2 * (text.get("text-anchor") == "middle")
            boxes.append((x + 0.1, y - 0.7 * size, x + width - 0.1, y + 0.2 * size))
        low, high = np.array(boxes)[:, :2], np.array(boxes)[:, 2:]
        assert (low.min() > 0, (high < (WIDTH, HEIGHT)).all()) == (True, True)
        overlaps = (np.minimum(high, high[:, None]) > np.maximum(low, low[:, None])).all(axis=2)
        assert not np.triu(overlaps, 1).any(), frame.step


def test_the_numbers_of_a_merge_of_long_names_stay_large():
    start = start_of("lesmis")
    texts = own_texts(slide(start.at(start.next_merge())))
    deltas = [text for text in texts if re.fullmatch(r"[−+]0\.\d+", text.text or "")]
    assert min(float(text.get("font-size")) for text in deltas) >= 18


@pytest.mark.parametrize("name", ODD_NAMES[:2])
def test_a_name_stays_text_in_the_pdf(name):
    start = start_of(nx.relabel_nodes(nx.complete_graph(3), lambda i: f"{name}{i}"))
    (page,) = PdfReader(io.BytesIO(converted(slide(start.at(1)), "pdf")[0])).pages
    assert start.at(1).event.node in page.extract_text()
    assert (page.mediabox.width, page.mediabox.height) == (960, 540)


def test_the_slide_of_an_open_question_keeps_the_answer_to_itself(start):
    state, playback = start(step=22, guessing=True)
    question = exporter(state, "slide-svg")().decode()
    assert download_name(state, "slide-pdf") == "karate-seed40-step22-question.pdf"
    playback.reveal()
    answer = exporter(state, "slide-svg")().decode()
    for spoiler in ("0.0689", "5.2332", "shortest", "leaves"):
        assert (spoiler in question, spoiler in answer) == (False, True)
    assert Image.open(io.BytesIO(exporter(state, "slide-png")())).size == (2640, 1485)


def test_the_worst_guess_of_many_is_on_the_slide():
    frame = start_of("lesmis").at(12)
    choices, total = choices_at(frame)
    said = words(slide(replace(frame, quiz=Quiz(False, choices[-1].labels[0]))))
    assert ("your guess" in said, "Not quite" in said, "against" in said) == (True, True, True)
    assert f"and {total - MAX_ROWS + 1} more" in said


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.tuples(st.text("aW i.", max_size=9), st.booleans()), max_size=8))
def test_wrapping_keeps_the_words_and_the_width(pieces):
    text = [Span(f"{words} ", bold) for words, bold in pieces]
    lines = wrapped(text, 100, 10)
    assert " ".join(map(plain, lines)).split() == " ".join(words for words, _ in pieces).split()
    assert all(width_of(line, 10) <= 100 for line in lines)


def test_a_gif_shows_each_slide_and_dwells_on_merges_and_the_end(tmp_path):
    Path(edges := tmp_path / "edges.txt").write_text("a b\nb c\nc a\nc d\nd e\ne f\nf d\n")
    assert main(["replay", str(edges), "-o", str(tmp_path / "run.gif")]) == 0
    start, gif = start_of(lpaf.read(edges)), Image.open(tmp_path / "run.gif")
    assert (gif.n_frames, gif.size, gif.info["loop"]) == (start.last_step + 1, (WIDTH, HEIGHT), 0)
    durations = {}
    for step, picture in enumerate(ImageSequence.Iterator(gif)):
        durations[start.at(step).kind] = picture.info["duration"]
        png = converted(slide(start.at(step)), "png", WIDTH)[0]
        # The top line and the panel's first lines name the file.
        wanted, got = (
            np.asarray(each.convert("RGB"), int)[50:, : WIDTH if step else 700]
            for each in (Image.open(io.BytesIO(png)), picture)
        )
        assert np.abs(wanted - got).max() < 48
        assert (got[(wanted == 255).all(axis=2)] == 255).all()
    assert durations["move"] < durations["merge"] < durations["finish"]


def test_the_app_refuses_a_long_gif_at_once_and_stops_a_cancelled_one(start):
    with pytest.raises(lpaf.InputError, match="limit of 300 steps"):
        exporter(start(network="football", every_visit=True)[0], "gif")
    progress = Progress()
    write = exporter(start()[0], "gif", progress)
    progress.cancelled = True
    with pytest.raises(_Cancelled):
        write()
