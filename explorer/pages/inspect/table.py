"""The table of communities."""

from operator import attrgetter
from typing import Any

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.sources import file_name
from lpaf.io.writers.partition import csv_row

COLUMNS = ("number", "size", "flow", "conductance", "density")


_MOST_ROWS = 100


class TableView(FindingsView):
    part = "table"

    def __init__(self, inspector: Inspector) -> None:
        self._column, self._descending = COLUMNS[0], False
        super().__init__(
            inspector,
            {
                "sort": self._sort,
                "download": self._download,
                "members": lambda _: inspector.focus(tab="node", node=None),
            },
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        rows = self._sorted(findings)
        chosen = self.state.focus.community
        shown = [row for i, row in enumerate(rows) if i < _MOST_ROWS or row.number == chosen]
        return {
            "rows": shown,
            "columns": COLUMNS,
            "by": self._column,
            "descending": self._descending,
        }

    def _sorted(self, findings: Findings) -> list[Any]:
        return sorted(findings.communities, key=attrgetter(self._column), reverse=self._descending)

    def _sort(self, column: str) -> None:
        if column in COLUMNS:
            largest_first = column not in ("number", "conductance")
            self._descending = not self._descending if column == self._column else largest_first
            self._column = column
            self.refresh()

    def _download(self, _: object) -> None:
        if findings := self.inspector.findings:
            lines = [csv_row(["community", *COLUMNS[1:], "members"])] + [
                csv_row([*attrgetter(*COLUMNS)(row), "; ".join(map(str, row.members))])
                for row in self._sorted(findings)
            ]
            name = file_name(self.state.source, self.state.seed, "communities.csv")
            self.markup.download(name, "".join(lines).encode(errors="replace"))
