"""The result in three views: as laid out, with known groups in circles, and as a map."""

from typing import Any

import numpy as np
from scipy import sparse

from explorer.address import COLOURINGS, VIEWS
from explorer.components import Actions
from explorer.inspection.base import FindingsView
from explorer.inspection.findings import Findings
from explorer.inspection.inspector import Inspector
from explorer.views.canvas import Canvas, Figure, downwards, still, visit_to
from lpaf import analysis
from lpaf.flow import flow_of
from lpaf.layout.arrangements import as_map, in_circles
from lpaf.layout.placement import Placement, place
from lpaf.layout.shape import PAGE
from lpaf.network import Edges, build_network
from lpaf.palette import SURENESS, ink_on

SHAPES = ("●", "■", "▲", "◆", "▼", "⬟")
"""In the order of network-paint.js."""

_MOST_ON_MAP = 80


class PictureView(FindingsView):
    part = "picture"
    more_styles = ("network",)
    watches = ("findings", "focus", "survey", "show")
    component = Canvas
    markup: Canvas

    def __init__(self, inspector: Inspector) -> None:
        self._figure: Figure | None = None
        self._made_for: tuple[object, ...] = ()
        self._dragged: dict[object, Placement] = {}
        self._network: object = None

        def choose(name: str, choices: Any) -> Any:
            return lambda value: inspector.focus(**{name: value}) if value in choices else None

        actions: Actions = {
            "node": self._pick,
            "drag": self._drag,
            "arrange": choose("view", VIEWS),
            "colour": choose("colour", COLOURINGS),
            "show": lambda show: inspector.state.param.update(
                show="names" if show == "names" else "labels"
            ),
            "reset": lambda _: self._drag(None),
        }
        super().__init__(inspector, actions)
        self.markup.raster_on_request(inspector.state)

    @property
    def view(self) -> str:
        view: str = self.state.focus.view
        return "layout" if view == "circles" and self.inspector.grouping is None else view

    def _arrangement(self, findings: Findings) -> object:
        """Dragged places belong to it."""
        return {"layout": "layout", "circles": self.inspector.grouping, "map": findings}[
            self.view
        ], self.view

    def describe(self, findings: Findings) -> dict[str, Any]:
        attribute = self.inspector.grouping
        names = findings.groups(attribute)[1] if attribute and self.view == "layout" else []
        return {
            "view": self.view,
            "views": VIEWS,
            "colourings": COLOURINGS,
            "shapes": list(zip(SHAPES, names, strict=False)) if len(names) <= len(SHAPES) else [],
            "sureness": SURENESS if self._confidence() is not None else None,
            "is_dragged": self._arrangement(findings) in self._dragged,
            "most_on_map": _MOST_ON_MAP,
        }

    def _confidence(self) -> Any:
        wanted = self.state.focus.colour == "confidence" and self.view != "map"
        return self.inspector.confidence() if wanted else None

    def refresh(self) -> None:
        findings, focus = self.inspector.findings, self.state.focus
        if findings and findings.network is not self._network:
            self._network, self._dragged = findings.network, {}
        super().refresh()
        if findings is None:
            return
        made_for = (
            findings,
            self.view,
            self.inspector.grouping,
            id(self._dragged.get(self._arrangement(findings))),
        )
        if self._figure is None or made_for != self._made_for:
            self._made_for, self._figure = made_for, self._make_figure(findings)
            # Exports take the places on screen; from the map, those of the network itself.
            own = (
                self._dragged.get(("layout", "layout"))
                if self.view == "map"
                else self._figure.placement
            )
            is_own = own is not findings.scene.placement
            self.state.places = (findings.network, own.points) if own and is_own else None
        labels = (
            np.arange(self._figure.network.n_nodes)
            if self.view == "map"
            else findings.result.labels
        )
        moment = still(
            labels, greyAlone=False, spotlight=focus.community, ownTags=self.view != "map"
        )
        if self.view != "map":
            moment |= visit_to(findings.network, focus.node)
        if (confidence := self._confidence()) is not None:
            shades = np.minimum(confidence * len(SURENESS), len(SURENESS) - 1).astype(int)
            moment["fills"] = [SURENESS[shade] for shade in shades.tolist()]
        self.markup.look = self.state.show if self.view != "map" else "labels"
        self.markup.draw(self._figure, moment)

    def _make_figure(self, findings: Findings) -> Figure:
        figure = _map_of(findings) if self.view == "map" else self._nodes_of(findings)
        return figure._replace(
            placement=self._dragged.get(self._arrangement(findings), figure.placement)
        )

    def _nodes_of(self, findings: Findings) -> Figure:
        placement, numbers = (
            findings.scene.placement,
            [str(k) for k in range(len(findings.colours))],
        )
        inks = {colour: ink_on(colour) for colour in (*findings.colours, *SURENESS)}
        more: dict[str, Any] = {
            "nodeTags": findings.node_tags,
            "labelWord": "community",
            "inks": inks,
        }
        if attribute := self.inspector.grouping:
            groups, names = findings.groups(attribute)
            more |= {"groups": groups.tolist(), "groupNames": names}
            if self.view == "circles":
                placement = in_circles(placement, groups, findings.result.labels)
                more["titled"] = True
            else:
                more["shaped"] = len(names) <= len(SHAPES)
        return Figure(findings.network, placement, numbers, numbers, findings.colours, more)

    def _pick(self, node: int | None) -> None:
        if self.view == "map":
            self.inspector.select_community(node)
        else:
            self.inspector.select_node(node)

    def _drag(self, move: list[float] | None) -> None:
        if (findings := self.inspector.findings) and self._figure:
            if move is None:
                self._dragged.pop(self._arrangement(findings), None)
            elif int(move[0]) in range(len(self._figure.placement.points)):
                points = self._figure.placement.points.copy()
                points[int(move[0])] = downwards(np.clip(np.array(move[1:3], float), 0, PAGE))
                self._dragged[self._arrangement(findings)] = self._figure.placement._replace(
                    points=points
                )
            self._figure = None
            self.refresh()


def _map_of(findings: Findings) -> Figure:
    network, labels = findings.network, findings.result.labels
    rows = [row for row in findings.communities[:_MOST_ON_MAP] if row.flow > 0]
    if not rows:
        nobody = build_network([], Edges(labels[:0], labels[:0], np.empty(0)), directed=False)
        return Figure(nobody, place(nobody), [], [], [])
    flows = analysis.flows_between(network, findings.result)[: len(rows), : len(rows)]
    links = sparse.coo_array(flows)
    between = (links.row != links.col) & (links.data > 0)
    edges = Edges(links.row[between], links.col[between], links.data[between])
    names = [f"{row.number}: {', '.join(map(str, row.leaders))}" for row in rows]
    quotient = build_network(names, edges, directed=network.directed)
    placement = as_map(findings.scene.placement, labels, flow_of(network).nodes["flow"], len(rows))
    tags = [str(row.number) for row in rows]
    more = {
        "flows": [row.flow for row in rows],
        "members": [row.size for row in rows],
        "boldEdges": True,
    }
    return Figure(quotient, placement, tags, tags, findings.colours[: len(rows)], more)
