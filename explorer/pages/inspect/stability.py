"""The distinct partitions that runs with many seeds found."""

from typing import Any

import numpy as np

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import whole_number


class StabilityView(FindingsView):
    part = "stability"
    tab = "stability"
    watches = ("findings", "focus", "ensemble")

    def __init__(self, inspector: Inspector) -> None:
        super().__init__(
            inspector,
            {
                "see": lambda seed: inspector.rerun_with_seed(whole_number(seed, "A seed")),
                "watch": lambda seed: inspector.rerun_with_seed(
                    whole_number(seed, "A seed"), "watch"
                ),
                "compare": lambda seed: inspector.compare_with(whole_number(seed, "A seed")),
                "confidence": lambda on: inspector.focus(
                    colour="confidence" if on else "community"
                ),
            },
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        if (ensemble := self.inspector.ensemble) is None:
            return {"stability": None}
        labels = findings.result.labels
        rows = [
            (
                result,
                count,
                int(result.labels.max(initial=-1)) + 1,
                np.array_equal(result.labels, labels),
            )
            for result, count in ensemble.stability.partitions[:100]
        ]
        return {"stability": ensemble.stability, "rows": rows}
