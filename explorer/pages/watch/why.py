"""The panel that splits one ΔL into its index and module codebook terms."""

from typing import Any

import numpy as np

from explorer.animation.frame import Frame
from explorer.session.address import whole_number
from explorer.session.state import State
from explorer.ui.rendering import render
from explorer.ui.view import OverlayView
from lpaf import InputError
from lpaf.engine.breakdown import break_down


class WhyView(OverlayView):
    part = "why"

    @classmethod
    def draw(cls, state: State, offers: tuple[str, ...]) -> str:
        if (frame := state.frame) is None or state.why is None:
            return ""
        node = frame.visited if state.probe is None else state.probe
        return render(cls.path(), **explain(frame, state.why, node))


def open_why(state: State, labels: str) -> None:
    chosen = tuple(whole_number(label, "A label") for label in labels.split(","))[:2]
    if state.frame is None or max(chosen) >= len(state.frame.scene.tags):
        raise InputError("There is no such label.")
    if len(chosen) == 2 or state.probe is not None or state.frame.visited is not None:
        state.why = chosen


def explain(frame: Frame, labels: tuple[int, ...], node: int | None) -> dict[str, Any]:
    """Return L's terms before and after merging two labels, or moving the node to one label."""
    if len(labels) == 2 or node is None:
        changed, node = np.where(frame.labels == labels[-1], labels[0], frame.labels), None
    else:
        changed = frame.labels.copy()
        labels, changed[node] = (int(changed[node]), *labels), labels[0]
    network = frame.scene.network
    before, after = (break_down(frame.scene.flow, each, labels) for each in (frame.labels, changed))
    return {
        "frame": frame,
        "node": None if node is None else network.nodes[node],
        "labels": labels,
        "before": before,
        "after": after,
        "decimals": 4 if network.n_edges < 1000 else 6,
    }
