"""The distinct partitions of many seeds."""

from typing import Any

import numpy as np

from explorer.address import whole_number
from explorer.inspection.base import FindingsView
from explorer.inspection.findings import Findings
from explorer.inspection.inspector import Inspector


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
