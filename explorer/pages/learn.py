"""The Learn page: a lesson's text, beside something to do."""

from explorer.address import Address
from explorer.components import Box
from explorer.jobs import Worker
from explorer.lessons import LESSONS
from explorer.lessons.lesson import Lesson
from explorer.state import State
from explorer.views.guide import GuideView
from lpaf import InputError


class LearnPage:
    def __init__(self, state: State) -> None:
        self._state, self._worker = state, Worker(state)
        self._guide = GuideView(state, self.open)
        self._desk = Box(layout="desk")
        self.box = Box(self._guide, self._desk, layout="learn")
        self.open(state.lesson)

    def open(self, address: Address) -> None:
        state, kind = self._state, LESSONS[address.lesson - 1]

        def work() -> tuple[Lesson, str]:
            try:
                return kind(state.sources[address.network or kind.network]), ""
            except InputError as error:
                return kind(state.sources[kind.network]), f"{error} This is the usual one instead."

        def show(outcome: tuple[Lesson, str]) -> None:
            lesson, notice = outcome
            lesson.state.param.watch(lambda change: state.param.update(notice=change.new), "notice")
            self._desk.parts = [lesson.desk()]
            chosen = None if lesson.source.key == kind.network else lesson.source.key
            state.param.update(
                lesson=address._replace(network=chosen), notice=notice or state.notice
            )
            self._guide.show_lesson(lesson)

        self._worker.start("Preparing the lesson…", work, show)
