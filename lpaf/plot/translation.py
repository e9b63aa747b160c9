"""A figure's Bokeh options as Matplotlib's, so that a saved figure looks like the one on screen."""

from typing import Any

import holoviews as hv

POINTS_PER_PIXEL = 0.52
"""The default width of 480 pixels becomes 88 mm, the usual width of a journal's column."""

_SAME = """
    title xlabel ylabel xlim ylim logx logy xticks yticks xrotation yrotation xaxis yaxis padding
    invert_xaxis invert_yaxis invert_axes show_grid show_legend colorbar clabel clim cnorm
    interpolation color alpha cmap
""".split()  # noqa: SIM905
_MARKERS = {
    "circle": "o",
    "square": "s",
    "triangle": "^",
    "diamond": "d",
    "inverted_triangle": "v",
    "plus": "P",
    "star": "*",
}


def options_of(item: Any, backend: str = "bokeh") -> dict[str, Any]:
    """Return the options that were set on an element or overlay, without the defaults."""
    return dict(item.opts.get(backend=backend, defaults=False).kwargs)


def for_matplotlib(panel: Any) -> Any:
    """Return a copy with Matplotlib options. Those that the user has set take priority."""
    return panel.map(_translated, [hv.Element, hv.core.CompositeOverlay])


def _translated(item: Any) -> Any:
    given = options_of(item)
    options = {name: given[name] for name in _SAME if name in given}
    if isinstance(item, hv.Element):
        options |= _style(item, given)
    groups = hv.Store.options("matplotlib")[type(item).__name__].groups.values()
    known = {k: v for k, v in options.items() if any(k in each.allowed_keywords for each in groups)}
    return item.opts(**known | options_of(item, "matplotlib"), backend="matplotlib", clone=True)


def _style(element: Any, given: dict[str, Any]) -> dict[str, Any]:
    def length(name: str) -> Any:
        value = given[name]
        return (hv.dim(value) if isinstance(value, str) else value) * POINTS_PER_PIXEL

    style: dict[str, Any] = {}
    is_filled = isinstance(element, hv.Points | hv.Scatter | hv.Rectangles | hv.Polygons)
    if is_filled:
        style |= {"edgecolor": given.get("line_color", "none"), "linewidth": 0}
    elif "line_color" in given:
        style["color"] = given["line_color"]
    if "fill_color" in given:
        style["color"] = given["fill_color"]
    if isinstance(element, hv.Polygons) and str(given.get("color")).startswith("#"):
        style["facecolor"] = given["color"]  # or the default fill would win
    if "line_width" in given:
        style["linewidth"] = length("line_width")
    if given.get("line_dash") in ("solid", "dashed", "dotted", "dashdot"):
        style["linestyle"] = given["line_dash"]
    if "size" in given:
        style["s"] = length("size") ** 2
    if given.get("marker") in _MARKERS:
        style["marker"] = _MARKERS[given["marker"]]
    if "text_color" in given:
        style["color"] = given["text_color"]
    if str(given.get("text_font_size")).endswith("px"):
        style["size"] = 1.1 * POINTS_PER_PIXEL * float(given["text_font_size"][:-2])
    return style
