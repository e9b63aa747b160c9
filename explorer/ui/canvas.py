"""The component that draws a network, and the data sent to it. See scripts/network-*.js."""

import base64
import json
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
import param
from scipy.spatial import KDTree

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.session.jobs import Worker
from explorer.session.state import State
from explorer.ui.camera import Camera, camera_from
from explorer.ui.components import Actions, Markup
from explorer.ui.raster import raster_edges
from explorer.ui.rendering import scripts
from lpaf import Network, Result
from lpaf.core.flow import flow_of
from lpaf.core.network import edges_of
from lpaf.drawing.by_community import CommunityLayout
from lpaf.drawing.edge_widths import edge_widths
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import ALONE, text_colour_on
from lpaf.drawing.placement import Placement
from lpaf.drawing.raster import is_rastered
from lpaf.io.writers.legend import Key
from lpaf.support.arrays import Floats, Ints

CANVAS_SCRIPTS = (
    "ui/scripts/network-camera",
    "ui/scripts/network-paint",
    "ui/scripts/network-pointer",
    "ui/scripts/network-canvas",
)
_MAX_ENLARGEMENT = 1.45


class Figure(NamedTuple):
    """The part of a drawing that is the same at every step. Only a new object is sent again."""

    network: Network
    placement: Placement
    label_names: Sequence[str]
    tags: Sequence[str]
    colours: Sequence[str]
    more: dict[str, Any] | None = None
    """Entries to add to the geometry, or to override in it."""
    layout: CommunityLayout | None = None
    """The layout by community, if that is what the figure shows."""


class Picture(NamedTuple):
    """All that decides what a canvas shows, and the words for a file of it."""

    figure: Figure
    moment: dict[str, Any]
    look: str = "labels"
    camera: Camera | None = None
    """None stands for the whole page, at its own size."""
    caption: str = ""
    keys: Sequence[Key] = ()


def offer_for_export(state: State, place: str, pictures: Callable[[], list[Picture]]) -> None:
    """Say how to get the pictures on a page, or on the tab "levels". There are none at first."""
    state.picture = {**(state.picture or {}), place: pictures}


def figure_of(
    scene: Scene, tags: Sequence[str] | None = None, colours: Sequence[str] | None = None
) -> Figure:
    """Return the scene's figure, with the run's tags and colours unless others are given."""
    names, more = tags or scene.label_names, {"nodeTags": scene.tags} if tags else None
    return Figure(
        scene.network, scene.placement, names, tags or scene.tags, colours or scene.colours, more
    )


class Canvas(Markup):
    """HTML that draws a network in its `.stage`. Actions: "node", "patch", "lasso", "drag"."""

    # JSON text, since Bokeh would walk through a list item by item on each change.
    geometry = param.String()
    moment = param.String()
    raster = param.String()
    look = param.String("labels", doc="Any of the words `names` and `large`.")

    _esm = scripts("ui/scripts/markup", *CANVAS_SCRIPTS, "ui/scripts/network")

    def __init__(self, actions: Actions, **params: Any) -> None:
        super().__init__({**actions, "camera": self._follow_camera}, **params)
        self._figure: Figure | None = None
        self._moment: dict[str, Any] = {}
        self._camera: Camera | None = None

    def _follow_camera(self, view: object) -> None:
        self._camera = camera_from(view)

    def picture(self) -> Picture | None:
        """Return what was drawn last, as the browser shows it."""
        return self._figure and Picture(self._figure, self._moment, self.look, self._camera)

    def draw(self, figure: Figure, moment: dict[str, Any]) -> None:
        changes, self._moment = {"moment": compact(moment)}, moment
        if figure is not self._figure:
            self._figure = figure
            changes["geometry"] = compact(geometry_of(figure))
        self.param.update(changes)

    def raster_on_request(self, state: State) -> None:
        """Send a large network's edges as an image, on request after each pan or zoom."""
        serve = raster_server(state, lambda: self._figure, lambda x: self.param.update(raster=x))
        self.actions = {**self.actions, "view": serve}


