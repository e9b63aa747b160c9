"""ΔL for each choice of a step, as in the paper's Figs. 1 and 2; at the end, the communities."""

from typing import Any

import numpy as np

from explorer.animation.choices import Choice, choices_at, decimals_for
from explorer.animation.frame import Frame
from explorer.animation.guessing import clues_at
from explorer.ui.view import FrameView
from lpaf.core.flow import flow_of
from lpaf.methods.registry import is_imported
from lpaf.runs.phases import SweepPhase

MAX_ROWS = 60
_VISIBLE_ROWS = 8


class DeltasView(FrameView):
    part = "deltas"
    has_answer = True

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        scene = frame.scene
        named = scene.tags != scene.label_names
        flow = flow_of(scene.network)
        if frame.is_last or frame.kind == "start":
            flows = np.bincount(frame.labels, flow.nodes["flow"])
            labels, first = np.unique(frame.labels, return_index=True)
            largest = labels[np.lexsort((first, -flows[labels].round(12)))][:MAX_ROWS].tolist()
            rows = [(label, int(frame.sizes[label]), flows[label]) for label in largest]
            numbers = dict(zip(frame.labels.tolist(), scene.result.labels.tolist(), strict=True))
            return {
                "rows": rows,
                "hidden": len(labels) - len(rows),
                "named": named,
                "numbers": numbers,
                "is_imported": is_imported(scene.run.method),
            }
        phase, index = frame.place
        if isinstance(phase, SweepPhase) and index == 0:
            visits, moved = phase.log.visits, np.flatnonzero(phase.moved())
            best = moved[np.argsort(visits.delta[moved], kind="stable")[:MAX_ROWS]].tolist()
            moves = [
                (scene.network.nodes[phase.log.order[i]], visits.new[i], visits.delta[i])
                for i in best
            ]
            widest = np.abs(visits.delta).max() or 1
            return {
                "rows": moves,
                "hidden": len(moved) - len(best),
                "named": True,
                "widest": widest,
            }
        if frame.asking and (node := frame.visited) is not None:
            return {"rows": clues_at(frame), "hidden": 0, "named": named, "own": frame.labels[node]}
        choices, total = choices_at(frame, MAX_ROWS)
        return {
            "rows": choices,
            "hidden": total - len(choices),
            "named": named,
            "decimals": decimals_for(choices),
            "widest": bar_scale(choices),
        }


def bar_scale(choices: list[Choice]) -> float:
    """Return the bars' scale: the largest size among the visible rows, or 1 if that is 0.

    Longer bars further down the list fade out at the edge.
    """
    return max((abs(choice.score) for choice in choices[:_VISIBLE_ROWS]), default=0) or 1
