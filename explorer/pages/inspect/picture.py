"""The result's picture, in which nodes can be picked and dragged."""

from typing import Any

import numpy as np

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.colouring import Colouring, ColouringCache, sharing_a_colour
from explorer.pages.inspect.figures import SHAPES, community_figure, map_figure, node_figure
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import COLOURINGS, KNOWN_GROUPS, VIEWS, whole_number
from explorer.session.jobs import Worker
from explorer.session.sources import BUILT_IN
from explorer.ui.canvas import (
    Canvas,
    Figure,
    Picture,
    flip_y,
    offer_for_export,
    static_moment,
    visit_data,
)
from explorer.ui.components import Actions
from explorer.ui.legends import colour_keys, node_keys
from lpaf.core.attributes import groups_in_words
from lpaf.drawing.annotations import key_of
from lpaf.drawing.page import PAGE
from lpaf.drawing.placement import has_positions
from lpaf.drawing.raster import is_rastered
from lpaf.io.writers.legend import Key
from lpaf.io.writers.picture import caption
from lpaf.support.arrays import Floats

_MAX_FOR_FORCE_LAYOUT = 300
_GROUPS_KEY = Key("note", "Known groups:")


class PictureView(FindingsView):
    part = "picture"
    more_styles = ("ui/network",)
    watches = ("findings", "focus", "ensemble", "show", "dragged")
    component = Canvas
    markup: Canvas
    _figure: Figure
    """The figure that was drawn last, with its nodes where they were dragged."""

    def __init__(self, inspector: Inspector) -> None:
        self._findings: Findings | None = None
        self._figures: dict[object, Figure] = {}
        self._shown: Figure | None = None  # None while the picture on screen is out of date
        self._wanted: object = None
        self._colourings = ColouringCache(inspector, self._recolour)
        self._colouring = Colouring({})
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
        offer_for_export(inspector.state, "inspect", self._pictures)

    @property
    def view(self) -> str:
        view: str = self.state.focus.view or self._usual_view()
        return "layout" if view == "circles" and self.inspector.grouping is None else view

    def _usual_view(self) -> str:
        """Show a large network by community, unless its owner has given it positions."""
        findings = self.inspector.findings
        if not findings or findings.network.n_nodes <= _MAX_FOR_FORCE_LAYOUT:
            return "layout"
        is_own = self.state.source.key not in BUILT_IN
        return "layout" if is_own and has_positions(findings.network) else "communities"

    @property
    def _arrangement(self) -> str:
        """The current view's key in the state's `dragged`."""
        return f"circles:{self.inspector.grouping}" if self.view == "circles" else self.view

    @property
    def _known_groups(self) -> str:
        words = groups_in_words(self.inspector.grouping)
        return words[0].upper() + words[1:]

    def _dragged(self, figure: Figure) -> Floats | None:
        points = self.state.dragged.get(self._arrangement)
        return (
            points if points is not None and points.shape == figure.placement.points.shape else None
        )

    def describe(self, findings: Findings) -> dict[str, Any]:
        attribute = self.inspector.grouping
        names = findings.groups(attribute)[1] if attribute and self.view == "layout" else []
        return {
            "view": self.view,
            "views": VIEWS,
            "colourings": COLOURINGS,
            "shapes": list(zip(SHAPES, names, strict=False)) if len(names) <= len(SHAPES) else [],
            "known_groups": self._known_groups,
            "colouring": self._colouring,
            "repeats_colours": self._is_numbered(findings),
            "is_dragged": self._dragged(self._figure) is not None,
            "key": key_of(self._figure.layout) if self._figure.layout else {},
            "is_thinned": (self._figure.more or {}).get("thinned", False),
        }

    def refresh(self) -> None:
        findings = self.inspector.findings
        if findings is None:
            if self._wanted:
                self._worker.cancel()
            self._colourings.cancel()
            self._wanted = self._shown = None
            super().refresh()
            return
        if findings is not self._findings:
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
        dragged = self._dragged(figure)
        points = figure.placement.points if dragged is None else dragged
        if figure is not self._shown or points is not self._figure.placement.points:
            self._shown = self._figure = figure
            if dragged is not None:
                self._figure = figure._replace(placement=figure.placement._replace(points=points))
        self._colouring = self._chosen_colouring(findings)
        super().refresh()
        if self.inspector.overlap is not self._colouring.overlap:
            self.inspector.overlap = self._colouring.overlap
        self.markup.look = self.state.show if self.view != "map" else "labels"
        self.markup.draw(self._figure, self._moment(findings))

    def _chosen_colouring(self, findings: Findings) -> Colouring:
        name = "community" if self.view == "map" else self.state.focus.colour
        return self._colourings.colouring(findings, name)

    def _recolour(self) -> None:
        """Show a search's progress without drawing anew, and at last what it has found."""
        if (findings := self.inspector.findings) and self._shown and self._colourings.is_busy:
            self._colouring = self._chosen_colouring(findings)
            super().refresh()
        elif self._shown:
            self.refresh()

    def _moment(self, findings: Findings) -> dict[str, Any]:
        focus, result = self.state.focus, findings.result
        data = {"greyAlone": False, "spotlight": focus.community, **self._colouring.data}
        if result.names:
            data["names"] = dict(result.names)
        if self.view == "map":
            return static_moment(np.arange(self._figure.network.n_nodes), **data)
        if self._is_numbered(findings):
            data["numbered"] = sharing_a_colour(findings.colours, result.labels)
        visit = visit_data(findings.network, focus.node)
        return static_moment(result.labels, ownTags=True, **data, **visit)

    def _is_numbered(self, findings: Findings) -> bool:
        """Return whether numbers must tell communities apart, since nothing else does."""
        repeats = len(set(findings.colours)) < len(findings.colours)
        is_plain = self.view in ("layout", "circles") and not self._colouring.scale
        return repeats and is_plain and not is_rastered(findings.network)

    def _pictures(self) -> list[Picture]:
        findings, colouring = self.inspector.findings, self._colouring
        if not (findings and self._shown and (picture := self.markup.picture())):
            return []
        if colouring.scale:
            keys = [Key("scale", colouring.data["measure"].capitalize(), colouring.scale)]
        else:
            keys = colour_keys(picture)
        if "numbered" in picture.moment:
            keys.append(Key("note", "A framed number is a community's."))
        if "pies" in colouring.data:
            keys.append(Key("pie", colouring.note))
        heading = Key("note", f"{self._known_groups}:")
        keys += [heading if key == _GROUPS_KEY else key for key in node_keys(picture)]
        if self.view == "circles" and self.inspector.grouping != KNOWN_GROUPS:
            keys.append(Key("note", f"{self._known_groups}."))
        return [picture._replace(caption=caption(findings.result), keys=keys)]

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
        if not self._shown:
            return
        dragged, points = dict(self.state.dragged), self._figure.placement.points.copy()
        if move is None:
            dragged.pop(self._arrangement, None)
        elif (
            int(move[0]) in range(len(points))
            and np.isfinite(spot := np.array(move[1:3], float)).all()
        ):
            page = (self._figure.more or {}).get("page", PAGE)
            points[int(move[0])] = flip_y(np.clip(spot, 0, page))
            dragged[self._arrangement] = points
        self.state.dragged = dragged


def _by_community(findings: Findings) -> Figure:
    return community_figure(findings.network, findings.result.labels, findings.colours)
