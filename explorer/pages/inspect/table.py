"""The table of communities, or of nodes."""

from typing import Any

from explorer.pages.inspect.base import FindingsView, delay_for
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.table_rows import (
    community_columns,
    community_download,
    node_columns,
    node_download,
)
from explorer.session.jobs import Worker
from explorer.ui.rendering import styles
from explorer.ui.table import Contents, Table
from explorer.ui.table_columns import Column
from lpaf.runs.result import MAX_NAME_LENGTH


class TableView(FindingsView):
    part = "table"

    def __init__(self, inspector: Inspector) -> None:
        self.table = Table(styles("pages/inspect/table_cells"))
        self._listed = "communities"
        self._shown: tuple[Findings | None, str] = None, self._listed
        self._names: object = None
        self._worker = Worker(inspector.state, self._show_status)
        actions = {"list": self._list, "rename": self._rename}
        super().__init__(inspector, actions, [self.table])

    def describe(self, findings: Findings) -> dict[str, Any]:
        return {"listed": self._listed, "longest_name": MAX_NAME_LENGTH}

    def refresh(self) -> None:
        findings = self.inspector.findings
        names = findings and findings.result.names
        if self._shown != (findings, self._listed) or names != self._names:
            is_there = self._shown[0] not in (None, findings) and self._shown[1] == self._listed
            self._worker.cancel()
            self._shown, self._names = (findings, self._listed), names
            if findings and self._listed == "communities":
                self._worker.start(
                    "",
                    lambda: community_columns(findings),
                    lambda columns: self._show_communities(findings, columns),
                    after=delay_for(findings) if is_there else 0,
                )
            else:
                self.table.fill(None)
                if findings:
                    self._worker.start(
                        "Listing the nodes…",
                        lambda: node_columns(findings),
                        lambda columns: self._show_nodes(findings, columns),
                    )
        focus = self.state.focus
        if self.table.contents:
            self.table.highlight(focus.node if self._listed == "nodes" else focus.community)
        super().refresh()

    def _show_status(self, waiting_for: str) -> None:
        if self._shown[1] == "nodes":
            self.state.busy = waiting_for

    def _rename(self, name: object) -> None:
        findings, frame = self.inspector.findings, self.state.frame
        # While the Markov time changes, the numbers on screen are still those of the last run.
        is_current = findings and frame and findings.scene is frame.scene
        if is_current and (number := self.state.focus.community) is not None:
            self.state.rename(number, str(name or ""))

    def _list(self, rows: str) -> None:
        if rows in ("communities", "nodes"):
            self._listed = rows
            self.refresh()

    def _show_communities(self, findings: Findings, columns: list[Column]) -> None:
        def click(number: int, column: Column) -> None:
            if not (column.is_action and number == self.state.focus.community):
                self.inspector.select_community(number)
            elif column.title == "open":
                self.inspector.open_community(number)
            else:
                self.inspector.focus(tab="node", node=None)

        contents = Contents(
            "Communities",
            columns,
            self.state.file_name("communities.csv"),
            click,
            lambda: community_download(findings),
        )
        self.table.update(contents)
        self.table.highlight(self.state.focus.community)

    def _show_nodes(self, findings: Findings, columns: list[Column]) -> None:
        contents = Contents(
            "Nodes",
            columns,
            self.state.file_name("nodes.csv"),
            lambda node, _: self.inspector.select_node(node),
            lambda: node_download(findings),
            is_sorted=False,
        )
        self.table.fill(contents, self.state.focus.node)
