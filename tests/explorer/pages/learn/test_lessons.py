import networkx as nx
import pytest

import lpaf
from benchmarks.batches import decoded_frames
from explorer.animation.frame import Frame
from explorer.animation.guessing import label_stats_at
from explorer.pages.learn.lessons import LESSONS, texts
from explorer.session.sources import BUNDLED, own_source
from explorer.ui.components import Box
from explorer.ui.frames import packed
from explorer.ui.player import Player

ODD = nx.relabel_nodes(nx.barbell_graph(4, 1), lambda n: f"<xmp{n}>")
nx.set_node_attributes(ODD, {node: i < 4 for i, node in enumerate(ODD)}, "truth")


def pages_in(part):
    """The HTML of each view, however deep in boxes it lies."""
    if isinstance(part, Box):
        return [page for inner in part.parts for page in pages_in(inner)]
    if isinstance(part, Player):
        own = [page for inner in part.parts for page in pages_in(inner)]
        batches = (packed(part._frames.changes(k)) for k in range(part._frames.n_batches))
        sides = (
            side for each in batches for frame in decoded_frames(each) for side in frame["sides"]
        )
        return own + [html for side in sides for html in side["html"].values()]
    return [part.html]


@pytest.mark.parametrize("kind", LESSONS)
def test_a_lesson_works_on_other_networks_and_its_text_has_its_numbers(kind):
    others = [BUNDLED["football"], own_source(ODD, "<xmp>")] * kind.takes_any_network
    for source in (BUNDLED[kind.network], *others):
        lesson = kind(source)
        pages = pages_in(lesson.views())
        assert len(pages) > 1
        text = "".join(texts.lesson_text(kind.name, lesson.facts))
        assert not any(mark in text + "".join(pages) for mark in ("{{", "<mark>", "<xmp"))
        assert not lesson.is_done()


def test_names_stay_text_at_each_step_on_both_sides_of_lesson_5():
    pages = pages_in(LESSONS[5](own_source(ODD)).views())
    assert not any("<xmp" in page for page in pages)
    assert any("&lt;xmp" in page for page in pages)


@pytest.mark.parametrize("kind", LESSONS)
def test_a_lesson_refuses_a_large_network(kind):
    with pytest.raises(lpaf.InputError):
        kind(BUNDLED["power"])


def test_lesson_4_has_the_papers_pairs():
    facts = LESSONS[4](BUNDLED["karate"]).facts
    assert (facts["merged"], facts["skipped"]) == ("17–5, 33–30 and 26–24", "24–30 and 33–24")
    assert facts["cheapest_move"] > 0 > facts["change"] > facts["sum"]


def test_a_teachers_edit_shows_and_a_slip_in_it_is_pointed_out(tmp_path, monkeypatch):
    monkeypatch.setattr(texts, "FOLDER", tmp_path)
    (tmp_path / "a.md").write_text("# Mine\r\n\r\n*L* is {{ length }}, not {{lenght}}.")
    task, afterwards = texts.lesson_text("a", {"length": 1.5})
    assert "<em>L</em> is 1.5000, not <mark>[a.md has no lenght; it has length]" in task
    assert (texts.lesson_title("a"), afterwards) == ("Mine", "")


def test_lesson_3_first_asks_what_its_rule_answers():
    lesson = LESSONS[3](BUNDLED["karate"])
    frames = [Frame(lesson.scene, False, 0).at(step) for step in lesson.questions[:5]]
    for frame in frames:
        by_rule = max(label_stats_at(frame), key=lambda clue: (clue.links, -clue.flow))
        assert frame.scene.label_names[by_rule.label] == frame.event.new
    assert [max(clue.links for clue in label_stats_at(frame)) > 1 for frame in frames].count(
        True
    ) == 3


def test_lesson_3_asks_in_the_order_of_the_run():
    steps = LESSONS[3](BUNDLED["lesmis"]).questions[:10]
    assert steps == sorted(steps)


def test_lesson_6_offers_only_networks_with_known_groups():
    offered = {key for key, source in BUNDLED.items() if LESSONS[6].is_offered(source)}
    assert offered == {"karate", "dolphins", "books", "football"}


def test_lesson_2_is_done_once_the_students_own_partition_beats_one_community():
    lesson = LESSONS[2](own_source(nx.barbell_graph(5, 0)))
    for nodes, label, is_done in [(range(10), 1, False), ([0, 9], 2, False), (range(5), 3, True)]:
        lesson.select(list(nodes))
        lesson.put(label)
        assert lesson.is_done() == is_done
        lesson.select(list(range(10)))
        lesson.put(0)


def test_lesson_6_calls_only_the_lowest_conductance_the_tightest():
    lesson = LESSONS[6](BUNDLED["dolphins"])
    graph, labels = lpaf.load("dolphins").to_networkx(), lesson.frame.labels.tolist()
    groups = {x: [n for n, own in zip(graph, labels, strict=True) if own == x] for x in labels}
    *others, tightest = sorted(
        groups, key=lambda x: -nx.cut_size(graph, groups[x]) / nx.volume(graph, groups[x])
    )
    lesson.show("known")
    lesson.show("found")
    for label in others:
        lesson.pick(label)
    assert (len(others) > 1, lesson.is_done()) == (True, False)
    lesson.pick(tightest)
    assert lesson.is_done()
