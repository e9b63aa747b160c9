"""A figure as PDF, SVG or PNG, through HoloViews' Matplotlib back end."""

import io
from functools import cache
from typing import Any, TypeAlias

import holoviews as hv
import holoviews.plotting.mpl
import matplotlib as mpl
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.collections import Collection, PathCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lpaf.drawing.fonts import matplotlib_lock
from lpaf.drawing.palette import GRID, INK, MUTED
from lpaf.drawing.ticks import log_ticks
from lpaf.plot.axes import least_logarithmic, with_zero
from lpaf.plot.translation import POINTS_PER_PIXEL, for_matplotlib, options_of

AnyFigure: TypeAlias = hv.core.Dimensioned

_FONTS = ("Arial", "Helvetica", "Liberation Sans", "DejaVu Sans")
_FONTS_FOR_OTHER_SCRIPTS = ("Noto Sans CJK JP", "Arial Unicode MS", "Microsoft YaHei")
_SETTINGS: dict[Any, Any] = {
    "font.size": 7.5,
    "axes.titlesize": 8,
    "axes.labelsize": 8,
    "legend.fontsize": 7,
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.linewidth": 0.5,
    "grid.color": GRID,
    "grid.linewidth": 0.5,
    **{f"{axis}tick.major.{k}": v for axis in "xy" for k, v in (("width", 0.5), ("size", 2.5))},
    # Text stays text that can be searched and edited, and $…$ in a name is no formula.
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "text.parse_math": False,
    "text.usetex": False,
    "axes.formatter.use_mathtext": False,
    # The same figure gives the same bytes.
    "svg.hashsalt": "lpaf",
}
_NO_DATE = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}
_DOTS_PER_INCH = 400


def figure_bytes(figure: Any, format: str) -> bytes:
    """Return an element, an overlay or a layout as the bytes of a "pdf", "svg" or "png" file."""
    with matplotlib_lock, mpl.rc_context({**_SETTINGS, "font.family": _installed_fonts()}):
        file = io.BytesIO()
        draw(figure).savefig(file, format=format, dpi=_DOTS_PER_INCH, metadata=_NO_DATE[format])
    return file.getvalue()


def draw(figure: Any) -> Figure:
    """Return the Matplotlib figure. It is made without pyplot, so no window opens."""
    is_layout = isinstance(figure, hv.Layout | hv.NdLayout)
    panels = [_still(panel) for panel in (figure.values() if is_layout else [figure])]
    rows, columns = figure.shape if is_layout else (1, 1)
    options = [_frame_options(panel) for panel in panels]
    widths = [max(o.get("width") or 480 for o in options[k::columns]) for k in range(columns)]
    height = max(each.get("height") or 340 for each in options)
    inches = [pixels * POINTS_PER_PIXEL / 72 for pixels in (sum(widths), rows * height)]
    page = Figure((inches[0], inches[1]), layout="constrained")
    grid = page.add_gridspec(rows, columns, width_ratios=widths)
    for k, panel in enumerate(panels):
        axes = page.add_subplot(grid[divmod(k, columns)])
        plot = hv.Store.renderers["matplotlib"].plotting_class(panel)
        plot(for_matplotlib(panel), fig=page, axis=axes, aspect=None).initialize_plot()
        _finish(axes, options[k])
    return page


@cache
def _installed_fonts() -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return [name for name in (*_FONTS, *_FONTS_FOR_OTHER_SCRIPTS) if name in installed]


def _still(panel: Any) -> Any:
    """Return the current frame of a map of figures, or else the panel itself."""
    if isinstance(panel, hv.DynamicMap) and not len(panel):
        hv.plotting.util.initialize_dynamic(panel)
    return panel.last if isinstance(panel, hv.HoloMap) else panel


def _frame_options(panel: Any) -> dict[str, Any]:
    """Return an overlay's options, and behind them those of its first element."""
    first = options_of(panel.traverse(specs=[hv.Element])[0])
    own = options_of(panel)
    return first | own | {"hooks": [*first.get("hooks", ()), *own.get("hooks", ())]}


def _finish(axes: Axes, options: dict[str, Any]) -> None:
    axes.set_aspect("auto")
    plain = ticker.FuncFormatter(lambda value, _: f"{value:z,g}")
    for axis, ends in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        axis.set_zorder(-1)  # the grid goes behind the data
        axis.label.set_fontsize(_SETTINGS["axes.labelsize"])
        if axis.get_scale() == "log":
            if f"{axis.axis_name}ticks" not in options:
                axis.set_ticks(log_ticks(min(ends), max(ends), 250) or list(ends))
            axis.set_major_formatter(plain)
            axis.set_minor_locator(ticker.NullLocator())
    if with_zero in options["hooks"] and axes.get_yscale() == "log":
        low, high = axes.get_ylim()
        least = least_logarithmic(low)
        axes.set_yscale("symlog", linthresh=least, linscale=0.3)
        axes.set(ylim=(-0.35 * least, high), yticks=[0, *log_ticks(least, high)])
        axes.yaxis.set(major_formatter=plain, minor_locator=ticker.NullLocator())
        axes.axhline(least / 2, color=MUTED, linewidth=0.5, linestyle="dotted")
    if options.get("show_grid") is False:  # a diagram, whose axes only carry names
        axes.spines[:].set_visible(False)
        axes.tick_params(length=0)
    _thin_out_names(axes)
    _place_legend(axes, options)


def _thin_out_names(axes: Axes) -> None:
    """Keep as many of the upright names along the x axis as fit side by side."""
    labels = axes.get_xticklabels()
    if labels and labels[0].get_rotation() == 90:
        page = axes.get_figure(root=True)
        assert page
        room = 0.85 * 72 * page.get_figwidth() * axes.get_position().width / 0.775
        size = min(max(room / len(labels) / 1.15, 4), _SETTINGS["font.size"])
        step = int(1.15 * size * len(labels) / room - 1e-9) + 1
        texts = [label.get_text() for label in labels]
        axes.set_xticks(axes.get_xticks()[::step], texts[::step], fontsize=size, rotation=90)


def _place_legend(axes: Axes, options: dict[str, Any]) -> None:
    """Put the legend outside the data, with a series' line and marker as one entry."""
    if legend := axes.get_legend():
        legend.remove()
    entries: dict[str, tuple[Any, ...]] = {}
    for artist in axes.get_children():
        label = str(artist.get_label() or "_child")  # as Matplotlib names those without a label
        if isinstance(artist, Line2D | Collection) and not label.startswith("_child"):
            entries[label] = (*entries.get(label, ()), artist)
    if entries and options.get("show_legend", True):
        is_below = options.get("legend_position") == "bottom"
        legend = axes.legend(
            entries.values(),
            entries,
            loc="upper center" if is_below else "lower center",
            bbox_to_anchor=(0.5, 0 if is_below else 1),
            ncols=options.get("legend_cols") or 3,
            frameon=False,
            borderaxespad=0.1,
            columnspacing=1,
            handlelength=1.6,
            handletextpad=0.4,
        )
        for marker in legend.findobj(PathCollection):
            marker.set_sizes([min(max(marker.get_sizes().max(initial=0), 12), 30)])
        if title := axes.get_title():
            lines = 0 if is_below else -(-len(entries) // (options.get("legend_cols") or 3))
            axes.set_title(title, pad=6 + 10.5 * lines, size=_SETTINGS["axes.titlesize"])
