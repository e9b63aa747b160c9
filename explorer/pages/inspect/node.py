"""One node, or a community's members, and the nodes closest to a border."""

from typing import Any

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.search import find_nodes
from lpaf import analysis

_MAX_LISTED = 60


class NodeView(FindingsView):
    part = "node"
    tab = "node"

    def __init__(self, inspector: Inspector) -> None:
        self._query = ""
        super().__init__(inspector, {"find": self._find})

    def _find(self, query: str) -> None:
        self._query = str(query)[:200]
        if (findings := self.inspector.findings) and (
            found := find_nodes(findings.names, self._query)
        ):
            self.inspector.select_node(found[0])
        self.refresh()

    def describe(self, findings: Findings) -> dict[str, Any]:
        i, confidence = self.state.focus.node, self.inspector.confidence()
        return {
            "query": self._query,
            "found": find_nodes(findings.names, self._query),
            "node": None
            if i is None
            else analysis.node(findings.network, findings.result, findings.network.nodes[i]),
            "confidence": None if i is None or confidence is None else confidence[i],
            "most": _MAX_LISTED,
        }
