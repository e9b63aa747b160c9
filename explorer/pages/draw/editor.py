"""The Draw page's state: the drawing, its history and what is selected in it."""

import math
from contextlib import suppress
from typing import NamedTuple

import param

from explorer.pages.draw import edits
from explorer.pages.draw.presets import PRESETS, Preset
from explorer.session.drawing import (
    DRAWN_PREFIX,
    MAX_EDGES,
    MAX_NODES,
    Drawing,
    Edge,
    drawing_from,
    drawn_source,
    key_of,
)
from explorer.session.playback import Playback
from explorer.session.sources import Source
from explorer.session.state import State
from lpaf import InputError
from lpaf.support.messages import quoted

_MAX_UNDO = 200


class Version(NamedTuple):
    drawing: Drawing = Drawing()
    preset: Preset | None = None
    """The one that the drawing started from."""


class Editor(param.Parameterized):
    """Makes the edits. Nodes go by name, which stays right if the browser is an edit behind."""

    version: param.Parameter[Version] = param.Parameter(Version())
    selected: param.Parameter[tuple[str, ...]] = param.Parameter(
        (), doc="The name of a node, or those of an edge's ends."
    )

    def __init__(self, state: State, playback: Playback) -> None:
        super().__init__()
        self.state, self._playback = state, playback
        self.earlier: list[Version] = []
        self.undone: list[Version] = []
        self.template: Source | None = None
        """The last network on screen that was no drawing, if it is small enough to become one."""
        self.key = ""
        """The drawing's key, once it has been among the visitor's networks."""
        self._newest_edge: tuple[str, ...] = ()
        state.param.watch(lambda _: self._follow_source(), "source")
        state.param.watch(lambda _: self._show_drawing(), "page")
        self._show_drawing()

    @property
    def drawing(self) -> Drawing:
        return self.version.drawing

    @property
    def selected_edge(self) -> Edge | None:
        ends = self._positions(*self.selected)
        return edits.edge_between(self.drawing, *ends) if len(ends) == 2 else None

    def start_from(self, what: str) -> None:
        if preset := PRESETS.get(what):
            self._record(Version(preset.drawing, preset))
        elif what == "template" and self.template:
            self._record(Version(edits.drawing_of(self.template.load())))
        elif what == "blank":
            self._record(Version())
        self.selected = ()

    def add(self, place: tuple[float, float] | None = None) -> None:
        self._edit(edits.with_node(self.drawing, place))
        self.selected = ()

    def tap_sheet(self, x: float, y: float) -> None:
        if self.selected:
            self.selected = ()
        else:
            self.add((x, y))

    def pick(self, name: str) -> None:
        """Select a node, or link it to the one that is selected."""
        if len(self.selected) == 1 and name != self.selected[0]:
            self.link(self.selected[0], name)
        else:
            self.select(*() if self.selected == (name,) else (name,))

    def select(self, *names: str) -> None:
        self.selected = names[:2] if self._positions(*names) else ()

    def link(self, source: str, target: str) -> None:
        """Add an edge. If there is one already, select it."""
        if source == target or not (ends := self._positions(source, target)):
            return
        if edits.edge_between(self.drawing, *ends):
            self.selected = source, target
        else:
            self._edit(edits.with_edge(self.drawing, ends[0], ends[1]))
            self.selected, self._newest_edge = (), (source, target)

    def move(self, name: str, x: float, y: float) -> None:
        for node in self._positions(name):
            self._edit(edits.moved(self.drawing, node, x, y))

    def nudge(self, name: str, right: float, down: float) -> None:
        for node in self._positions(name):
            _, x, y = self.drawing.nodes[node]
            self.move(name, x + right, y + down)

    def rename(self, text: str) -> None:
        if len(nodes := self._positions(*self.selected)) == 1:
            self._edit(edits.renamed(self.drawing, nodes[0], " ".join(str(text).split())))
            self.selected = ()  # or the next node to be renamed would get linked to it

    def weigh(self, text: str) -> None:
        """Give a weight to the selected edge, or else to the one that was just added."""
        self.selected = self.selected or self._newest_edge
        if edge := self.selected_edge:
            self._edit(edits.with_edge(self.drawing, edge.source, edge.target, _weight(text)))

    def delete(self, name: str = "") -> None:
        """Delete what is selected, or else the node of that name."""
        if edge := self.selected_edge:
            self._edit(edits.without_edge(self.drawing, edge.source, edge.target))
        elif len(nodes := self._positions(*self.selected or (name,))) == 1:
            self._edit(edits.without_node(self.drawing, nodes[0]))
        self.selected = ()

    def direct(self, directed: bool) -> None:
        self._edit(edits.with_direction(self.drawing, directed))

    def undo(self) -> None:
        self._step_through_history(self.earlier, self.undone)

    def redo(self) -> None:
        self._step_through_history(self.undone, self.earlier)

    def _positions(self, *names: str) -> list[int]:
        """Return the nodes' positions, or none if one of them has gone."""
        known = [node.name for node in self.drawing.nodes]
        return [known.index(name) for name in names] if all(x in known for x in names) else []

    def _edit(self, drawing: Drawing) -> None:
        self._record(self.version._replace(drawing=drawing))

    def _record(self, version: Version) -> None:
        if version != (before := self.version):
            key = key_of(version.drawing)
            self.earlier, self.undone = [*self.earlier, before][-_MAX_UNDO:], []
            self._run(version, key)

    def _step_through_history(self, take_from: list[Version], put_on: list[Version]) -> None:
        if take_from:
            put_on.append(self.version)
            self.selected, version = (), take_from.pop()
            self._run(version, key_of(version.drawing))

    def _run(self, version: Version, key: str) -> None:
        """Make the drawing the visitor's network, so that every page and the link have it."""
        self.key, self.version, self._newest_edge = key, version, ()
        self.state.offer_drawing(drawn_source(key))
        self._playback.rerun(network=key)

    def _follow_source(self) -> None:
        """Take up a drawing that came from the address, or from the browser's history."""
        state, source = self.state, self.state.source
        if state.page != "draw":
            return
        if not source.key.startswith(DRAWN_PREFIX):
            is_small = source.n_nodes <= MAX_NODES and source.load().n_edges <= MAX_EDGES
            self.template = source if is_small else None
        if (key := state.drawing_key) != self.key:
            if self.drawing.nodes:
                self.earlier.append(self.version)
            self.key, self.undone, self._newest_edge = key, [], ()
            self.param.update(version=Version(drawing_from(key)), selected=())

    def _show_drawing(self) -> None:
        """On coming to this page, make the drawing the visitor's network again."""
        self._follow_source()
        is_other = self.state.page == "draw" and self.key not in ("", self.state.source.key)
        if is_other and not self._playback.worker.is_busy:
            self._playback.rerun(network=self.key)


def _weight(text: str) -> float:
    with suppress(ValueError):
        if 0 < (weight := float(str(text).replace(",", "."))) < math.inf:
            return weight
    raise InputError(f"A weight must be a number above 0, such as 2 or 0.5, not {quoted(text)}.")
