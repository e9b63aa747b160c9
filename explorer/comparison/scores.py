"""The table of methods."""

from typing import Any

from explorer.charts import look_of
from explorer.comparison.base import CompareView
from explorer.comparison.comparer import Comparer
from explorer.comparison.harvest import seeds_for
from explorer.components import Actions
from explorer.methods import obstacle
from lpaf.experiments.trials import averaged
from lpaf.methods.registry import METHODS

_BEST = {"codelength": min, "modularity": max, "modularity_density": max, "nmi": max}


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
