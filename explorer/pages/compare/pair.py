"""The views of two partitions: each one, their difference, and their profiles."""

from typing import Any

import numpy as np

import lpaf
from explorer.pages.compare.base import CompareView
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.sides import Sides
from explorer.session.address import KNOWN_GROUPS, whole_number
from explorer.ui.canvas import Canvas, Figure, static_moment
from explorer.ui.chart import Chart
from lpaf.drawing.palette import ALONE
from lpaf.methods.registry import METHODS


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
    part = "overlay"

    def __init__(self, comparer: Comparer) -> None:
        chart = self.chart = Chart(comparer.state)
        save = {"save": lambda format: chart.download(self.markup, "profiles", format)}
        super().__init__(comparer, save, [chart])

    def context(self) -> dict[str, Any]:
        sides = self.sides
        left, right = sides.sides
        profiles = {f"left: {left.title}": left.profile, f"right: {right.title}": right.profile}
        self.chart.draw(sides.network, lambda: lpaf.plot.ncp(profiles), sides)
        return {}
