"""The result in one line."""

from typing import Any

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.ui.remedies import remedies

_MIN_GAIN_TO_MENTION = 0.005
"""A share of L. On a large network, some seed is nearly always a little better."""


class SummaryView(FindingsView):
    part = "summary"
    watches = ("findings", "ensemble", "levels")

    def __init__(self, inspector: Inspector) -> None:
        super().__init__(inspector, remedies(inspector.state, inspector.playback))

    def describe(self, findings: Findings) -> dict[str, Any]:
        ensemble, own = self.inspector.ensemble, findings.result.codelength
        gain = own - ensemble.stability.best.codelength if ensemble else 0
        is_notable = findings.method.is_random and gain > _MIN_GAIN_TO_MENTION * own
        return {"shorter_by": gain if is_notable and not findings.verdict.text else None}
