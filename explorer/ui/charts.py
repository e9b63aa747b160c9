"""Small charts of lines and dots, as data for chart.html."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from lpaf.drawing.palette import STRONG
from lpaf.methods.registry import METHODS
from lpaf.support.arrays import Floats, Ints

_ZERO_BAND = 0.12
"""The fraction of a log axis that is set aside for zero, beyond an axis break."""
_MARKERS = (
    "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0",
    "M-2.8-2.8h5.6v5.6h-5.6z",
    "M0-3.8L3.6 2.8H-3.6z",
    "M0-4L4 0 0 4-4 0z",
    "M0 3.8L3.6-2.8H-3.6z",
    "M-1-4h2v3h3v2h-3v3h-2v-3h-3v-2h3z",
    "M0-4.5L1.3-1.3 4.5 0 1.3 1.3 0 4.5-1.3 1.3-4.5 0-1.3-1.3z",
)
_COLOURS = [STRONG[k] for k in (0, 2, 1, 5, 6, 3, 4)]
_MOST_MARKERS, _MOST_DOTS = 25, 300


def linear_ticks(low: float, high: float, most: int = 4) -> list[float]:
    """
    >>> linear_ticks(4.3, 6.7), linear_ticks(0.02, 0.3)
    ([5.0, 6.0], [0.1, 0.2, 0.3])
    """
    if high <= low:
        return [low]
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    gap = next(power * m for m in (1, 2, 5, 10) if (high - low) / (power * m) <= most)
    first, last = math.ceil(low / gap - 1e-9), math.floor(high / gap + 1e-9)
    return [round(i * gap, 12) for i in range(first, last + 1)]


def log_ticks(low: float, high: float) -> list[float]:
    """
    >>> log_ticks(1, 34), log_ticks(0.005, 1)
    ([1.0, 2.0, 5.0, 10.0, 20.0], [0.01, 0.1, 1.0])
    """
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    leads = (1, 2, 5) if high / low < 60 else (1,)
    ticks = (float(f"{m}e{p}") for p in powers[:: 1 + len(powers) // 7] for m in leads)
    return [tick for tick in ticks if low <= tick <= high]


class Axis(NamedTuple):
    title: str
    low: float
    high: float
    log: bool = False
    with_zero: bool = False

    def shares(self, values: Any) -> Floats:
        """Return the values' positions on the axis, from 0 at the low end to 1 at the high end."""
        x = np.asarray(values, float)
        if not self.log:
            return np.asarray((x - self.low) / (self.high - self.low))
        along = np.log(np.where(x > 0, x, self.low) / self.low) / math.log(self.high / self.low)
        band = _ZERO_BAND * self.with_zero
        return np.where(x > 0, band + (1 - band) * along, 0)

    def ticks(self) -> list[tuple[str, float]]:
        low, high = self.low, self.high
        values = log_ticks(low, high) if self.log else linear_ticks(low, high, 5)
        values += [0] * self.with_zero
        return [(f"{value:,g}", float(self.shares(value))) for value in values]


def axis_around(title: str, values: Iterable[float], log: bool = False) -> Axis:
    low, high = min(values := list(values)), max(values)
    if log:
        return Axis(title, low / 1.15, high * 1.15, log)
    margin = 0.04 * (high - low) or 1
    return Axis(title, low - margin, high + margin)


def profile_axes(sizes: Any, conductances: Any) -> tuple[Axis, Axis]:
    least = min((value for value in conductances if value > 0), default=1)
    return (
        Axis("nodes in the community", 1, max(1.2 * max(sizes, default=1), 10), log=True),
        Axis(
            "conductance",
            10.0 ** min(math.floor(math.log10(least)), -1),
            1,
            log=True,
            with_zero=True,
        ),
    )


class SeriesStyle(NamedTuple):
    title: str
    colour: str
    marker: str


def method_style(method: str) -> SeriesStyle:
    """Return a method's style, the same in every chart. Any other name is a grey reference line."""
    if method not in METHODS:
        return SeriesStyle(method, "#596275", "")
    k = list(METHODS).index(method)
    return SeriesStyle(
        METHODS[method].title, _COLOURS[k % len(_COLOURS)], _MARKERS[k % len(_MARKERS)]
    )


def neutral_style(title: str, rank: int) -> SeriesStyle:
    """Return one of three neutral styles, for use where colours already stand for communities."""
    return SeriesStyle(title, ("#2c3850", "#9aa3b3", "#7a5c3e")[rank], _MARKERS[rank])


class Series(NamedTuple):
    look: SeriesStyle
    x: Any
    y: Any
    joined: bool = True


class Chart(NamedTuple):
    x: Axis
    y: Axis
    series: Sequence[Series]

    def positions(self, x: Any, y: Any) -> Floats:
        """Return the points' positions as fractions of the width and height, from the top left."""
        return np.column_stack([self.x.shares(x), 1 - self.y.shares(y)])

    @property
    def zero_break(self) -> float | None:
        return 1 - _ZERO_BAND / 2 if self.y.with_zero else None

    @property
    def looks(self) -> list[SeriesStyle]:
        return list(dict.fromkeys(each.look for each in self.series))

    def layers(self) -> Iterable[dict[str, Any]]:
        """Yield the series in reverse, so that the first is drawn on top.

        A series of many dots becomes one path, with overlapping dots drawn once.
        """
        for series in reversed(self.series):
            positions = self.positions(series.x, series.y)
            few = len(positions) <= _MOST_MARKERS
            cells = np.unique((positions * [300, 150]).round(), axis=0) / [300, 150]
            yield {
                "look": series.look,
                "line": " ".join(f"{x:.3f},{y:.3f}" for x, y in positions) if series.joined else "",
                "markers": positions.tolist() if few else [],
                "dots": "" if few else "".join(f"M{x:.3f} {y:.3f}h0" for x, y in cells),
            }


def series_of(rows: Iterable[dict[str, Any]], x: str, y: str) -> list[Series]:
    """Return one series for each method, sorted by x."""
    points: dict[str, list[tuple[float, float]]] = {}
    for row in rows:
        points.setdefault(row["method"], []).append((row[x], row[y]))
    lines = {method: np.array(sorted(each)) for method, each in points.items()}
    return [Series(method_style(method), line[:, 0], line[:, 1]) for method, line in lines.items()]


def thin_out(positions: Floats) -> Ints:
    """Return the index of the first dot in each grid cell, coarsening the grid if many remain."""
    for cells in (100, 40, 25, 12):
        shown = np.unique((positions * [2 * cells, cells]).round() @ [1000, 1], return_index=True)[
            1
        ]
        if len(shown) <= _MOST_DOTS:
            break
    return shown
