"""The chart of L over the whole run. A click on it jumps to that step."""

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from markupsafe import Markup

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.ui.rendering import render
from explorer.ui.view import FrameView
from lpaf.drawing.ticks import linear_ticks
from lpaf.support.arrays import Floats, Ints

_MAX_POINTS = 300
_WIDTHS = (700, 570, 400, 240)
"""The chart's widths in pixels from which timeline.css shows each set of marks."""
_MARK_ROOM, _COUNT_ROOM = 14, 26
"""The pixels that a mark takes, alone and with its count."""

Point = tuple[float, float]


class _Chart(NamedTuple):
    """The part that is the same at every step."""

    svg: Markup
    heights: Floats
    has_merges: bool


_charts: WeakKeyDictionary[Scene, dict[bool, _Chart]] = WeakKeyDictionary()


class TimelineView(FrameView):
    part = "timeline"

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        known = _charts.setdefault(frame.scene, {})
        if frame.every_visit not in known:
            known[frame.every_visit] = _chart(frame)
        chart = known[frame.every_visit]
        return {"chart": chart, "now": (frame.step / frame.last_step, chart.heights[frame.step])}


def _chart(frame: Frame) -> _Chart:
    scene = frame.scene
    lengths = scene.trace.codelengths[frame.steps]
    low = min(lengths.min(), scene.one_community)
    high = max(lengths.max(), scene.one_community)

    def height(length: Any) -> Any:
        """Return the y position as a fraction from the top, leaving margins."""
        return 0.92 - 0.86 * (length - low) / ((high - low) or 1)

    def points(steps: Ints) -> list[Point]:
        xs, ys = steps / frame.last_step, height(lengths[steps])
        return list(zip(xs.tolist(), ys.tolist(), strict=True))

    merges = np.searchsorted(frame.steps, scene.merges)
    spread = np.linspace(0, frame.last_step, _MAX_POINTS).round().astype(int)
    drawn = np.unique(np.concatenate([spread, merges - 1, merges]))
    picture = render(
        TimelineView.path("timeline_chart"),
        line=" ".join(f"{x:.4f},{y:.3f}" for x, y in points(drawn)),
        merges=merge_marks(points(merges)),
        ticks=[(f"{tick:g}", height(tick)) for tick in linear_ticks(low, high)],
        baseline=height(scene.one_community),
        one_community=scene.one_community,
    )
    return _Chart(Markup(" ".join(picture.split())), height(lengths), bool(len(merges)))


def merge_marks(points: list[Point]) -> dict[tuple[float, float, int], list[int]]:
    """Return each mark's x, y and number of merge rounds, with the widths at which it shows.

    Rounds that are too close for a mark each share the mark of the first.
    """
    marks: dict[tuple[float, float, int], list[int]] = {}
    for width in _WIDTHS:
        groups: list[list[Point]] = []
        free = -1.0
        for x, y in points:
            if x >= free:
                groups.append([])
            group = groups[-1]
            group.append((x, y))
            free = group[0][0] + (_MARK_ROOM if len(group) == 1 else _COUNT_ROOM) / width
        for group in groups:
            marks.setdefault((*group[0], len(group)), []).append(width)
    return marks
