"""The base classes of the views."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

import param
from panel.viewable import Viewer

from explorer.animation.frame import Frame
from explorer.session.state import State
from explorer.ui.components import Actions, Markup, MarkupWithSlots
from explorer.ui.rendering import ROOT, render, styles
from lpaf import InputError
from lpaf.support.arrays import FrozenDict


class Templated:
    """A part of a page, with a template and perhaps a stylesheet beside its module."""

    part: ClassVar[str]
    """The name of the template, the stylesheet and the grid area."""
    more_styles: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def path(cls, name: str | None = None) -> str:
        """Return the path of the view's own files, or of the file of that name beside them."""
        return "/".join([*cls.__module__.split(".")[1:-1], name or cls.part])

    @classmethod
    def own_styles(cls) -> str:
        own = [cls.path()] if (ROOT / f"{cls.path()}.css").exists() else []
        return styles(*cls.more_styles, *own)

    @classmethod
    def stylesheet(cls) -> str:
        return f"{styles('ui/base')}\n{cls.own_styles()}"


class View(Templated, Viewer):
    """Renders the template named `part` whenever a parameter in `watches` changes."""

    watches: ClassVar[tuple[str, ...]] = ("frame",)
    """The names of parameters to watch, in the visitor's state or the page's state."""
    component: ClassVar[type[Markup]] = Markup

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
                owner.param.watch(lambda *_: self.refresh(), names)
        self.refresh()

    def __panel__(self) -> Markup:
        return self.markup

    def context(self) -> dict[str, Any]:
        return {}

    def refresh(self) -> None:
        self.markup.html = render(self.path(), state=self.state, **self.context())

    def _act(self, action: Callable[[Any], object], value: Any) -> None:
        try:
            action(value)
        except InputError as error:
            self.state.notice = str(error)


class FrameView(Templated):
    """A view that depends only on the frame, so that the player can fetch it ahead."""

    has_answer: ClassVar[bool] = False
    """Whether it differs while a question is open."""

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        raise NotImplementedError

    @staticmethod
    def inputs(frame: Frame) -> Hashable:
        """Return all that the view takes from a frame, if that often repeats; or else None."""
        return None

    @classmethod
    def draw(
        cls,
        frame: Frame,
        action_names: tuple[str, ...] = (),
        names: Mapping[int, str] = FrozenDict({}),
    ) -> str:
        """Return the frame's HTML.

        `action_names` are the actions with a handler, and `names` those of the communities.
        """
        return render(
            cls.path(), frame=frame, action_names=action_names, names=names, **cls.describe(frame)
        )


class OverlayView(Templated):
    """A view that opens over the others on one visitor's request, and closes at the next step."""

    @classmethod
    def draw(cls, state: State, action_names: tuple[str, ...]) -> str:
        raise NotImplementedError
