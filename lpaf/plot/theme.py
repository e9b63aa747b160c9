"""The look and the tools that all figures share."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import holoviews as hv
from bokeh.core.properties import value
from bokeh.models import HoverTool, NoOverlap, PlainText, Text

from lpaf.drawing.palette import GRID, INK, MUTED
from lpaf.plot.backend import enable_notebook

Figure: TypeAlias = hv.Overlay
Hook = Callable[[Any, Any], None]
FONTS = ("Inter", "Segoe UI", "Roboto", "Helvetica Neue", "Liberation Sans", "Arial")
FONT = ", ".join([*(f'"{name}"' for name in FONTS), "sans-serif"])
# In em, so that a legend grows with the app's text on a projector. The app's CSS sizes the axes.
TEXT_SIZE = "0.9em"

_FRAME = {
    "width": 480,
    "height": 340,
    "show_grid": True,
    "default_tools": ["pan", "box_zoom", "wheel_zoom", "reset", "save"],
    "active_tools": ["box_zoom"],
    "autohide_toolbar": True,
    "legend_position": "top",
    "legend_cols": 3,
    "title": "",
}


def styled(element: Any, **options: Any) -> Any:
    """Set Bokeh options on an element, whichever back end is selected."""
    return element.opts(**options, backend="bokeh")


def tooltip(**fields: str) -> dict[str, Any]:
    """Return the options for a tooltip. Bokeh shows a list of fields as text, never as HTML."""
    lines = [(title.replace("_", " "), field) for title, field in fields.items()]
    return {"tools": [HoverTool(tooltips=lines, visible=False, limit=3)]}


def overlay(elements: Sequence[Any], hooks: Sequence[Hook] = (), **options: Any) -> Figure:
    """Return the elements as one figure, with these options for its frame and axes."""
    enable_notebook()
    frame = {**_FRAME, **options}
    # `*` makes a new overlay, which takes its options from the elements. It runs their hooks too.
    for element in elements:
        own = hv.Store.lookup_options("bokeh", element, "plot").kwargs
        groups = hv.Store.options("bokeh")[type(element).__name__].groups
        allowed = groups["plot"].allowed_keywords
        shared = {key: value for key, value in frame.items() if key in allowed and key not in own}
        if "muted_alpha" in groups["style"].allowed_keywords:
            shared["muted_alpha"] = 0  # its legend mutes a series rather than hiding it
        styled(element, **shared, hooks=[*hooks, _apply_theme, _apply_legend_theme])
    return styled(
        hv.Overlay(elements),
        **frame,
        hooks=[_apply_legend_theme],
        shared_axes=False,
    )


def _apply_theme(plot: Any, _: Any) -> None:
    figure = plot.state
    if isinstance(glyph := plot.handles.get("glyph"), Text):
        glyph.text_font = value(FONT)
    if "themed" in figure.tags:
        return
    figure.tags = [*figure.tags, "themed"]
    # Without a graphics card, WebGL is slower than the canvas.
    figure.update(outline_line_color=None, output_backend="canvas")
    # A low figure hides some tools behind a mark, which Bokeh draws too faintly.
    figure.toolbar.update(logo=None, stylesheets=[f".bk-tool-overflow {{ color: {MUTED}; }}"])
    figure.title.update(text_font=FONT, text_font_size="1em", text_color=INK)
    for grid in figure.grid:
        grid.grid_line_color = grid.grid_line_color and GRID
    for axis in (axis for axis in figure.axis if axis.visible):
        axis.update(
            axis_line_color=None,
            major_tick_line_color=None,
            minor_tick_line_color=None,
            major_tick_out=0,
            minor_tick_out=0,
            axis_label_text_font_style="normal",
            major_label_policy=NoOverlap(min_distance=1),
        )
        for part in ("axis_label", "major_label"):
            style = {"font": FONT, "font_size": TEXT_SIZE, "color": MUTED}
            axis.update(**{f"{part}_text_{k}": each for k, each in style.items()})
        # Bokeh would read a name such as $$x$$ as TeX.
        axis.major_label_overrides = {
            tick: PlainText(text=text) for tick, text in axis.major_label_overrides.items()
        }
        if isinstance(axis.axis_label, str):
            axis.axis_label = PlainText(text=axis.axis_label)


def _apply_legend_theme(plot: Any, _: Any) -> None:
    for legend in plot.state.legend:
        legend.update(
            click_policy="hide",
            border_line_color=None,
            background_fill_alpha=0,
            label_text_font=FONT,
            label_text_font_size=TEXT_SIZE,
            label_text_color=MUTED,
            label_height=14,
            glyph_height=14,
            label_standoff=3,
            location="top_left",
            padding=0,
            margin=5,
            spacing=4,
        )
