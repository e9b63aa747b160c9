"""Each method's NMI against μ, on generated networks."""

from typing import Any

from explorer.pages.compare.base import CompareView
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.trials import SWEEP_MUS, SWEEP_NETWORKS
from explorer.session.sources import GENERATORS
from explorer.ui.charts import Axis, Chart, series_of
from explorer.ui.components import Actions
from lpaf.experiments.trials import averaged


class SweepView(CompareView):
    part = "sweep"
    watches = ("sweep", "pair")

    def __init__(self, comparer: Comparer) -> None:
        actions: Actions = {
            "sweep": lambda key: comparer.start_sweep(key if key in GENERATORS else None),
            "cancel": lambda _: comparer.sweeper.cancel(),
        }
        super().__init__(comparer, actions)

    def context(self) -> dict[str, Any]:
        trials = self.comparer.sweep
        rows = ({k: row[k] for k in ("mu", "method", "nmi")} for row in trials.rows)
        across = Axis("μ: the share of edges that leave their group", SWEEP_MUS[0], SWEEP_MUS[-1])
        series = series_of(averaged(rows, ("mu", "method")), "mu", "nmi")
        return {
            "trials": trials,
            "chart": Chart(across, Axis("NMI", 0, 1), series),
            "generators": GENERATORS,
            "networks": SWEEP_NETWORKS[self.state.pair.sweep],
        }
