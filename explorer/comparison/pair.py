"""The views of two partitions: each one, their difference, and their profiles."""

from typing import Any

import numpy as np

from explorer.address import KNOWN_GROUPS, whole_number
from explorer.charts import Chart, Series, plain_look, profile_axes
from explorer.comparison.base import CompareView
from explorer.comparison.comparer import Comparer
from explorer.comparison.sides import Sides
from explorer.views.canvas import Canvas, Figure, still
from lpaf.methods.registry import METHODS
from lpaf.palette import ALONE


class SideView(CompareView):
    part = "side"
    more_styles = ("network", "compare")
    watches = ("sides",)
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
        sides: Sides = self.state.sides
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
        if sides := self.state.sides:
            tags, more = sides.tags[self._k], {"labelWord": "community"}
            figure = Figure(
                sides.network, sides.placement, tags, tags, sides.colours[self._k], more
            )
            labels = sides.sides[self._k].labels
            moment = still(labels, greyAlone=False, selected=sides.differing * sides.has_rings)
            if sides.differing and not sides.has_rings:
                fills = np.full(len(labels), ALONE)
                fills[sides.differing] = np.take(figure.colours, labels[sides.differing])
                moment["fills"] = fills.tolist()
            self.markup.look = "large"
            self.markup.draw(figure, moment)


class DifferenceView(CompareView):
    part = "difference"
    watches = ("sides",)

    def context(self) -> dict[str, Any]:
        sides: Sides = self.state.sides
        return {"sides": sides, "names": [sides.network.nodes[i] for i in sides.differing[:40]]}


class OverlayView(CompareView):
    part = "overlay"
    watches = ("sides",)

    def context(self) -> dict[str, Any]:
        series = [
            Series(plain_look(f"{place}: {side.title}", k), [*side.ncp], [*side.ncp.values()])
            for k, (place, side) in enumerate(
                zip(("left", "right"), self.state.sides.sides, strict=True)
            )
        ]
        axes = profile_axes(series[0].x + series[1].x, series[0].y + series[1].y)
        return {"chart": Chart(*axes, series)}
