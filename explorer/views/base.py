"""What all views share."""

from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

from panel.viewable import Viewer

from explorer.components import Actions, Markup
from explorer.frame import Frame
from explorer.rendering import render, styles
from explorer.state import State
from lpaf import InputError


class View(Viewer):
    """Fills in the template called `part` whenever something that it `watches` changes."""

    part: ClassVar[str]
    """Names the view's template, its stylesheet and its place in a page's grid."""
    more_styles: ClassVar[tuple[str, ...]] = ()
    watches: ClassVar[tuple[str, ...]] = ("frame",)
    component: ClassVar[type[Markup]] = Markup

    def __init__(self, state: State, actions: Actions | None = None) -> None:
        super().__init__()
        self.state = state
        self.markup = self.component(
            {name: partial(self._act, action) for name, action in (actions or {}).items()},
            css_classes=[f"{self.part}-view"],
            stylesheets=[self.stylesheet()],
        )
        state.param.watch(lambda *_: self.refresh(), list(self.watches))
        self.refresh()

    def __panel__(self) -> Markup:
        return self.markup

    @classmethod
    def stylesheet(cls) -> str:
        return styles("base", *cls.more_styles, cls.part)

    def context(self) -> dict[str, Any]:
        return {}

    def refresh(self) -> None:
        self.markup.html = render(self.part, state=self.state, **self.context())

    def _act(self, action: Callable[[Any], object], value: Any) -> None:
        try:
            action(value)
        except InputError as error:
            self.state.notice = str(error)


class FrameView(View):
    """A view of the frame alone, which can therefore be drawn without a visitor."""

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def draw(cls, frame: Frame, offers: tuple[str, ...] = ()) -> str:
        """`offers` names the actions that someone is there to carry out."""
        return render(cls.part, frame=frame, offers=offers, **cls.describe(frame))

    def refresh(self) -> None:
        frame = self.state.frame
        offers = tuple(self.markup.actions)
        self.markup.html = self.draw(frame, offers) if frame else render("placeholder")
