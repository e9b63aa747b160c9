"""The base classes of the views."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, ClassVar

import param
from panel.viewable import Viewer

from explorer.animation.frame import Frame
from explorer.session.state import State
from explorer.ui.components import Actions, Markup, MarkupWithSlots
from explorer.ui.rendering import ROOT, render, styles
from lpaf import InputError


class View(Viewer):
    """Renders the template named `part` whenever a parameter in `watches` changes."""

    part: ClassVar[str]
    """The name of the view's template, its stylesheet (both beside its module) and grid area."""
    more_styles: ClassVar[tuple[str, ...]] = ()
    watches: ClassVar[tuple[str, ...]] = ("frame",)
    """The names of parameters to watch, in the visitor's state or the page's state."""
    component: ClassVar[type[Markup]] = Markup
    needs_trace: ClassVar[bool] = False

    def __init__(
        self,
        state: State,
        actions: Actions | None = None,
        page_state: param.Parameterized | None = None,
        parts: Sequence[object] = (),
    ) -> None:
        """`parts` are Panel objects, such as charts, for the slots of the template."""
        super().__init__()
        self.state = state
        component = partial(MarkupWithSlots, parts=list(parts)) if parts else self.component
        self.markup: Markup = component(
            {name: partial(self._act, action) for name, action in (actions or {}).items()},
            css_classes=[f"{self.part}-view"],
            stylesheets=[self.stylesheet()],
        )
        for owner in filter(None, (state, page_state)):
            if names := [name for name in self.watches if name in owner.param]:
                owner.param.watch(lambda *_: self._refresh_if_ready(), names)
        self.refresh()

    def __panel__(self) -> Markup:
        return self.markup

    @classmethod
    def path(cls, name: str | None = None) -> str:
        """Return the path of the view's own files, or of the file of that name beside them."""
        return "/".join([*cls.__module__.split(".")[1:-1], name or cls.part])

    @classmethod
    def stylesheet(cls) -> str:
        own = [cls.path()] if (ROOT / f"{cls.path()}.css").exists() else []
        return styles("ui/base", *cls.more_styles, *own)

    def context(self) -> dict[str, Any]:
        return {}

    def refresh(self) -> None:
        self.markup.html = render(self.path(), state=self.state, **self.context())

    def _refresh_if_ready(self) -> None:
        frame = self.state.frame
        if not (self.needs_trace and frame and not frame.scene.is_recorded):
            self.refresh()

    def _act(self, action: Callable[[Any], object], value: Any) -> None:
        try:
            action(value)
        except InputError as error:
            self.state.notice = str(error)


class FrameView(View):
    """A view that depends only on the frame, so it can be rendered without a session."""

    needs_trace = True

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def draw(cls, frame: Frame, offers: tuple[str, ...] = ()) -> str:
        """Return the frame's HTML. `offers` names the actions that have a handler."""
        return render(cls.path(), frame=frame, offers=offers, **cls.describe(frame))

    def refresh(self) -> None:
        frame = self.state.frame
        offers = tuple(self.markup.actions)
        self.markup.html = self.draw(frame, offers) if frame else render("ui/placeholder")
