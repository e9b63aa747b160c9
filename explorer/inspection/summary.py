"""The result in one line."""

from explorer.inspection.base import FindingsView


class SummaryView(FindingsView):
    part = "summary"
    watches = ("findings", "survey")
