"""The Learn page: a lesson's text, beside an exercise."""

from explorer.pages.learn.guide import GuideView
from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.scale import Scale
from explorer.session.address import Address, Focus
from explorer.session.drawing import DRAWN_PREFIX
from explorer.session.jobs import Worker
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.components import Actions, Box
from lpaf import InputError


class LearnPage:
    def __init__(self, state: State, playback: Playback) -> None:
        self._state, self._worker = state, Worker(state)
        actions: Actions = {
            "watch": lambda _: state.param.update(page="watch"),
            "scales": lambda _: self._open_scales(playback),
        }
        self._guide = GuideView(state, self.open, actions)
        self._exercise = Box(layout="exercise", grids=["pages/learn/layout"])
        self.box = Box(self._guide, self._exercise, layout="learn", grids=["pages/learn/layout"])
        state.param.watch(lambda _: self._pass_on_presenting(), "presenting")
        state.param.watch(lambda _: self._follow_network(), "page")
        state.param.watch(lambda _: self.open(state.lesson), "lesson_wanted")
        self.open(state.lesson)

    def open(self, address: Address) -> None:
        state, kind = self._state, LESSONS[address.lesson]
        source = state.sources.get(address.network or kind.network)

        def work() -> tuple[Lesson, str]:
            try:
                if source is None:
                    raise InputError("That network is no longer open.")
                return kind(source), ""
            except InputError as error:
                usual = kind(state.sources[kind.network])
                return usual, f"{error} The lesson is on its usual network instead."

        def show(outcome: tuple[Lesson, str]) -> None:
            lesson, notice = outcome
            lesson.state.param.watch(lambda change: state.param.update(notice=change.new), "notice")
            lesson.state.presenting = state.presenting
            views = lesson.views()
            chosen = None if lesson.source.key == kind.network else lesson.source.key
            state.param.update(
                lesson=address._replace(network=chosen), notice=notice or state.notice
            )
            self._guide.show_lesson(lesson)
            self._exercise.parts = [views]

        self._worker.start("Preparing the lesson…", work, show)

    def _open_scales(self, playback: Playback) -> None:
        state, lesson = self._state, self._guide.lesson
        if isinstance(lesson, Scale) and lesson.source.key in state.sources:
            playback.open(Address(lesson.source.key, page="inspect", markov_time=lesson.time))
            state.param.update(focus=Focus(tab="scales"), page="inspect")

    def _pass_on_presenting(self) -> None:
        if lesson := self._guide.lesson:
            lesson.state.presenting = self._state.presenting

    def _follow_network(self) -> None:
        """Open the lesson anew if its network has been changed on another page."""
        state, key = self._state, self._state.lesson.network
        lesson = self._guide.lesson
        is_stale = lesson and state.sources.get(lesson.source.key) is not lesson.source
        if key and is_stale and state.page == "learn" and not self._worker.is_busy:
            if key.startswith(DRAWN_PREFIX):  # each edit gives the drawing another key
                key = state.drawing_key or key
            self.open(state.lesson._replace(network=key))
