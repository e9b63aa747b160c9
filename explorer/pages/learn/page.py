"""The Learn page: a lesson's text, beside an exercise."""

from explorer.pages.learn.guide import GuideView
from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.session.address import Address
from explorer.session.jobs import Worker
from explorer.session.state import State
from explorer.ui.components import Box
from lpaf import InputError


class LearnPage:
    def __init__(self, state: State) -> None:
        self._state, self._worker = state, Worker(state)
        self._guide = GuideView(state, self.open)
        self._exercise = Box(layout="exercise", grids=["pages/learn/layout"])
        self.box = Box(self._guide, self._exercise, layout="learn", grids=["pages/learn/layout"])
        self.open(state.lesson)

    def open(self, address: Address) -> None:
        state, kind = self._state, LESSONS[address.lesson]

        def work() -> tuple[Lesson, str]:
            try:
                return kind(state.sources[address.network or kind.network]), ""
            except InputError as error:
                return kind(state.sources[kind.network]), f"{error} This is the usual one instead."

        def show(outcome: tuple[Lesson, str]) -> None:
            lesson, notice = outcome
            lesson.state.param.watch(lambda change: state.param.update(notice=change.new), "notice")
            self._exercise.parts = [lesson.views()]
            chosen = None if lesson.source.key == kind.network else lesson.source.key
            state.param.update(
                lesson=address._replace(network=chosen), notice=notice or state.notice
            )
            self._guide.show_lesson(lesson)

        self._worker.start("Preparing the lesson…", work, show)
