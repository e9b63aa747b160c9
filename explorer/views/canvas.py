"""The component that draws a network, and what it is told. See web/scripts/network-*.js."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
import param
from scipy.spatial import KDTree

from explorer.components import Markup
from explorer.frame import Frame
from explorer.rendering import scripts
from explorer.scene import Scene
from lpaf.arrays import Ints
from lpaf.flow import flow_of
from lpaf.layout.placement import Placement
from lpaf.layout.shape import PAGE
from lpaf.layout.strokes import edge_widths
from lpaf.network import edges_of
from lpaf.palette import ALONE, ink_on

CANVAS_SCRIPTS = ("network-camera", "network-paint", "network-canvas")
_MOST_ENLARGEMENT = 1.45


class Canvas(Markup):
    """HTML with a `.stage` in it. A click there is the action "node", and a lasso "lasso"."""

    # JSON text, since Bokeh would walk through a list item by item on each change.
    geometry = param.String()
    moment = param.String()
    look = param.String("labels", doc="Any of the words `names` and `large`.")

    _esm = scripts("markup", *CANVAS_SCRIPTS, "network")
    _drawn: object = None

    def draw(self, scene: Scene, moment: dict[str, Any], **in_geometry: Any) -> None:
        changes = {"moment": compact(moment)}
        if self._drawn != (scene, in_geometry):
            self._drawn = scene, in_geometry
            changes["geometry"] = compact(geometry_of(scene, **in_geometry))
        self.param.update(changes)


def compact(data: object) -> str:
    return json.dumps(data, separators=(",", ":"))


def geometry_of(
    scene: Scene, tags: Sequence[str] | None = None, colours: Sequence[str] | None = None
) -> dict[str, Any]:
    """All that stays the same from step to step. Labels are the run's unless others are given."""
    network = scene.network
    points, radii = scene.placement
    sources, targets, _ = edges_of(network)
    colours = colours or scene.colours
    return {
        "page": PAGE.tolist(),
        "x": points[:, 0].round(2).tolist(),
        "y": (PAGE[1] - points[:, 1]).round(2).tolist(),
        "radii": radii.round(2).tolist(),
        "room": _room_to_grow(scene.placement),
        "names": [str(node) for node in network.nodes],
        "nodeTags": scene.tags if tags else None,
        "flows": flow_of(network).nodes["flow"].round(7).tolist(),
        "sources": sources.tolist(),
        "targets": targets.tolist(),
        "widths": edge_widths(network).tolist(),
        "directed": network.directed,
        "labelNames": tags or scene.label_names,
        "tags": tags or scene.tags,
        "colours": colours,
        "alone": ALONE,
        "inks": {colour: ink_on(colour) for colour in dict.fromkeys([*colours, ALONE])},
    }


def _room_to_grow(placement: Placement) -> float:
    """How much larger all nodes can be drawn before two touch."""
    points, radii = placement
    if not 1 < len(radii) <= 500:
        return 1
    u, v = KDTree(points).query_pairs(4 * radii.max(), output_type="ndarray").T
    room = (np.hypot(*(points[u] - points[v]).T) / (radii[u] + radii[v])).min(initial=np.inf)
    return round(float(np.clip(0.97 * room, 1, _MOST_ENLARGEMENT)), 2)


def still(labels: Ints, **more: Any) -> dict[str, Any]:
    """A partition with nothing going on in it."""
    plain = {"step": 0, "active": "", "visited": None, "merging": [], "selected": []}
    return {"labels": labels.tolist(), **plain, **more}


def moment_of(frame: Frame, probe: int | None = None) -> dict[str, Any]:
    active = frame.scene.trace.active_before(frame.position)
    return still(
        frame.labels,
        step=frame.step,
        active=(active.astype(np.uint8) + ord("0")).tobytes().decode(),
        visited=frame.visited if probe is None else probe,
        merging=frame.merging if probe is None else [],
    )