def raster_server(
    state: State, figure: Callable[[], Figure | None], send: Callable[[str], object]
) -> Callable[[dict[str, Any]], None]:
    """Return the action that draws the figure's edges in a window, and sends them as JSON."""
    worker = Worker(state, on_status=lambda _: None)

    def deliver(view: dict[str, Any], png: bytes) -> None:
        send(compact({**view, "image": f"data:image/png;base64,{base64.b64encode(png).decode()}"}))

    def serve(view: dict[str, Any]) -> None:
        if drawn := figure():
            window, points = list(map(float, view["window"])), flip_y(drawn.placement.points)
            worker.start(
                "",
                lambda: raster_edges(drawn.network, points, window, view["pixels"]),
                lambda png: deliver(view, png),
            )

    return serve


def compact(data: object) -> str:
    return json.dumps(data, separators=(",", ":"))


def flip_y(points: Floats) -> Floats:
    """Flip the y axis, which points down on a screen. Flipping twice restores the points."""
    flipped: Floats = points * [1, -1] + [0, PAGE[1]]
    return flipped


def geometry_of(figure: Figure) -> dict[str, Any]:
    network, rastered = figure.network, is_rastered(figure.network)
    x, y = flip_y(figure.placement.points).round(2).T.tolist()
    sources, targets, _ = edges_of(network)
    names = [str(node) for node in network.nodes]
    return {
        "page": PAGE.tolist(),
        "x": x,
        "y": y,
        "radii": figure.placement.radii.round(2).tolist(),
        "room": _max_node_scale(figure.placement),
        "names": names,
        "flows": flow_of(network).nodes["flow"].round(7).tolist(),
        "rastered": rastered,
        "sources": [] if rastered else sources.tolist(),
        "targets": [] if rastered else targets.tolist(),
        "widths": [] if rastered else edge_widths(network).tolist(),
        "directed": network.directed,
        "labelNames": None if figure.label_names == names else figure.label_names,
        "tags": figure.tags,
        "colours": figure.colours,
        "alone": ALONE,
        "inks": {
            colour: text_colour_on(colour) for colour in dict.fromkeys([*figure.colours, ALONE])
        },
        **(figure.more or {}),
    }


def _max_node_scale(placement: Placement) -> float:
    """Return the factor by which all nodes can be enlarged before two of them touch."""
    points, radii = placement
    if not 1 < len(radii) <= 500:
        return 1
    u, v = KDTree(points).query_pairs(4 * radii.max(), output_type="ndarray").T
    room = (np.hypot(*(points[u] - points[v]).T) / (radii[u] + radii[v])).min(initial=np.inf)
    return round(float(np.clip(0.97 * room, 1, _MAX_ENLARGEMENT)), 2)


def static_moment(labels: Ints, **more: Any) -> dict[str, Any]:
    """Return the canvas data for a partition with no visit, merge or selection by default."""
    plain = {"step": 0, "active": "", "visited": None, "merging": [], "selected": []}
    return {"labels": labels.tolist(), **plain, **more}


def visit_data(network: Network, node: int | None) -> dict[str, Any]:
    """Return the canvas data that marks a node as visited.

    The browser does not have a rastered network's edges, so the node's neighbours are included.
    """
    if node is None or not is_rastered(network):
        return {"visited": node}
    flow = flow_of(network)
    return {
        "visited": node,
        "near": flow.neighbours[flow.indptr[node] : flow.indptr[node + 1]].tolist(),
    }


def names_data(named: Result, nodes: Sequence[Hashable], labels: Ints) -> dict[str, Any]:
    """Return the canvas data that names each label whose nodes are one of the named communities."""
    label_of = dict(zip(nodes, labels.tolist(), strict=True)) if named.names else {}
    names, sizes = {}, np.bincount(labels)
    for number, name in named.names.items():
        members = named.communities[number]
        label, *others = {label_of.get(node) for node in members}
        if label is not None and not others and sizes[label] == len(members):
            names[label] = name
    return {"names": dict(sorted(names.items()))} if names else {}


def moment_of(
    frame: Frame, probe: int | None = None, named: Result | None = None
) -> dict[str, Any]:
    """Return the canvas data for a frame. The last one shows the names of the result `named`."""
    active = frame.scene.trace.active_before(frame.position)
    if probe is None and frame.scene.fork and frame.step == 0:
        probe = frame.scene.fork.force.node
    return static_moment(
        frame.labels,
        step=frame.step,
        active=(active.astype(np.uint8) + ord("0")).tobytes().decode(),
        merging=frame.merging if probe is None else [],
        **(names_data(named, named.network.nodes, frame.labels) if named and frame.is_last else {}),
        **visit_data(frame.scene.network, frame.visited if probe is None else probe),
    )
