"""The what-if panel: a clicked node's ΔL for every other label, and buttons to force one."""

import numpy as np

from explorer.animation.choices import Choice, decimals_for
from explorer.animation.frame import Frame
from explorer.pages.watch.bars import bar, bar_scale
from explorer.pages.watch.deltas import MAX_ROWS
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.rendering import render
from explorer.ui.view import OverlayView
from lpaf.engine.breakdown import move_deltas


class ProbeView(OverlayView):
    part = "probe"
    more_styles = ("pages/watch/deltas",)

    @classmethod
    def draw(cls, state: State, action_names: tuple[str, ...]) -> str:
        frame, node = state.frame, state.probe
        if frame is None or node is None:
            return ""
        rows = probe_choices(frame, node)
        return render(
            cls.path(),
            frame=frame,
            probe=node,
            node=frame.scene.network.nodes[node],
            own=frame.chip(frame.labels[node]),
            rows=rows,
            bar=bar,
            can_force="force" in action_names and frame.method.has_steps,
            named=frame.scene.has_short_tags,
            decimals=decimals_for(rows),
            widest=bar_scale(rows),
        )


def probe_choices(frame: Frame, node: int) -> list[Choice]:
    """Return the node's ΔL for other labels: its neighbours' first, each group lowest first.

    LPAf itself considers only the neighbours' labels.
    """
    flow = frame.scene.flow
    deltas = move_deltas(flow, frame.labels, node)
    near = frame.labels[flow.neighbours[flow.indptr[node] : flow.indptr[node + 1]]]
    labels = np.setdiff1d(frame.labels, frame.labels[node])
    is_far = ~np.isin(labels, near)
    order = np.lexsort((deltas[labels].round(12), is_far))[:MAX_ROWS]
    return [
        Choice((int(labels[i]),), float(deltas[labels[i]]), "far" if is_far[i] else "near")
        for i in order
    ]


def pick_node(state: State, playback: Playback, node: int | None) -> None:
    """Handle a click on the network: as a guess if a question is open, else as a what-if probe."""
    frame = state.frame
    if frame is None:
        return
    if node is not None and not 0 <= node < len(frame.labels):
        node = None
    if not frame.asking:
        state.param.update(probe=node, why=None)
    elif node is not None:
        playback.guess(int(frame.labels[node]))
