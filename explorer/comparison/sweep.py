"""Each method's NMI against μ, on generated networks."""

from typing import Any

from explorer.charts import Axis, Chart, series_of
from explorer.comparison.base import CompareView
from explorer.comparison.comparer import Comparer
from explorer.comparison.harvest import SWEEP_MUS, SWEEP_NETWORKS, Harvest
from explorer.components import Actions
from explorer.sources import GENERATORS
from lpaf.experiments.trials import averaged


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
