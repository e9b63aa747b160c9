"""A colour scale with its bar, on screen and when saved."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from bokeh.models import PlainText

from lpaf.drawing.palette import MUTED
from lpaf.plot.theme import FONT, TEXT_SIZE, styled
from lpaf.support.messages import abridged, printable

BAR_WIDTH = 75
"""The room that the bar needs beside the picture."""


def on_scale(element: Any, title: str, colours: Sequence[str], ends: tuple[float, float]) -> Any:
    """Colour an element by its `value`. The figure needs the hook `plain_bar`."""
    title = abridged(printable(title), 40)

    def add_bar(plot: Any, _: Any) -> None:
        axes = plot.handles["axis"]
        bar = axes.figure.colorbar(plot.handles["artist"], ax=axes, label=title, **place)
        bar.outline.set_visible(False)

    # HoloViews' own bar is no part of the page's layout, and would lie on the picture.
    place = {"fraction": 0.03, "pad": 0.01, "shrink": 0.8, "aspect": 25}
    import_module("holoviews.plotting.mpl")  # it takes options only once it is loaded
    element.opts(colorbar=False, hooks=[add_bar], backend="matplotlib")
    scale = {"cmap": list(colours), "clim": ends, "colorbar": True, "clabel": title}
    return styled(element, color="value", **scale)


def plain_bar(plot: Any, _: Any) -> None:
    """Give a bar the figures' look. Bokeh would read a title such as $$x$$ as TeX."""
    for bar in plot.state.right:
        if hasattr(bar, "color_mapper"):
            if isinstance(bar.title, str) and {"$", "\\"} & set(bar.title):
                bar.update(title=PlainText(text=bar.title))
            bar.update(width=14, bar_line_color=None, major_tick_line_color=None)
            bar.update(title_text_font_style="normal")
            for part in ("title", "major_label"):
                style = {"font": FONT, "font_size": TEXT_SIZE, "color": MUTED}
                bar.update(**{f"{part}_text_{k}": each for k, each in style.items()})
