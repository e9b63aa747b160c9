"""The result's picture, in which nodes can be picked and dragged."""

from typing import Any

import numpy as np

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.figures import MOST_ON_MAP, SHAPES, map_figure, node_figure
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import COLOURINGS, VIEWS
from explorer.ui.canvas import Canvas, Figure, flip_y, static_moment, visit_data
from explorer.ui.components import Actions
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import CONFIDENCE_SCALE
from lpaf.drawing.placement import Placement


class PictureView(FindingsView):
    part = "picture"
    more_styles = ("ui/network",)
    watches = ("findings", "focus", "ensemble", "show")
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
        view: str = self.state.focus.view or "layout"
        return "layout" if view == "circles" and self.inspector.grouping is None else view

    def _arrangement(self, findings: Findings) -> object:
        """Return the key under which the current view's dragged positions are stored."""
        return self.view, {"circles": self.inspector.grouping, "map": findings}.get(self.view)

    def describe(self, findings: Findings) -> dict[str, Any]:
        attribute = self.inspector.grouping
        names = findings.groups(attribute)[1] if attribute and self.view == "layout" else []
        return {
            "view": self.view,
            "views": VIEWS,
            "colourings": COLOURINGS,
            "shapes": list(zip(SHAPES, names, strict=False)) if len(names) <= len(SHAPES) else [],
            "confidence_scale": CONFIDENCE_SCALE if self._confidence() is not None else None,
            "is_dragged": self._arrangement(findings) in self._dragged,
            "most_on_map": MOST_ON_MAP,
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
        made_for = (findings, self.view, self.inspector.grouping)
        if self._figure is None or made_for != self._made_for:
            self._made_for, self._figure = made_for, self._make_figure(findings)
        plain = {"greyAlone": False, "spotlight": focus.community}
        if self.view == "map":
            moment = static_moment(np.arange(self._figure.network.n_nodes), **plain)
        else:
            visit = visit_data(findings.network, focus.node)
            moment = static_moment(findings.result.labels, ownTags=True, **plain, **visit)
        if (confidence := self._confidence()) is not None:
            shades = np.minimum(
                confidence * len(CONFIDENCE_SCALE), len(CONFIDENCE_SCALE) - 1
            ).astype(int)
            moment["fills"] = [CONFIDENCE_SCALE[shade] for shade in shades.tolist()]
        self.markup.look = self.state.show if self.view != "map" else "labels"
        self.markup.draw(self._figure, moment)

    def _make_figure(self, findings: Findings) -> Figure:
        if self.view == "map":
            figure = map_figure(findings)
        else:
            figure = node_figure(findings, self.inspector.grouping, self.view == "circles")
        placement = self._dragged.get(self._arrangement(findings), figure.placement)
        # Exports use the positions on screen, or the network view's while the map is showing.
        own = self._dragged.get(("layout", None)) if self.view == "map" else placement
        is_own = own is not findings.scene.placement
        self.state.places = (findings.network, own.points) if own and is_own else None
        return figure._replace(placement=placement)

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
                points[int(move[0])] = flip_y(np.clip(np.array(move[1:3], float), 0, PAGE))
                self._dragged[self._arrangement(findings)] = self._figure.placement._replace(
                    points=points
                )
            self._figure = None
            self.refresh()
