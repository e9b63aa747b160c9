import json

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.animation.guessing import options_at, right_answers
from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.page import LearnPage
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import BUNDLED, own_source
from explorer.session.state import State


class Tab:
    """The Learn page, with a stand-in for the browser's storage."""

    def __init__(self, lesson, stored=None, own=None):
        self.state, self.stored = State(own), {} if stored is None else stored
        self.state.param.update(page="learn", lesson=Address(own and own.key, lesson=lesson))
        self.page = LearnPage(self.state, Playback(self.state))
        self.guide = self.page.box.parts[0]
        self.guide.param.watch(self._store, "to_store")
        self.press("recall", json.dumps(self.stored))

    def _store(self, event):
        change = json.loads(event.new)
        for key in [key for key in self.stored if key.startswith(change.get("drop", "none"))]:
            del self.stored[key]
        self.stored |= change.get("records", {})

    def press(self, action, value=None):
        self.guide._handle_msg({"action": action, "value": value, "number": 1})

    @property
    def lesson(self):
        return self.page._guide.lesson

    @property
    def marks(self):
        return self.guide.html.count("aria-description=Done")

    @property
    def shows_closing_text(self):
        return 'class="afterwards"' in self.guide.html


def test_a_mark_and_the_work_survive_another_lesson_and_a_new_visit():
    tab = Tab(7)
    assert (tab.stored, tab.marks, tab.shows_closing_text) == ({}, 0, False)
    for time in (2, 8):
        tab.lesson.set_time(time)
    tab.press("lesson", "4")
    assert (tab.marks, tab.shows_closing_text) == (1, False)
    tab.press("lesson", "7")
    for each in (tab, Tab(7, tab.stored)):
        assert (each.lesson.time, each.marks, each.shows_closing_text) == (8, 1, True)


def test_lesson_3_goes_on_at_its_question_with_its_score():
    tab = Tab(3)
    lesson = tab.lesson
    for is_right in (True, False, True):
        right = right_answers(lesson.state.frame)
        label = next(x for x in options_at(lesson.state.frame) if (x in right) == is_right)
        lesson._playback.guess(label)
        lesson.jump("step")
    lesson.jump("step")
    frame = Tab(3, tab.stored).lesson.state.frame
    assert (frame.step, frame.asking) == (lesson.questions[3], False)
    assert (frame.quiz.right, frame.quiz.asked) == (2, 3)


def test_work_belongs_to_a_networks_edges_and_not_to_its_key():
    first, second, third = (
        own_source(nx.ring_of_cliques(n, 3), key=key)
        for n, key in ((6, "drawn-a"), (7, "drawn-a"), (6, "drawn-b"))
    )
    tab = Tab(7, own=first)
    tab.lesson.set_time(4)
    for source, time in ((second, 1), (third, 4)):
        tab.state.page = "watch"
        tab.state.offer_drawing(source)
        tab.state.page = "learn"
        assert (tab.lesson.source, tab.lesson.time) == (source, time)


def test_the_menu_follows_the_networks_that_come_and_go():
    tab = Tab(3)
    tab.state.page = "watch"
    tab.state.sources = {**BUNDLED, "drawn": own_source(nx.barbell_graph(3, 0), "Mine", "drawn")}
    tab.state.page = "learn"
    assert 'value="drawn"' in tab.guide.html
    tab.press("network", "drawn")
    tab.state.page, tab.state.sources = "watch", dict(BUNDLED)
    tab.state.page = "learn"
    assert (tab.lesson.source.key, 'value="drawn"' in tab.guide.html) == ("karate", False)
    assert "no longer open" in tab.state.notice


@pytest.mark.parametrize(("which", "left"), [("ask", 2), ("", 2), ("this", 1), ("all", 0)])
def test_clearing(which, left):
    tab = Tab(4)
    tab.lesson.state.frame = tab.lesson.state.frame.at(1)
    tab.press("lesson", "7")
    tab.lesson.set_time(2)
    tab.press("clear", which)
    assert (tab.marks, len(tab.stored), tab.shows_closing_text) == (left, left, left == 2)
    assert tab.lesson.time == (2 if left == 2 else 1)


@pytest.mark.parametrize("text", [None, 3, "", "{", "[1]", "[" * 10**5, '{"3": {}, "x": null}'])
def test_rubbish_from_the_storage_is_passed_over(text):
    tab = Tab(4)
    tab.press("recall", text)
    assert (tab.marks, tab.state.notice) == (0, "")


values = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 40) | st.floats(allow_nan=False) | st.text("12"),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=8,
)


@pytest.mark.parametrize("number", [3, 6, 7])
def test_a_lesson_takes_any_work_and_gives_back_what_it_took(number):
    lesson = LESSONS[number](BUNDLED["karate"])
    lesson.views()
    keys = st.sampled_from(["step", "answers", "time", "saw_known", "found_tightest"])

    @settings(max_examples=40, derandomize=True, deadline=None)
    @given(values | st.dictionaries(keys, values))
    def check(work):
        lesson.restore(work)
        saved = json.dumps(lesson.saved())
        lesson.restore(json.loads(saved))
        assert json.dumps(lesson.saved()) == saved

    check()


def test_lesson_7_leads_to_its_network_and_time_on_inspect():
    tab = Tab(7)
    tab.lesson.set_time(2)
    assert "Open Scales" in tab.guide.html
    tab.press("scales")
    address = tab.state.address()
    assert (address.page, address.focus.tab) == ("inspect", "scales")
    assert (address.network, address.markov_time) == ("dolphins", 2)
