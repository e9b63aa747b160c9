"""The tabs, and the progress of the survey that two of them show."""

from typing import Any

from explorer.address import TABS, whole_number
from explorer.inspection.base import FindingsView
from explorer.inspection.findings import Findings
from explorer.inspection.inspector import Inspector
from explorer.inspection.survey import seed_choices


class TabsView(FindingsView):
    part = "tabs"
    watches = ("findings", "focus", "survey", "surveying")

    def __init__(self, inspector: Inspector) -> None:
        def open_tab(tab: str) -> None:
            if tab in TABS:
                inspector.focus(tab=tab)

        super().__init__(
            inspector,
            {
                "tab": open_tab,
                "survey": lambda seeds: inspector.start_survey(whole_number(seeds, "Seeds")),
                "cancel": lambda _: inspector.cancel_survey(),
            },
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        return {"tabs": TABS, "seed_choices": sorted(seed_choices(findings.network))}
