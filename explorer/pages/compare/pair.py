"""The views of two partitions: each one, their difference, and a chart of both."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

import lpaf
from explorer.pages.compare.base import CompareView
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.sides import UNNAMED_GROUPS, Sides, known_title
from explorer.session.address import KNOWN_GROUPS, whole_number
from explorer.session.methods import methods_for
from explorer.session.sources import file_name
from explorer.ui.canvas import Canvas, Figure, static_moment
from explorer.ui.chart import Chart
from explorer.ui.components import Actions
from lpaf.drawing.palette import ALONE
from lpaf.support.messages import abridged

_MAX_LISTED = 40
_LEGEND_LETTERS = 31
"""The room for both titles in the legend of the profiles."""
_CHART_SIZE = {"width": 360, "height": 240}
"""The pixels that the chart has on a laptop, which decide the labels that fit."""


class PairView(CompareView):
    watches = ("sides",)

    @property
    def sides(self) -> Sides:
        assert self.comparer.sides
        return self.comparer.sides


class NamingView(PairView):
    """A view that calls communities by the visitor's names."""

    def __init__(
        self, comparer: Comparer, actions: Actions | None = None, parts: Sequence[object] = ()
    ) -> None:
        super().__init__(comparer, actions, parts)
        comparer.state.param.watch(lambda _: self.refresh(), "names")

    @property
    def names(self) -> list[list[str]]:
        """For each side, each community's name, or else its number."""
        return self.sides.names(self.state.names)


class SideView(PairView):
    part = "side"
    more_styles = ("ui/network", "pages/compare/compare")
    component = Canvas
    markup: Canvas

    def __init__(self, comparer: Comparer, side: str) -> None:
        self._side, self._k = side, ("left", "right").index(side)

        def choose(method: str) -> None:
            if comparer.sides and method in _choices(comparer.sides):
                comparer.choose(**{side: method})

        def choose_seed(text: str) -> None:
            comparer.choose(**{f"{side}_seed": whole_number(text, "The seed")})

        super().__init__(comparer, {"method": choose, "seed": choose_seed})
        self.markup.raster_on_request(comparer.state)

    def context(self) -> dict[str, Any]:
        sides = self.sides
        chosen = getattr(sides.pair, self._side)
        return {
            "which": self._side,
            "side": sides.sides[self._k],
            "n_communities": len(sides.tags[self._k]),
            "choices": _choices(sides),
            "chosen": chosen,
            "is_random": sides.sides[self._k].seed is not None,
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


def _choices(sides: Sides) -> dict[str, str]:
    titles = {name: method.title for name, method in methods_for(sides.network).items()}
    if sides.known is not None:
        name = known_title(sides.known)
        titles[KNOWN_GROUPS] = name if name == UNNAMED_GROUPS else f"{name} ({UNNAMED_GROUPS})"
    return titles


class DifferenceView(NamingView):
    part = "difference"

    def context(self) -> dict[str, Any]:
        sides, names = self.sides, self.names

        def called(k: int, node: int) -> str:
            name = names[k][sides.sides[k].labels[node]]
            return f"community {name}" if name.isdigit() else name

        has_names = any(
            list(own) != list(tags) for own, tags in zip(names, sides.tags, strict=True)
        )
        moves: dict[tuple[str, str], list[object]] = {}
        for node in sides.differing[:_MAX_LISTED]:
            pair = (called(0, node), called(1, node)) if has_names else ("", "")
            moves.setdefault(pair, []).append(sides.network.nodes[node])
        return {"sides": sides, "moves": moves, "has_more": len(sides.differing) > _MAX_LISTED}


class OverlayView(NamingView):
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
        # A new subject clears the chart, so that one figure never stands under the other's title.
        if self._subject != (sides.network, shown):
            self._subject = sides.network, shown
        self.chart.draw(self._subject, self._figure(**_CHART_SIZE), (sides, self.state.names))
        return {"shown": shown}

    def _figure(self, **size: Any) -> Callable[[], Any]:
        if self.shown == "profiles":
            return partial(_profiles, self.sides)
        return partial(_alluvial, self.sides, self.names, **size)

    def _show(self, chart: str) -> None:
        if self.comparer.sides and chart in ("profiles", "alluvial") and chart != self.shown:
            self._chosen = chart
            self.refresh()

    def _save(self, format: str) -> None:
        if self.comparer.sides:
            make = self._figure()
            self.chart.download(self.markup, file_name(self.state.source, self.shown), format, make)


def _profiles(sides: Sides) -> Any:
    shorter = min(_LEGEND_LETTERS // 2, *(len(side.title) for side in sides.sides))
    named = zip(("left", "right"), sides.sides, strict=True)
    return lpaf.plot.ncp(
        {
            f"{at}: {abridged(side.title, _LEGEND_LETTERS - shorter)}": side.profile
            for at, side in named
        }
    )


def _alluvial(sides: Sides, names: list[list[str]], **size: Any) -> Any:
    from lpaf.plot.alluvial import alluvial_figure
    from lpaf.plot.alluvial_columns import Column

    titles = [side.title for side in sides.sides]
    if titles[0] == titles[1]:
        titles = [side.title_with_seed for side in sides.sides]
    columns = [
        Column(titles[k], side.labels, sides.colours[k], names[k])
        for k, side in enumerate(sides.sides)
    ]
    return alluvial_figure(sides.network, columns, **size)
