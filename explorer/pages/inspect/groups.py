"""The comparison of the result with known groups."""

from typing import Any

import numpy as np

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector

_MOST_IN_HEAT_MAP, _MOST_LISTED = 13, 60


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
            "largest_count": max(int(counts.max()), 1),
            "is_truncated": counts.shape != table.shape,
            "most": _MOST_LISTED,
        }
