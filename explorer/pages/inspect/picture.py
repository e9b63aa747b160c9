"""The result's picture, in which nodes can be picked and dragged."""

from typing import Any

import numpy as np

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.figures import SHAPES, community_figure, map_figure, node_figure
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import COLOURINGS, VIEWS, whole_number
from explorer.session.jobs import Worker
from explorer.session.sources import BUILT_IN
from explorer.ui.canvas import Canvas, Figure, flip_y, static_moment, visit_data
from explorer.ui.components import Actions
from lpaf.drawing.annotations import key_of
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import CONFIDENCE_SCALE
from lpaf.drawing.placement import Placement, has_positions

MAX_FOR_FORCE_LAYOUT = 300


class PictureView(FindingsView):
    part = "picture"
    more_styles = ("ui/network",)
    watches = ("findings", "focus", "ensemble", "show", "page")
    component = Canvas
    markup: Canvas
    _figure: Figure
    """The figure that was drawn last, with its nodes where they were dragged."""

    def __init__(self, inspector: Inspector) -> None:
        self._findings: Findings | None = None
        self._figures: dict[object, Figure] = {}
        self._shown: Figure | None = None  # None while the picture on screen is out of date
        self._wanted: object = None
        self._dragged: dict[object, Placement] = {}
        self._worker = Worker(inspector.state)

        def choose(name: str, choices: Any) -> Any:
            return lambda value: inspector.focus(**{name: value}) if value in choices else None

        actions: Actions = {
            "node": self._pick,
            "patch": self._pick_community,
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
        view: str = self.state.focus.view or self._usual_view()
        return "layout" if view == "circles" and self.inspector.grouping is None else view

    def _usual_view(self) -> str:
        """Show a large network by community, unless its owner has given it positions."""
        findings = self.inspector.findings
        if not findings or findings.network.n_nodes <= MAX_FOR_FORCE_LAYOUT:
            return "layout"
        is_own = self.state.source.key not in BUILT_IN
        return "layout" if is_own and has_positions(findings.network) else "communities"

    def _arrangement(self, findings: Findings) -> object:
        """Return the key under which the current view's dragged positions are stored."""
        depends_on = {"layout": None, "circles": self.inspector.grouping}
        return self.view, depends_on.get(self.view, findings)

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
            "key": key_of(self._figure.layout) if self._figure.layout else {},
            "is_thinned": (self._figure.more or {}).get("thinned", False),
        }

    def _confidence(self) -> Any:
        wanted = self.state.focus.colour == "confidence" and self.view != "map"
        return self.inspector.confidence() if wanted else None

    def refresh(self) -> None:
        findings = self.inspector.findings
        if findings is None:
            if self._wanted:
                self._worker.cancel()
            self._wanted = self._shown = None
            super().refresh()
            return
        if findings is not self._findings:
            if not self._findings or findings.network is not self._findings.network:
                self._dragged = {}
            self._findings, self._figures = findings, {}
        key = self.view, self.inspector.grouping if self.view in ("layout", "circles") else None
        if key not in self._figures and self.view in ("layout", "circles"):
            self._figures[key] = node_figure(findings, key[1], self.view == "circles")
        if key in self._figures:
            self._show(findings, self._figures[key])
        elif self._wanted != (findings, key):
            # What is on screen stays until the new picture is ready.
            self._wanted, self._shown, figures = (findings, key), None, self._figures

            def keep(figure: Figure) -> None:
                figures[key], self._wanted = figure, None
                self.refresh()

            make = map_figure if self.view == "map" else _by_community
            self._worker.start("Laying out the communities…", lambda: make(findings), keep)
        else:
            self._shown = None

    def _show(self, findings: Findings, figure: Figure) -> None:
        if figure is not self._shown:
            self._shown = figure
            placement = self._dragged.get(self._arrangement(findings), figure.placement)
            self._figure = figure._replace(placement=placement)
        super().refresh()
        focus = self.state.focus
        plain = {"greyAlone": False, "spotlight": focus.community}
        if self.view == "map":
            moment = static_moment(np.arange(figure.network.n_nodes), **plain)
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
        self._offer_for_export(findings)

    def _offer_for_export(self, findings: Findings) -> None:
        """Exports use the picture on screen, or else the network view's positions."""
        figure = self._figure
        is_hidden = self.view == "map" or (figure.layout and self.state.page != "inspect")
        own = self._dragged.get(("layout", None)) if is_hidden else figure.placement
        if figure.layout and not is_hidden:
            self.state.places = findings.network, figure.layout._replace(nodes=figure.placement)
        elif own and own is not findings.scene.placement:
            self.state.places = findings.network, own.points
        else:
            self.state.places = None

    def _pick(self, node: int | None) -> None:
        if self.view == "map":
            self._pick_community(node)
        elif self._shown:
            self.inspector.select_node(node)

    def _pick_community(self, number: int | None) -> None:
        if self._shown:
            chosen = None if number is None else whole_number(number, "A community")
            self.inspector.select_community(chosen)

    def _drag(self, move: list[float] | None) -> None:
        if (findings := self.inspector.findings) and self._shown:
            placement = self._figure.placement
            if move is None:
                self._dragged.pop(self._arrangement(findings), None)
            elif int(move[0]) in range(len(placement.points)):
                points, page = placement.points.copy(), (self._figure.more or {}).get("page", PAGE)
                points[int(move[0])] = flip_y(np.clip(np.array(move[1:3], float), 0, page))
                self._dragged[self._arrangement(findings)] = placement._replace(points=points)
            self._shown = None
            self.refresh()


def _by_community(findings: Findings) -> Figure:
    return community_figure(findings.network, findings.result.labels, findings.colours)
