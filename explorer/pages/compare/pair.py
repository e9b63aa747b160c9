"""The views of two partitions: each one, their difference, and a chart of both."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import lpaf
from explorer.pages.compare.base import CompareView
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.sides import Sides
from explorer.session.address import KNOWN_GROUPS, whole_number
from explorer.session.sources import file_name
from explorer.ui.canvas import Canvas, Figure, static_moment
from explorer.ui.chart import Chart
from lpaf.drawing.palette import ALONE
from lpaf.methods.registry import METHODS

_CHART_SIZE = {"width": 360, "height": 240}
"""The pixels that the chart has on a laptop, which decide the labels that fit."""


class PairView(CompareView):
    watches = ("sides",)

    @property
    def sides(self) -> Sides:
        assert self.comparer.sides
        return self.comparer.sides


class SideView(PairView):
    part = "side"
    more_styles = ("ui/network", "pages/compare/compare")
    component = Canvas
    markup: Canvas

    def __init__(self, comparer: Comparer, side: str) -> None:
        self._side, self._k = side, ("left", "right").index(side)

        def choose(method: str) -> None:
            if method in (*METHODS, KNOWN_GROUPS):
                comparer.choose(**{side: method})

        def choose_seed(text: str) -> None:
            comparer.choose(**{f"{side}_seed": whole_number(text, "The seed")})

        super().__init__(comparer, {"method": choose, "seed": choose_seed})
        self.markup.raster_on_request(comparer.state)

    def context(self) -> dict[str, Any]:
        sides = self.sides
        chosen = getattr(sides.pair, self._side)
        titles = {name: method.title for name, method in METHODS.items()}
        return {
            "which": self._side,
            "side": sides.sides[self._k],
            "n_communities": len(sides.tags[self._k]),
            "choices": titles | ({} if sides.known is None else {KNOWN_GROUPS: "known groups"}),
            "chosen": chosen,
            "is_random": chosen in METHODS and METHODS[chosen].is_random,
            "seed": getattr(sides.pair, f"{self._side}_seed"),
        }

    def refresh(self) -> None:
        super().refresh()
        if sides := self.comparer.sides:
            tags, more = sides.tags[self._k], {"labelWord": "community"}
            figure = Figure(
                sides.network, sides.placement, tags, tags, sides.colours[self._k], more
            )
            labels = sides.sides[self._k].labels
            moment = static_moment(
                labels, greyAlone=False, selected=sides.differing * sides.has_rings
            )
            if sides.differing and not sides.has_rings:
                fills = np.full(len(labels), ALONE)
                fills[sides.differing] = np.take(figure.colours, labels[sides.differing])
                moment["fills"] = fills.tolist()
            self.markup.look = "large"
            self.markup.draw(figure, moment)


class DifferenceView(PairView):
    part = "difference"

    def context(self) -> dict[str, Any]:
        sides = self.sides
        return {"sides": sides, "names": [sides.network.nodes[i] for i in sides.differing[:40]]}


class OverlayView(PairView):
    """Both partitions in one chart: an alluvial diagram, or their profiles."""

    part = "overlay"

    def __init__(self, comparer: Comparer) -> None:
        self.chart = Chart(comparer.state)
        self._chosen: str | None = None
        self._subject: object = None
        super().__init__(comparer, {"show": self._show, "save": self._save}, [self.chart])

    @property
    def shown(self) -> str:
        """The visitor's choice, or else the diagram where the two pictures say little."""
        return self._chosen or ("profiles" if self.sides.has_rings else "alluvial")

    def context(self) -> dict[str, Any]:
        sides, shown = self.sides, self.shown

        def figure() -> Any:
            return _profiles(sides) if shown == "profiles" else _alluvial(sides, **_CHART_SIZE)

        # A new subject clears the chart, so that one figure never stands under the other's title.
        if self._subject != (sides.network, shown):
            self._subject = sides.network, shown
        self.chart.draw(self._subject, figure, sides)
        return {"shown": shown}

    def _show(self, chart: str) -> None:
        if self.comparer.sides and chart in _CHARTS and chart != self.shown:
            self._chosen = chart
            self.refresh()

    def _save(self, format: str) -> None:
        if self.comparer.sides:
            make = partial(_CHARTS[self.shown], self.sides)
            self.chart.download(self.markup, file_name(self.state.source, self.shown), format, make)


def _profiles(sides: Sides) -> Any:
    left, right = sides.sides
    return lpaf.plot.ncp(
        {f"left: {left.title}": left.profile, f"right: {right.title}": right.profile}
    )


def _alluvial(sides: Sides, **size: Any) -> Any:
    from lpaf.plot.alluvial import alluvial_figure
    from lpaf.plot.alluvial_columns import Column

    titles = [side.title for side in sides.sides]
    if titles[0] == titles[1] and sides.pair.left != KNOWN_GROUPS:
        seeds = sides.pair.left_seed, sides.pair.right_seed
        titles = [f"{titles[0]}, seed {seed}" for seed in seeds]
    columns = [
        Column(titles[k], side.labels, sides.colours[k], sides.tags[k])
        for k, side in enumerate(sides.sides)
    ]
    return alluvial_figure(sides.network, columns, **size)


_CHARTS: dict[str, Callable[[Sides], Any]] = {"profiles": _profiles, "alluvial": _alluvial}
