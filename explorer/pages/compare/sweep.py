"""Each method's NMI against μ, on generated networks."""

from typing import Any

from explorer.pages.compare.base import CompareView
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.trials import SWEEP_MUS, SWEEP_NETWORKS, Trials, sweep_methods
from explorer.session.sources import GENERATORS
from explorer.ui.chart import Chart
from explorer.ui.components import Actions
from lpaf.drawing.series import method_style


class SweepView(CompareView):
    part = "sweep"
    watches = ("sweep", "pair")

    def __init__(self, comparer: Comparer) -> None:
        chart = self.chart = Chart(comparer.state)
        actions: Actions = {
            "sweep": lambda key: comparer.start_sweep(key if key in GENERATORS else None),
            "cancel": lambda _: comparer.sweeper.cancel(),
            "save": lambda format: chart.download(
                self.markup, f"{self.state.pair.sweep}.sweep", format
            ),
        }
        super().__init__(comparer, actions, [chart])

    def context(self) -> dict[str, Any]:
        trials = self.comparer.sweep
        self.chart.draw(self, lambda: _figure(trials), trials)
        return {
            "trials": trials,
            "generators": GENERATORS,
            "networks": SWEEP_NETWORKS[self.state.pair.sweep],
        }


def _figure(trials: Trials) -> Any:
    """Return the figure with all its series and its final axes, so that only the data change."""
    import pandas as pd

    from lpaf.plot.experiments import lines_figure

    rows = pd.DataFrame(trials.rows, columns=["method", "mu", "nmi"])
    lines = {
        method_style(method): rows[rows.method == method].groupby("mu").nmi.mean()
        for method in sweep_methods()
    }
    limits = SWEEP_MUS[0] - 0.02, SWEEP_MUS[-1] + 0.02
    return lines_figure(lines, "mu", "nmi", xlim=limits, ylabel="NMI", legend_cols=3)
