"""The network community profile over many runs, as in the paper."""

from typing import Any

import lpaf
from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.ui.chart import Chart
from lpaf.methods.registry import method_named


class ProfileView(FindingsView):
    part = "profile"
    tab = "profile"
    watches = ("findings", "focus", "ensemble")

    def __init__(self, inspector: Inspector) -> None:
        chart = self.chart = Chart(inspector.state, "community", inspector.select_community)
        save = {
            "save": lambda format: chart.download(
                self.markup, self.state.file_name("profile"), format
            )
        }
        super().__init__(inspector, save, [chart])

    def describe(self, findings: Findings) -> dict[str, Any]:
        ensemble = self.inspector.ensemble
        profiles = (
            {method_named(m).title: p for m, p in ensemble.profiles.items()} if ensemble else {}
        )
        result = findings.result
        self.chart.draw(
            findings, lambda: lpaf.plot.ncp(profiles, highlight=result), (ensemble, result)
        )
        self.chart.select(self.state.focus.community)
        return {}
