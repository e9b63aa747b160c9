"""A figure of `lpaf.plot` in a view's slot, drawn by Bokeh."""

import asyncio
import threading
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

import panel as pn
from panel.viewable import Viewer

from explorer.session.jobs import Worker
from explorer.session.state import State
from explorer.ui.components import Box, Markup
from lpaf.io.writing import FIGURE_FORMATS

if TYPE_CHECKING:
    from explorer.ui.rendered import Rendered

_PLOTTING_MODULES = (
    "pandas",
    "holoviews",
    "holoviews.plotting",
    "holoviews.plotting.bokeh",
    "explorer.ui.rendered",
)
"""Import these on the event loop. Panel imports parts of them there, and could otherwise meet a
package that another thread has half loaded."""
holoviews_lock = threading.RLock()
"""HoloViews keeps its options in one global store."""


@cache
def preload_plotting() -> None:
    """Import HoloViews once the first frame is on screen, so that the first chart need not wait.

    It comes in parts, between which the event loop answers its visitors.
    """
    loop = asyncio.get_running_loop()
    for seconds, module in enumerate(_PLOTTING_MODULES, 1):
        loop.call_later(0.5 + seconds / 2, import_module, module)


class Chart(Viewer):
    """Figures are made off the event loop, which also keeps HoloViews off the way to Watch.

    A click on a point passes its value in the column `key` to `on_click`, or None for a click
    beside the points.
    """

    def __init__(
        self, state: State, key: str | None = None, on_click: Callable[[Any], object] | None = None
    ) -> None:
        super().__init__()
        self._key, self._on_click = key, on_click
        self._box = Box(layout="chart", grids=["ui/chart"])
        self._drawing, self._saving = Worker(state, lambda _: None), Worker(state)
        self._subject: object = None
        self._version: object = None
        self._selected: object = None
        self.rendered: Rendered | None = None

    def __panel__(self) -> Box:
        return self._box

    def draw(
        self, subject: object, make: Callable[[], Any], version: object = None, after: float = 0
    ) -> None:
        """Show the figure that `make` returns, unless this version of the subject is there.

        The figure of another subject goes at once. That of another version stays until the new
        one is ready, and only takes over its data if the two have the same axes and series. It
        is begun only `after` that many seconds, in case yet another version follows.
        Either may be a tuple of several things.
        """
        if _is_same(subject, self._subject) and _is_same(version, self._version):
            return
        if not _is_same(subject, self._subject):
            self.rendered, self._box.parts = None, []
        self._subject, self._version = subject, version
        current = self.rendered
        from explorer.ui.rendered import Rendered

        def render() -> Callable[[], None]:
            with holoviews_lock:
                figure = make()
                if current and current.has_frame_of(figure):
                    return lambda: current.take_data_of(figure)
                rendered = Rendered(figure, self._key, self._on_click)
            return lambda: self._place(rendered)

        self._drawing.start("", render, lambda finish: finish(), after=after if current else 0)

    def select(self, value: object) -> None:
        """Mark the points with this value in the column `key`, or none."""
        self._selected = value
        if self.rendered:
            self.rendered.select(value)

    def download(
        self, markup: Markup, stem: str, format: str, make: Callable[[], Any] | None = None
    ) -> None:
        """Send the figure, or the one that `make` returns, as a file through a view's markup."""
        if not self.rendered or format not in FIGURE_FORMATS:
            return
        figure, name = self.rendered.figure, f"{stem}.{format}"

        def save() -> bytes:
            with holoviews_lock:
                from lpaf.plot.saving import figure_bytes

                return figure_bytes(make() if make else figure, format)

        self._saving.start("Drawing the figure…", save, lambda data: markup.download(name, data))

    def _place(self, rendered: "Rendered") -> None:
        self.rendered = rendered
        rendered.select(self._selected)
        self._box.parts = [pn.pane.Bokeh(rendered.model, sizing_mode="stretch_both", margin=0)]


def _is_same(first: Any, second: Any) -> bool:
    """Compare by identity, since comparing contents may be slow. A plain tuple only groups."""
    if type(first) is type(second) is tuple:
        return len(first) == len(second) and all(map(_is_same, first, second))
    return first is second
