"""One node, or a community's members, and the nodes between communities."""

from collections.abc import Hashable, Mapping
from typing import Any

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.search import find_nodes
from explorer.session.address import COLOURINGS
from explorer.ui.table_columns import Column, as_csv
from lpaf import analysis
from lpaf.core.attributes import distinct_attributes

_MAX_LISTED = 60
_RANKINGS = {"moves": "Cheapest moves", "participation": "Participation"}


class NodeView(FindingsView):
    part = "node"
    tab = "node"
    watches = ("findings", "focus", "ensemble", "overlap")

    def __init__(self, inspector: Inspector) -> None:
        self._query = ""
        self._ranking = (
            "participation" if inspector.state.focus.colour == "participation" else "moves"
        )
        actions = {"find": self._find, "rank": self._rank, "colour": self._colour}
        actions["save-overlap"] = lambda _: self._save_overlap()
        super().__init__(inspector, actions)

    def _rank(self, ranking: str) -> None:
        if ranking in _RANKINGS:
            self._ranking = ranking
            self.refresh()

    def _colour(self, colour: str) -> None:
        if colour in COLOURINGS:
            self._ranking = colour if colour in _RANKINGS else self._ranking
            self.inspector.focus(colour=colour)

    @property
    def _shares(self) -> dict[Hashable, Mapping[Any, float]]:
        """The overlap that is on screen, if any."""
        findings, overlap = self.inspector.findings, self.inspector.overlap
        return overlap.shares if findings and overlap and overlap.scene is findings.scene else {}

    def _save_overlap(self) -> None:
        rows = [(node, *each) for node, shares in self._shares.items() for each in shares.items()]
        if rows and (findings := self.inspector.findings):
            (nodes, numbers, shares), names = zip(*rows, strict=True), findings.result.names
            columns = [
                Column("node", [str(node) for node in nodes]),
                Column("community", numbers),
                *[Column("community_name", [names.get(k) for k in numbers])] * bool(names),
                Column("share", shares),
            ]
            data = as_csv(columns, range(len(rows)))
            self.markup.download(self.state.file_name("overlap.csv"), data)

    def _find(self, query: str) -> None:
        self._query = str(query)[:200]
        if (findings := self.inspector.findings) and (
            found := find_nodes(findings.names, self._query)
        ):
            self.inspector.select_node(found[0])
        self.refresh()

    def describe(self, findings: Findings) -> dict[str, Any]:
        i, confidence = self.state.focus.node, self.inspector.confidence()
        confidence = confidence if findings.method.is_random else None
        return {
            "query": self._query,
            "found": find_nodes(findings.names, self._query),
            "node": None
            if i is None
            else analysis.node(findings.network, findings.result, findings.network.nodes[i]),
            "confidence": None if i is None or confidence is None else confidence[i],
            "shown_attributes": distinct_attributes(findings.network).keys() - {"x", "y"},
            "shares": self._shares,
            "ranking": self._ranking,
            "rankings": _RANKINGS,
            "most": _MAX_LISTED,
        }
