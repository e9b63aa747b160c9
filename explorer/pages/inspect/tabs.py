"""The tabs, and the progress of the ensemble that two of them show."""

from typing import Any

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.ensemble import seed_choices
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import TABS, whole_number


class TabsView(FindingsView):
    part = "tabs"
    watches = ("findings", "focus", "ensemble", "ensemble_progress")

    def __init__(self, inspector: Inspector) -> None:
        super().__init__(
            inspector,
            {
                "ensemble": lambda seeds: inspector.start_ensemble(whole_number(seeds, "Seeds")),
                "cancel": lambda _: inspector.cancel_ensemble(),
            },
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        return {"tabs": TABS, "seed_choices": sorted(seed_choices(findings.network))}
