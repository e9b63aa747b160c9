"""Communities within communities: whether more levels shorten L, and how a module divides."""

import io
from typing import Any

import numpy as np

import lpaf
from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.hierarchy import Module, path_text
from explorer.pages.inspect.inspector import Inspector
from explorer.session.jobs import Worker
from explorer.session.sources import file_name
from explorer.ui.chart import Chart
from explorer.ui.components import Actions
from lpaf.drawing.palette import MUTED

_LEVELS_SHOWN = 3


class LevelsView(FindingsView):
    part = "levels"
    tab = "levels"
    watches = ("findings", "focus", "levels", "module")

    def __init__(self, inspector: Inspector) -> None:
        chart = self.chart = Chart(inspector.state, "community", self._open)
        self._subject: list[object] = []
        self._saving = Worker(inspector.state)
        inspector.state.param.watch(lambda _: self._saving.cancel(), "cancelled")
        actions: Actions = {
            "save": lambda format: chart.download(
                self.markup, file_name(self.state.source, "levels", self.state.seed), format
            ),
            "save-tree": lambda _: self._save_tree(),
        }
        super().__init__(inspector, actions, [chart])

    @property
    def _drawn(self) -> Module | None:
        """The opened module, or the one around it if there is nothing to divide."""
        module = self.inspector.module
        return module.parent if module and module.is_leaf else module

    def describe(self, findings: Findings) -> dict[str, Any]:
        module, drawn = self.inspector.module, self._drawn
        if module and drawn:
            subject: list[object] = [self.inspector.levels, drawn.path]
            self._subject = self._subject if subject == self._subject else subject
            self.chart.draw(self._subject, lambda: _alluvial(drawn))
            self.chart.select(None if drawn is module else drawn.paths.index(module.path))
        return {"levels": self.inspector.levels, "drawn": drawn}

    def _open(self, part: int | None) -> None:
        if (drawn := self._drawn) and part is not None:
            self.inspector.focus(module=path_text(drawn.paths[part]) or None)

    def _save_tree(self) -> None:
        if levels := self.inspector.levels:
            name, file = file_name(self.state.source, "tree", self.state.seed), io.BytesIO()
            self._saving.start(
                f"Writing {name}…",
                lambda: lpaf.write(levels.tree, file, format="tree"),
                lambda _: self.markup.download(name, file.getvalue()),
            )


def _alluvial(module: Module) -> Any:
    """Return the module, its parts, and the next levels in the colours of the parts."""
    from lpaf.plot.alluvial import alluvial_figure
    from lpaf.plot.alluvial_columns import Column

    top, deepest = len(module.path), max(map(len, module.node_paths))
    last = min(top + _LEVELS_SHOWN, deepest)
    first = top + 1 if last > top + 1 else top  # a diagram needs two columns
    columns = []
    for level in range(first, last + 1):
        paths = sorted({path[:level] for path in module.node_paths})
        number = {path: k for k, path in enumerate(paths)}
        labels = np.array([number[path[:level]] for path in module.node_paths])
        members = np.unique(labels, return_index=True)[1]
        colours = [
            module.colours[part] if level > top else MUTED for part in module.labels[members]
        ]
        names = [path_text(path) or "all" for path in paths]
        columns.append(Column(f"level {level}" if level else "network", labels, colours, names))
    return alluvial_figure(module.network, columns, top + 1 - first, width=450, height=400)
