"""The colour and marker of each series of a chart."""

from typing import NamedTuple

from lpaf.drawing.palette import MUTED, STRONG
from lpaf.methods.registry import METHODS

MARKERS = ("circle", "square", "triangle", "diamond", "inverted_triangle", "plus", "star")
"""The markers go by Bokeh's names for them."""
NEUTRAL_COLOURS = ("#2c3850", "#8b93a3", "#7a5c3e")
_COLOURS = [STRONG[k] for k in (0, 2, 1, 5, 6, 3, 4)]


class SeriesStyle(NamedTuple):
    title: str
    colour: str
    marker: str | None
    """None stands for a reference, which is drawn as a dashed line."""


def method_style(method: str) -> SeriesStyle:
    """Return a method's style, the same in every chart. Any other name is a reference."""
    if method not in METHODS:
        return SeriesStyle(method, MUTED, None)
    return numbered_style(METHODS[method].title, list(METHODS).index(method))


def numbered_style(title: str, rank: int) -> SeriesStyle:
    return SeriesStyle(title, _COLOURS[rank % len(_COLOURS)], MARKERS[rank % len(MARKERS)])


def neutral_style(title: str, rank: int) -> SeriesStyle:
    """Return a style for one of three series beside colours that stand for communities."""
    return SeriesStyle(title, NEUTRAL_COLOURS[rank], MARKERS[rank])
