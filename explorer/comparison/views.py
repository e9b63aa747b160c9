"""The table of methods, two partitions side by side, their profiles, and the sweep over μ."""

from typing import Any, ClassVar

from explorer.address import KNOWN_GROUPS, whole_number
from explorer.charts import Axis, Chart, Series, look_of, plain_look, profile_axes, series_of
from explorer.comparison.comparer import Comparer
from explorer.comparison.harvest import SWEEP_MUS, SWEEP_NETWORKS, Harvest, seeds_for
from explorer.comparison.sides import Sides
from explorer.components import Actions
from explorer.methods import obstacle
from explorer.rendering import render, styles
from explorer.sources import GENERATORS
from explorer.views.base import View
from explorer.views.canvas import Canvas, Figure, still
from lpaf.experiments.trials import averaged
from lpaf.methods.registry import METHODS

_BEST = {"codelength": min, "modularity": max, "modularity_density": max, "nmi": max}


class CompareView(View):
    """A placeholder until the first thing that it `watches` is there."""

    more_styles: ClassVar[tuple[str, ...]] = ("chart", "compare")

    def __init__(self, comparer: Comparer, actions: Actions | None = None) -> None:
        self.comparer = comparer
        super().__init__(comparer.state, actions)

    @classmethod
    def stylesheet(cls) -> str:
        return styles("base", *cls.more_styles)

    def refresh(self) -> None:
        if getattr(self.state, self.watches[0]) is None:
            self.markup.html = render("placeholder")
        else:
            self.markup.html = render(f"compare/{self.part}", state=self.state, **self.context())


class ScoresView(CompareView):
    part = "scores"
    watches = ("scores",)

    def __init__(self, comparer: Comparer) -> None:
        actions: Actions = {
            "cancel": lambda _: comparer.scorer.cancel(),
            "resume": lambda _: comparer.score(),
        }
        super().__init__(comparer, actions)

    def context(self) -> dict[str, Any]:
        assert self.comparer.scene
        network, harvest = self.comparer.scene.network, self.state.scores
        means = {row["method"]: row for row in averaged(harvest.rows, ["method"])}
        return {
            "harvest": harvest,
            "seeds": seeds_for(network),
            "rows": [
                (look_of(name), method, means.get(name), obstacle(name, network))
                for name, method in METHODS.items()
            ],
            "best": {
                column: round(best(values), 9)
                for column, best in _BEST.items()
                if (values := [row[column] for row in means.values() if column in row])
            },
        }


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
            moment = still(sides.sides[self._k].labels, greyAlone=False, selected=sides.differing)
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


class SweepView(CompareView):
    part = "sweep"
    watches = ("pair", "sweep")

    def __init__(self, comparer: Comparer) -> None:
        actions: Actions = {
            "sweep": lambda key: comparer.sweep(key if key in GENERATORS else None),
            "cancel": lambda _: comparer.sweeper.cancel(),
        }
        super().__init__(comparer, actions)

    def context(self) -> dict[str, Any]:
        harvest = self.state.sweep or Harvest()
        rows = ({k: row[k] for k in ("mu", "method", "nmi")} for row in harvest.rows)
        across = Axis("μ: the share of edges that leave their group", SWEEP_MUS[0], SWEEP_MUS[-1])
        series = series_of(averaged(rows, ("mu", "method")), "mu", "nmi")
        return {
            "harvest": harvest,
            "chart": Chart(across, Axis("NMI", 0, 1), series),
            "generators": GENERATORS,
            "networks": SWEEP_NETWORKS[self.state.pair.sweep],
        }
