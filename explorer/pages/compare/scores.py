"""The table of each method's mean scores."""

from typing import Any

from explorer.pages.compare.base import CompareView
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.trials import seeds_for
from explorer.session.methods import why_unavailable
from explorer.ui.charts import method_style
from explorer.ui.components import Actions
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
        assert self.comparer.scores
        network, trials = self.comparer.scene.network, self.comparer.scores
        means = {row["method"]: row for row in averaged(trials.rows, ["method"])}
        return {
            "trials": trials,
            "seeds": seeds_for(network),
            "rows": [
                (method_style(name), method, means.get(name), why_unavailable(name, network))
                for name, method in METHODS.items()
            ],
            "best": {
                column: round(best(values), 9)
                for column, best in _BEST.items()
                if (values := [row[column] for row in means.values() if column in row])
            },
        }
