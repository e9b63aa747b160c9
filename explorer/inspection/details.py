"""The tabs about a node, known groups, and stability."""

import unicodedata
from typing import Any

import numpy as np

from explorer.address import whole_number
from explorer.inspection.base import FindingsView
from explorer.inspection.findings import Findings
from explorer.inspection.inspector import Inspector
from lpaf import analysis

_MOST_LISTED = 60
_MOST_IN_HEAT_MAP = 13


def _plain(text: str) -> str:
    """So that "zoe" finds Zoë."""
    if not text.isascii():
        text = "".join(
            c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
        )
    return text.casefold()


def find_nodes(names: list[str], query: str) -> list[int]:
    """The name itself first, then those that start so, then those that contain it."""
    wanted = _plain(query.strip())
    found = (
        [(name, i) for i, name in enumerate(map(_plain, names)) if wanted in name] if wanted else []
    )
    found.sort(
        key=lambda each: (
            names[each[1]] != query.strip(),
            not each[0].startswith(wanted),
            len(each[0]),
        )
    )
    return [i for _, i in found]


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
            "most": _MOST_LISTED,
        }


class GroupsView(FindingsView):
    part = "groups"
    tab = "groups"

    def __init__(self, inspector: Inspector) -> None:
        super().__init__(
            inspector,
            {
                "by": lambda attribute: inspector.focus(groups=str(attribute)),
                "open": lambda _: inspector.state.param.update(opening=True),
            },
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        if (attribute := self.inspector.grouping) is None:
            return {"agreement": None}
        agreement = findings.agreement(attribute)
        table = agreement.contingency
        rows, columns = (
            np.argsort(-table.sum(axis=k), kind="stable")[:_MOST_IN_HEAT_MAP] for k in (1, 0)
        )
        rows = np.sort(rows)
        counts = table[rows][:, columns].toarray()
        diagonal = np.argsort(counts.argmax(axis=0), kind="stable")
        return {
            "agreement": agreement,
            "rows": list(zip(rows.tolist(), counts[:, diagonal].tolist(), strict=True)),
            "columns": [agreement.groups[k] for k in columns[diagonal]],
            "fullest": max(int(counts.max()), 1),
            "is_cut": counts.shape != table.shape,
            "most": _MOST_LISTED,
        }


class StabilityView(FindingsView):
    part = "stability"
    tab = "stability"
    watches = ("findings", "focus", "survey")

    def __init__(self, inspector: Inspector) -> None:
        super().__init__(
            inspector,
            {
                "see": lambda seed: inspector.take_seed(whole_number(seed, "A seed")),
                "watch": lambda seed: inspector.take_seed(whole_number(seed, "A seed"), "watch"),
                "compare": lambda seed: inspector.compare_with(whole_number(seed, "A seed")),
                "confidence": lambda on: inspector.focus(
                    colour="confidence" if on else "community"
                ),
            },
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        if (surveyed := self.inspector.survey) is None:
            return {"steadiness": None}
        labels = findings.result.labels
        rows = [
            (
                result,
                count,
                int(result.labels.max(initial=-1)) + 1,
                np.array_equal(result.labels, labels),
            )
            for result, count in surveyed.stability.partitions[:100]
        ]
        return {"steadiness": surveyed.stability, "rows": rows}
