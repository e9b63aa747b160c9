"""Views whose content a lesson supplies."""

from collections.abc import Callable
from typing import Any, ClassVar

from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.watch.ncp import NcpView
from explorer.ui.canvas import Canvas
from explorer.ui.components import Actions, Box, Markup
from explorer.ui.rendering import es_module, render
from explorer.ui.view import View

GRIDS = ("pages/watch/layout", "pages/learn/lessons/layout")


class LessonView(View):
    """Renders one of a lesson's templates, with the lesson as its context."""

    part = "sheet"
    more_styles: ClassVar[tuple[str, ...]] = ("pages/watch/deltas", "ui/transport")
    watches: ClassVar[tuple[str, ...]] = ("revision", "playing")

    def __init__(self, lesson: Lesson, template: str, actions: Actions | None = None) -> None:
        self._lesson, self._template = lesson, template
        super().__init__(lesson.state, actions)

    def refresh(self) -> None:
        self.markup.html = render(self.path(self._template), lesson=self._lesson, state=self.state)


class RemoteMarkup(Markup):
    _esm = es_module("pages/learn/lessons/remote")


class RemoteView(LessonView):
    """Also takes a presenter's remote, as the action "jump" with "step" or "back"."""

    component = RemoteMarkup


class WalkerMarkup(Markup):
    _esm = es_module("pages/learn/lessons/walker")


class WalkerView(LessonView):
    component = WalkerMarkup


class ProfileView(View):
    """Watch's community profile, of a frame that the lesson sets."""

    part = NcpView.part
    more_styles = (NcpView.path(),)

    def refresh(self) -> None:
        self.markup.html = NcpView.draw(self.state.frame) if self.state.frame else ""


class LessonCanvasView(LessonView):
    """A lesson's template around a picture of the network, which `paint` draws."""

    part = "network"
    more_styles = ("ui/network",)
    watches = (*LessonView.watches, "presenting")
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
        self.markup.look = "labels" + " large" * self.state.presenting
        self._paint(self.markup)


def lesson_box(*parts: object, layout: str) -> Box:
    return Box(*parts, layout=layout, grids=GRIDS)
