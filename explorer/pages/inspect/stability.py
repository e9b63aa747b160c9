"""The distinct partitions that runs with many seeds found."""

from typing import Any

import numpy as np
from markupsafe import Markup

import lpaf
from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.ensemble import Ensemble
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import whole_number
from explorer.session.sources import file_name
from explorer.ui.chart import Chart
from explorer.ui.rendering import styles
from explorer.ui.table import Contents, Table
from explorer.ui.table_columns import Column
from lpaf.analysis.stability import Stability

_SEE = Markup('<button title="See this partition (seed {0.seed})">{0.codelength:.4f}</button>')
_RUNS = Markup('<i class="often" style="--share:{:.3f}"></i> {}')
_LINKS = {
    "watch": Markup('<button class="link" aria-label="Watch seed {}">watch</button>'),
    "compare": Markup(
        '<button class="link" aria-label="Compare seed {}" '
        'title="See it beside the one on screen">compare</button>'
    ),
}


class StabilityView(FindingsView):
    part = "stability"
    tab = "stability"
    watches = ("findings", "focus", "ensemble")

    def __init__(self, inspector: Inspector) -> None:
        self.table = Table(styles("pages/inspect/table_cells"))
        chart = self.chart = Chart(inspector.state, "seed", self._see)
        self._listed: tuple[Findings | None, Ensemble | None] = None, None
        super().__init__(
            inspector,
            {
                "see": self._see,
                "method": lambda _: inspector.playback.rerun(method="lpaf"),
                "save": lambda format: chart.download(
                    self.markup, file_name(self.state.source, "stability"), format
                ),
                "confidence": lambda on: inspector.focus(
                    colour="confidence" if on else "community"
                ),
            },
            [self.table, chart],
        )

    def _see(self, seed: str | None) -> None:
        if seed is not None:
            self.inspector.rerun_with_seed(whole_number(seed, "A seed"))

    def describe(self, findings: Findings) -> dict[str, Any]:
        ensemble = self.inspector.ensemble
        return {"stability": ensemble.stability if ensemble else None}

    def refresh(self) -> None:
        findings = self.inspector.findings
        ensemble = self.inspector.ensemble if self.state.focus.tab == self.tab else None
        if findings is not self._listed[0] or ensemble is not self._listed[1]:
            self._listed = findings, ensemble
            if findings and ensemble and findings.method.is_random:
                self._list_partitions(findings, ensemble.stability)
            else:
                self.table.fill(None)
        super().refresh()

    def _list_partitions(self, findings: Findings, stability: Stability) -> None:
        results = [result for result, _ in stability.partitions]

        def click(row: int, column: Column) -> None:
            seed = results[row].seed
            if column.title == "compare":
                self.inspector.compare_with(seed)
            else:
                page = "watch" if column.title == "watch" else "inspect"
                self.inspector.rerun_with_seed(seed, page)

        columns = partition_columns(stability)
        contents = Contents(
            "Distinct partitions",
            columns,
            file_name(self.state.source, "partitions.csv"),
            click,
            lambda: [*columns, Column("seed", [result.seed for result in results])],
        )
        is_shown = [np.array_equal(result.labels, findings.result.labels) for result in results]
        shown = is_shown.index(True) if any(is_shown) else None
        self.table.fill(contents, shown)
        self.chart.draw(stability, lambda: lpaf.plot.stability(stability))
        self.chart.select(None if shown is None else str(results[shown].seed))


def partition_columns(stability: Stability) -> list[Column]:
    results, counts = zip(*stability.partitions, strict=True)
    seeds = [result.seed for result in results]
    return [
        Column(
            "L in bits",
            [result.codelength for result in results],
            decimals=4,
            html=[_SEE.format(result) for result in results],
            width=6.2,
        ),
        Column("communities", [int(each.labels.max(initial=-1)) + 1 for each in results], 0),
        Column(
            "runs",
            counts,
            html=[_RUNS.format(count / stability.n_runs, count) for count in counts],
            width=4.6,
            grows=True,
            align="left",
            largest_first=True,
        ),
        *(
            Column(
                action,
                seeds,
                html=[link.format(seed) for seed in seeds],
                width=0.6 * len(action) + 0.6,
                is_action=True,
            )
            for action, link in _LINKS.items()
            if action != "compare" or results[0].markov_time == 1  # Compare runs at time 1
        ),
    ]
