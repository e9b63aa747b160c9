"""The sheet on which a network is drawn, with its tools."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from explorer.pages.draw.editor import Editor
from explorer.pages.draw.presets import PRESETS
from explorer.session.drawing import HEIGHT, WIDTH, Drawing
from explorer.ui.components import Markup
from explorer.ui.rendering import es_module
from explorer.ui.view import View
from lpaf import InputError
from lpaf.drawing.palette import ALONE, result_colours, text_colour_on

_RADIUS, _RADIUS_IF_MANY, _MANY_NODES = 20, 15, 20
_MAX_WEIGHTS_WRITTEN = 60


class Stroke(NamedTuple):
    """How an edge is drawn."""

    names: tuple[str, str]
    path: str
    arrowhead: str
    middle: complex
    width: float
    weight: float


class SheetMarkup(Markup):
    _esm = es_module("pages/draw/sheet")


class SheetView(View):
    part = "sheet"
    watches = ("version", "selected", "frame", "page")
    component = SheetMarkup

    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._colours: dict[str, str] = {}
        self._communities: dict[str, int] = {}
        actions = {
            "start": editor.start_from,
            "add": lambda _: editor.add(),
            "tap": lambda at: editor.tap_sheet(*_point(at)),
            "pick": editor.pick,
            "select": lambda names: editor.select(*names),
            "link": lambda names: editor.link(*names),
            "move": lambda to: editor.move(to["name"], *_point(to)),
            "nudge": lambda by: editor.nudge(by["name"], *_point(by)),
            "rename": editor.rename,
            "weigh": editor.weigh,
            "delete": editor.delete,
            "directed": lambda checked: editor.direct(bool(checked)),
            "undo": lambda _: editor.undo(),
            "redo": lambda _: editor.redo(),
        }
        super().__init__(editor.state, actions, editor)

    def refresh(self) -> None:
        if self.state.page == "draw":
            super().refresh()

    def context(self) -> dict[str, Any]:
        editor, frame = self._editor, self.state.frame
        drawing = editor.drawing
        # Until the run on an edited drawing is ready, the nodes keep their colours.
        if frame and self.state.source.key == editor.key:
            result = frame.scene.result
            colours = result_colours(result)
            names = map(str, result.network.nodes)
            self._communities = dict(zip(names, result.labels.tolist(), strict=True))
            self._colours = {name: colours[k] for name, k in self._communities.items()}
        radius = _RADIUS_IF_MANY if len(drawing.nodes) > _MANY_NODES else _RADIUS
        n_weights = sum(edge.weight != 1 for edge in drawing.edges)
        edge = editor.selected_edge
        return {
            "editor": editor,
            "drawing": drawing,
            "size": (WIDTH, HEIGHT),
            "radius": radius,
            "strokes": list(_strokes(drawing, radius)),
            "writes_weights": n_weights <= _MAX_WEIGHTS_WRITTEN,
            "edge": edge,
            "ends": edge and (drawing.nodes[edge.source].name, drawing.nodes[edge.target].name),
            "community_of": self._communities.get,
            "colour_of": lambda name: self._colours.get(name, ALONE),
            "text_colour_on": text_colour_on,
            "presets": PRESETS,
        }

    def _act(self, action: Any, value: Any) -> None:
        self.state.notice = ""
        super()._act(action, value)


def _point(value: Any) -> tuple[float, float]:
    with suppress(TypeError, KeyError, ValueError, OverflowError):
        if math.isfinite((x := float(value["x"])) + (y := float(value["y"]))):
            return x, y
    raise InputError("That is no place on the sheet.")


def _strokes(drawing: Drawing, radius: float) -> Iterator[Stroke]:
    pairs = {edge[:2] for edge in drawing.edges}
    heaviest = max((edge.weight for edge in drawing.edges), default=0)
    lightest = min((edge.weight for edge in drawing.edges if edge.weight), default=1)
    for u, v, weight in drawing.edges:
        source, target = drawing.nodes[u], drawing.nodes[v]
        start, end = complex(source.x, source.y), complex(target.x, target.y)
        width = 1.5 + 0.7 * min(10, heaviest / lightest) * (weight / (heaviest or 1))
        arrowhead = ""
        if u == v:
            middle = start - 2j * radius
            path = f"M{_xy(start)} C{_xy(start + 2.5 * radius * (-1 - 1.1j))} "
            path += f"{_xy(start + 2.5 * radius * (1 - 1.1j))} {_xy(start)}"
        else:
            along = (end - start) / (abs(end - start) or 1)
            # Opposite arrows bow apart, so that each can be seen and picked.
            middle = (start + end) / 2 + 12j * along * (drawing.directed and (v, u) in pairs)
            control = 2 * middle - (start + end) / 2
            if drawing.directed:
                heading = (end - control) / (abs(end - control) or 1)
                tip, length = end - (radius + 1) * heading, 9 + 1.5 * width
                end = tip - length * heading
                barbs = (end + side * 0.45j * length * heading for side in (1, -1))
                arrowhead = " ".join(map(_xy, (tip, *barbs)))
            path = f"M{_xy(start)} Q{_xy(control)} {_xy(end)}"
        yield Stroke((source.name, target.name), path, arrowhead, middle, width, weight)


def _xy(point: complex) -> str:
    return f"{point.real:.0f},{point.imag:.0f}"
