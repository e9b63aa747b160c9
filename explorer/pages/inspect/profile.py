"""The network community profile over many runs, as in the paper."""

from typing import Any

import numpy as np

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.ui.charts import Chart, Series, neutral_style, profile_axes, thin_out
from lpaf.methods.registry import METHODS


class ProfileView(FindingsView):
    part = "profile"
    tab = "profile"
    more_styles = ("pages/inspect/inspect", "ui/chart")
    watches = ("findings", "focus", "ensemble")

    def describe(self, findings: Findings) -> dict[str, Any]:
        ensemble = self.inspector.ensemble.profiles if self.inspector.ensemble else {}
        profiles = {neutral_style(METHODS[m].title, k): ensemble[m] for k, m in enumerate(ensemble)}
        own = np.array([(row.size, row.conductance) for row in findings.communities]).reshape(-1, 2)
        scatters = [Series(m, p.sizes, p.conductances, False) for m, p in profiles.items()]
        minima = [Series(m, list(p.minimum), list(p.minimum.values())) for m, p in profiles.items()]
        axes = profile_axes(
            np.concatenate([own[:, 0], *(each.x for each in minima)]),
            np.concatenate([own[:, 1], *(np.unique(each.y) for each in scatters)]),
        )
        positions = (all_runs := Chart(*axes, scatters)).positions(*own.T)
        shown = thin_out(positions)
        chosen = self.state.focus.community
        numbers = [n for n in shown.tolist() if n != chosen]
        numbers += [] if chosen is None else [chosen]
        return {
            "all_runs": all_runs,
            "lowest": Chart(*axes, minima),
            "dots": [(findings.communities[n], *positions[n]) for n in numbers],
        }
