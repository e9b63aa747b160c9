"""The network, coloured by partition. web/scripts/network-*.js draw it."""

import json
from typing import Any

import numpy as np
import param

from explorer.address import SHOWS
from explorer.components import Markup
from explorer.frame import Frame
from explorer.rendering import scripts
from explorer.scene import Scene
from explorer.state import State
from explorer.views.base import FrameView
from lpaf.flow import flow_of
from lpaf.layout.shape import PAGE
from lpaf.layout.strokes import edge_widths
from lpaf.network import edges_of
from lpaf.palette import ALONE, ink_on

CANVAS_SCRIPTS = ("network-camera", "network-paint", "network-canvas")


class NetworkMarkup(Markup):
    # JSON text, since Bokeh would walk through a list item by item on each change.
    geometry = param.String()
    moment = param.String()
    show_text = param.String()

    _esm = scripts("markup", *CANVAS_SCRIPTS, "network")


class NetworkView(FrameView):
    part = "network"
    watches = ("frame", "show")
    component = NetworkMarkup
    _drawn: Scene | None = None

    def __init__(self, state: State) -> None:
        super().__init__(state, {"show": self._choose_text})

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        scene = frame.scene
        return {
            "decimals": 4 if scene.network.n_edges < 1000 else 6,
            "shortened": scene.tags != scene.label_names,
            "shows": SHOWS,
        }

    def refresh(self) -> None:
        super().refresh()
        if frame := self.state.frame:
            changes = {"moment": compact(moment_of(frame)), "show_text": self.state.show}
            if frame.scene is not self._drawn:
                self._drawn = frame.scene
                changes["geometry"] = compact(geometry_of(frame.scene))
            self.markup.param.update(changes)

    def _choose_text(self, show: str) -> None:
        if show in SHOWS:
            self.state.show = show


def compact(data: object) -> str:
    return json.dumps(data, separators=(",", ":"))


def geometry_of(scene: Scene) -> dict[str, Any]:
    """All that stays the same from step to step."""
    network = scene.network
    points, radii = scene.placement
    sources, targets, _ = edges_of(network)
    return {
        "page": PAGE.tolist(),
        "x": points[:, 0].round(2).tolist(),
        "y": (PAGE[1] - points[:, 1]).round(2).tolist(),
        "radii": radii.round(2).tolist(),
        "names": [str(node) for node in network.nodes],
        "flows": flow_of(network).nodes["flow"].round(7).tolist(),
        "sources": sources.tolist(),
        "targets": targets.tolist(),
        "widths": edge_widths(network).tolist(),
        "directed": network.directed,
        "labelNames": scene.label_names,
        "tags": scene.tags,
        "colours": scene.colours,
        "alone": ALONE,
        "inks": {colour: ink_on(colour) for colour in {*scene.colours, ALONE}},
    }


def moment_of(frame: Frame) -> dict[str, Any]:
    active = frame.scene.trace.active_before(frame.position)
    return {
        "step": frame.step,
        "labels": frame.labels.tolist(),
        "active": (active.astype(np.uint8) + ord("0")).tobytes().decode(),
        "visited": frame.visited,
        "merging": frame.merging,
    }
