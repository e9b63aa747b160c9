"""A HoloViews figure as Bokeh models, whose selection and data can change in place.

A DynamicMap would take several times as long for each change, and its streams would keep a closed
tab's objects alive.
"""

from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from typing import Any

import holoviews as hv
import numpy as np
from bokeh.document import Document
from bokeh.models import HoverTool, SaveTool, TapTool, WheelZoomTool
from holoviews.plotting.bokeh import plot as bokeh_plot

from lpaf.plot.translation import options_of

_ORANGE = "#e8710a"

# HoloViews turns Bokeh's validation off while it fills a plot, and that switch holds for all
# threads. Bokeh needs it to serialise, so a chart sent at that moment would arrive broken.
bokeh_plot.validate = nullcontext


class Rendered:
    def __init__(
        self, figure: Any, key: str | None = None, on_click: Callable[[Any], object] | None = None
    ) -> None:
        self.figure, self._key, self._on_click = figure, key, on_click
        self._selected: object = None
        # In any other mode HoloViews ignores `doc` and ties the plot to the current document. In a
        # thread that is any visitor's, which then keeps the plot alive, or has been closed.
        renderer = hv.renderer("bokeh").instance(mode="server")
        plot = renderer.get_plot(figure, doc=Document())
        self.model = plot.state
        self._renderers = [each.handles["glyph_renderer"] for each in plot.subplots.values()]
        self._clickable = [each for each in self._renderers if key in each.data_source.data]
        self.model.update(width=None, height=None, sizing_mode="stretch_both", min_border=4)
        toolbar = self.model.toolbar
        # The view offers better files than a screenshot.
        toolbar.tools = [tool for tool in toolbar.tools if not isinstance(tool, SaveTool)]
        toolbar.active_scroll = self.model.select_one(WheelZoomTool)
        for tool in self.model.select(HoverTool):
            _own_tooltips(tool)
        if self._clickable:
            self._make_clickable()

    def select(self, value: object) -> None:
        self._selected = value
        for renderer in self._clickable:
            renderer.data_source.selected.indices = self._selected_rows(renderer.data_source)

    def has_frame_of(self, figure: Any) -> bool:
        """Return whether the figure differs from this one in nothing but its points."""
        return _frame_of(figure) is not None and _frame_of(figure) == _frame_of(self.figure)

    def take_data_of(self, figure: Any) -> None:
        self.figure = figure
        for renderer, element in zip(self._renderers, figure, strict=True):
            source = renderer.data_source
            source.data = {column: element.dimension_values(column) for column in source.data}

    def _make_clickable(self) -> None:
        tap = TapTool(renderers=self._clickable, mode="replace", visible=False)
        self.model.add_tools(tap)
        self.model.toolbar.active_tap = tap
        for renderer in self._clickable:
            renderer.nonselection_glyph = None
            glyph = renderer.selection_glyph = renderer.glyph.clone()
            glyph.update(line_color=_ORANGE, line_width=3, line_alpha=1)
            if hasattr(glyph, "size"):
                glyph.size = 13
            source = renderer.data_source
            source.selected.on_change("indices", partial(self._clicked, source))

    def _selected_rows(self, source: Any) -> list[int]:
        rows: list[int] = np.flatnonzero(
            np.asarray(source.data[self._key]) == self._selected
        ).tolist()
        return rows

    def _clicked(self, source: Any, attr: str, old: list[int], new: list[int]) -> None:
        if self._on_click and list(new) != self._selected_rows(source):
            values = np.asarray(source.data[self._key]).tolist()
            # Of points that cover each other, the last is on top.
            row = max((row for row in new if row in range(len(values))), default=None)
            self._on_click(None if row is None else values[row])
            self.select(self._selected)


def _own_tooltips(tool: Any) -> None:
    """Give the tool a list of its own.

    HoloViews shares the list with a tool in its global store of options, and Bokeh's lists refer to
    their owners. Through that, the store would keep the plot and its visitor alive for ever.
    """
    tooltips, tool.tooltips = tool.tooltips, None
    tool.tooltips = list(tooltips) if isinstance(tooltips, list) else tooltips


def _frame_of(figure: Any) -> object:
    """Return a figure's limits and series, or None if its axes follow its data."""
    limits = [options_of(figure).get(name) for name in ("xlim", "ylim")]
    return (limits, figure.keys()) if all(limits) else None
