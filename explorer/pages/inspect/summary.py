"""The result in one line."""

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.inspector import Inspector
from explorer.ui.remedies import remedies


class SummaryView(FindingsView):
    part = "summary"
    watches = ("findings", "ensemble", "levels")

    def __init__(self, inspector: Inspector) -> None:
        super().__init__(inspector, remedies(inspector.state, inspector.playback))
