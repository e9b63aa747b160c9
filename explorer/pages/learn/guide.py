"""The panel with a lesson's text, links to the other lessons, and the choice of network."""

from collections.abc import Callable
from typing import Any

from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.lessons.lesson import MAX_NODES, Lesson
from explorer.pages.learn.lessons.texts import lesson_text, lesson_title
from explorer.session.address import Address, whole_number
from explorer.session.state import State
from explorer.ui.view import View


class GuideView(View):
    part = "guide"
    watches = ("source",)

    def __init__(self, state: State, open_lesson: Callable[[Address], None]) -> None:
        self._lesson: Lesson | None = None
        self._done: set[int] = set()

        def go_to(number: str) -> None:
            lesson = min(whole_number(number, "A lesson"), len(LESSONS) - 1)
            state.notice = ""
            open_lesson(Address(page="learn", lesson=lesson))

        super().__init__(
            state,
            {
                "lesson": go_to,
                "network": lambda key: open_lesson(state.lesson._replace(network=key)),
                "watch": lambda _: state.param.update(page="watch"),
            },
        )

    def show_lesson(self, lesson: Lesson) -> None:
        self._lesson, self._finished = lesson, False
        lesson.state.param.watch(lambda *_: self._check(), ["frame", "revision"])
        self.refresh()

    def _check(self) -> None:
        if self._lesson and not self._finished and self._lesson.is_done():
            self._finished = True
            self._done.add(self.state.lesson.lesson)
            self.refresh()

    def context(self) -> dict[str, Any]:
        lesson = self._lesson
        return {
            "lesson": lesson,
            "number": self.state.lesson.lesson,
            "titles": [lesson_title(kind.name) for kind in LESSONS],
            "done": self._done,
            "finished": lesson and self._finished,
            "text": lesson and lesson_text(lesson.name, lesson.facts),
            "sources": [each for each in self.state.sources.values() if each.n_nodes <= MAX_NODES],
        }
