"""The result in one line."""

from explorer.pages.inspect.base import FindingsView


class SummaryView(FindingsView):
    part = "summary"
    watches = ("findings", "ensemble", "levels")
