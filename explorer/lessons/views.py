"""Views whose content a lesson supplies."""

from collections.abc import Callable
from typing import Any, ClassVar

from explorer.components import Actions
from explorer.lessons.lesson import Lesson
from explorer.rendering import render
from explorer.views.base import View
from explorer.views.canvas import Canvas
from explorer.views.transport import TransportMarkup


class Sheet(View):
    """A lesson's template, filled in with the lesson itself."""

    part = "sheet"
    more_styles: ClassVar[tuple[str, ...]] = ("deltas", "transport")
    watches = ("revision", "playing", "speed")

    def __init__(self, lesson: Lesson, template: str, actions: Actions | None = None) -> None:
        self._lesson, self._template = lesson, template
        super().__init__(lesson.state, actions)

    def refresh(self) -> None:
        self.markup.html = render(
            f"lessons/{self._template}", lesson=self._lesson, state=self.state
        )


class TickingSheet(Sheet):
    component = TransportMarkup


class Board(Sheet):
    """A sheet around a picture of the network, which `paint` draws."""

    part = "network"
    more_styles = ()
    component = Canvas
    markup: Canvas

    def __init__(
        self,
        lesson: Lesson,
        template: str,
        paint: Callable[[Canvas], Any],
        actions: Actions | None = None,
    ) -> None:
        self._paint = paint
        super().__init__(lesson, template, actions)

    def refresh(self) -> None:
        super().refresh()
        self._paint(self.markup)
