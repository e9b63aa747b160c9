"""The comparison of the result with known groups, or with a continuous attribute."""

import math
from typing import Any

import numpy as np

import lpaf
from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.ui.chart import Chart
from explorer.ui.table_columns import as_csv, columns_of
from lpaf import analysis, metrics
from lpaf.analysis.continuous import numbers_of

_MAX_LISTED = 60


class GroupsView(FindingsView):
    part = "groups"
    tab = "groups"

    def __init__(self, inspector: Inspector) -> None:
        chart = self.chart = Chart(inspector.state, "community", inspector.select_community)
        self._figure = "contingency"
        super().__init__(
            inspector,
            {
                "by": lambda attribute: inspector.choose_attribute(str(attribute)),
                "kind": inspector.read_as,
                "save-table": lambda _: self._save_table(),
                "open": lambda _: inspector.state.param.update(opening=True),
                "save": lambda format: chart.download(
                    self.markup, self.state.file_name(self._figure), format
                ),
            },
            [chart],
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        if (attribute := self.inspector.attribute) is None:
            return {"attribute": None}
        kind, network, result = self.inspector.kind_of(attribute), findings.network, findings.result
        is_groups = kind == "groups"
        self._figure = "contingency" if is_groups else "distribution"
        self.chart.draw(
            (result, attribute, kind),
            lambda: (lpaf.plot.contingency if is_groups else lpaf.plot.distribution)(
                network, result, attribute
            ),
        )
        self.chart.select(self.state.focus.community)
        facts = _groups_facts if is_groups else _continuous_facts
        return {"attribute": attribute, "kind": kind, **facts(findings, attribute)}

    def _save_table(self) -> None:
        findings, attribute = self.inspector.findings, self.inspector.attribute
        if findings and attribute and self.inspector.kind_of(attribute) == "continuous":
            table = analysis.distribution(findings.network, findings.result, attribute)
            data = as_csv(columns_of(table), range(len(table)))
            self.markup.download(self.state.file_name("distribution.csv"), data)


def _groups_facts(findings: Findings, attribute: str) -> dict[str, Any]:
    agreement, time = findings.agreement(attribute), findings.result.markov_time
    length = agreement.codelength
    if length is not None and time != 1:
        groups = findings.groups(attribute)[0]
        length = metrics.codelength(findings.network, groups, markov_time=time)
    return {"agreement": agreement, "codelength": length, "most": _MAX_LISTED}


def _continuous_facts(findings: Findings, attribute: str) -> dict[str, Any]:
    explained = findings.variance_explained(attribute)
    return {
        "explained": None if math.isnan(explained) else explained,
        "n_known": int(np.isfinite(numbers_of(findings.network, attribute)).sum()),
    }
