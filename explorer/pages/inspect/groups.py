"""The comparison of the result with known groups."""

from typing import Any

import lpaf
from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.ui.chart import Chart

_MAX_LISTED = 60


class GroupsView(FindingsView):
    part = "groups"
    tab = "groups"

    def __init__(self, inspector: Inspector) -> None:
        chart = self.chart = Chart(inspector.state, "community", inspector.select_community)
        super().__init__(
            inspector,
            {
                "by": lambda attribute: inspector.focus(groups=str(attribute)),
                "open": lambda _: inspector.state.param.update(opening=True),
                "save": lambda format: chart.download(
                    self.markup, self.state.file_name("contingency"), format
                ),
            },
            [chart],
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        if (attribute := self.inspector.grouping) is None:
            return {"agreement": None}
        agreement = findings.agreement(attribute)
        self.chart.draw(
            agreement, lambda: lpaf.plot.contingency(findings.network, findings.result, attribute)
        )
        self.chart.select(self.state.focus.community)
        return {"agreement": agreement, "most": _MAX_LISTED}
