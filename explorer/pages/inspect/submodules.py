"""The table of what is inside an opened module of the hierarchy."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from explorer.animation.scene import Chip
from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.hierarchy import Module, path_text
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.table_rows import chip_html, flow_column, leaders_column
from explorer.session.sources import file_name
from explorer.ui.canvas import names_data
from explorer.ui.table import Contents, Table
from explorer.ui.table_columns import Column


class SubmodulesView(FindingsView):
    part = "submodules"
    tab = "levels"
    more_styles = ("pages/inspect/table",)
    watches = ("findings", "focus", "module")

    def __init__(self, inspector: Inspector) -> None:
        self.table = Table()
        self._listed: Module | None = None
        self._names: dict[int, str] = {}
        super().__init__(inspector, parts=[self.table])

    def describe(self, findings: Findings) -> dict[str, Any]:
        module, names = self.inspector.module, {}
        if module:
            data = names_data(findings.result, module.network.nodes, module.labels)
            names = data.get("names", {})
        if module is not self._listed or names != self._names:
            self._listed, self._names = module, names
            self.table.fill(self._contents(module) if module else None)
        return {"module": module, "name": module and path_text(module.path)}

    def _contents(self, module: Module) -> Contents:
        name = file_name(self.state.source, "levels.csv", self.state.seed)
        if module.is_leaf:
            return Contents("Members", member_columns(module), name, is_sorted=False)
        return Contents(
            "Communities inside",
            part_columns(module, self._names),
            name,
            lambda row, _: self.inspector.open_part(row),
            is_sorted=False,
        )


def part_columns(module: Module, names: Mapping[int, str]) -> list[Column]:
    tags = [path_text(path) for path in module.paths]
    chips = [chip_html(chip) for chip in map(Chip.plain, tags, module.colours)]
    inside = Column(
        "inside",
        [count or None for count in module.n_inside],
        decimals=0,
        tip="How many communities lie directly inside it; empty if only nodes do.",
        largest_first=True,
    )
    return [
        Column("community", tags, html=chips, button="Open", width=8, align="right"),
        *[Column("name", [names.get(k, "") for k in range(len(tags))])] * bool(names),
        Column("nodes", [part.size for part in module.parts], decimals=0, largest_first=True),
        flow_column(np.bincount(module.labels, module.flows).tolist(), 2),
        *[inside] * any(module.n_inside),
        leaders_column(module.parts),
    ]


def member_columns(module: Module) -> list[Column]:
    order = np.argsort(-module.flows.round(14), kind="stable")
    names = [str(module.network.nodes[node]) for node in order.tolist()]
    return [
        Column("node", names, button="Node", grows=True),
        flow_column(module.flows[order].tolist(), 4),
    ]
