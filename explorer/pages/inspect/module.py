"""The picture of an opened module of the hierarchy, with the trail of crumbs that leads to it."""

from typing import Any

import numpy as np

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.figures import community_figure
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.hierarchy import Levels, Module, open_module, path_in, path_text
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import whole_number
from explorer.session.jobs import Worker
from explorer.ui.canvas import Canvas, Figure, Picture, names_data, offer_for_export, static_moment
from explorer.ui.components import Actions
from explorer.ui.legends import colour_keys, node_keys
from lpaf.drawing.annotations import key_of
from lpaf.drawing.placement import place
from lpaf.runs.result import at_markov_time

_MAX_FOR_FORCE_LAYOUT = 200
"""A module of only nodes, and no more than these, fills the picture instead of a patch."""


class ModuleView(FindingsView):
    part = "module"
    tab = "levels"
    more_styles = ("ui/network", "pages/inspect/picture", "pages/inspect/inspect")
    watches = ("findings", "focus", "levels")
    component = Canvas
    markup: Canvas

    def __init__(self, inspector: Inspector) -> None:
        self._worker = Worker(inspector.state)
        self._wanted: tuple[Levels | None, str | None] = None, None
        self._figure: Figure | None = None
        actions: Actions = {
            "crumb": lambda text: inspector.focus(module=str(text) or None),
            "patch": self._open_part,
            "node": self._open_around,
        }
        super().__init__(inspector, actions)
        offer_for_export(inspector.state, "levels", self._pictures)
        inspector.state.param.watch(lambda _: self._draw(), "names")

    def describe(self, findings: Findings) -> dict[str, Any]:
        module, layout = self.inspector.module, self._figure and self._figure.layout
        path = module.path if module else ()
        return {
            "module": module,
            "crumbs": [path_text(path[:k]) for k in range(len(path) + 1)],
            "key": key_of(layout) if layout and module and not module.is_leaf else {},
        }

    def refresh(self) -> None:
        levels, focus = self.inspector.levels, self.state.focus
        if levels is None:
            self._worker.cancel()
            self._wanted, self.inspector.module = (None, None), None
        elif focus.tab == self.tab and (levels, focus.module) != self._wanted:
            self._wanted = levels, focus.module

            def work() -> tuple[Module, Figure]:
                module = open_module(levels.tree, path_in(levels.tree, focus.module))
                return module, _figure_of(module)

            self._worker.start("Opening the community…", work, lambda done: self._show(*done))
        super().refresh()

    def _show(self, module: Module, figure: Figure) -> None:
        self.inspector.module, self._figure = module, figure
        super().refresh()
        self._draw()

    def _draw(self) -> None:
        if (module := self.inspector.module) and self._figure:
            names = names_data(self.state.result, module.network.nodes, module.labels)
            plain = {"ownTags": True, "greyAlone": False, "spotlight": None}
            self.markup.look = "names" if module.is_leaf else "labels"
            self.markup.draw(self._figure, static_moment(module.labels, **plain, **names))

    def _pictures(self) -> list[Picture]:
        module, levels = self.inspector.module, self.inspector.levels
        if not (module and levels and (picture := self.markup.picture())):
            return []
        whole = f"Community {path_text(module.path)}" if module.path else "The top level"
        caption = f"{whole} of a hierarchy with L {levels.tree.codelength:z.4f} bits"
        caption += f" (seed {self.state.result.seed}{at_markov_time(levels.tree)})"
        return [picture._replace(caption=caption, keys=colour_keys(picture) + node_keys(picture))]

    def _open_part(self, part: int | None) -> None:
        if part is not None:
            self.inspector.open_part(whole_number(part, "A community"))

    def _open_around(self, node: int | None) -> None:
        if (module := self.inspector.module) and node in range(len(module.labels)):
            self.inspector.open_part(int(module.labels[node]))


def _figure_of(module: Module) -> Figure:
    """Return the module's figure, with the flows that its nodes have in the whole network."""
    network, tags = module.network, [path_text(path) for path in module.paths]
    flows = {"flows": module.flows.round(7).tolist()}
    if module.is_leaf and network.n_nodes <= _MAX_FOR_FORCE_LAYOUT:
        more = {**flows, "nodeTags": [""] * network.n_nodes, "labelWord": "community"}
        return Figure(network, place(network), tags, tags, module.colours, more)
    figure = community_figure(network, module.labels, module.colours, tags)
    data = {**(figure.more or {}), **flows}
    data["patches"] |= {"flows": np.bincount(module.labels, module.flows).round(7).tolist()}
    return figure._replace(more=data)
