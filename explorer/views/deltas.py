"""ΔL for each choice of a step, as in the paper's Figs. 1 and 2; at the end, the communities."""

from typing import Any

import numpy as np

from explorer.choices import choices_at, decimals_for
from explorer.frame import Frame
from explorer.views.base import FrameView
from lpaf.flow import flow_of

MOST_ROWS = 60
_IN_SIGHT = 8
"""The rows that set the scale; longer bars further down fade out at the edge."""


class DeltasView(FrameView):
    part = "deltas"

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        scene = frame.scene
        named = scene.tags != scene.label_names
        if frame.is_last:
            flows = np.bincount(frame.labels, flow_of(scene.network).nodes["flow"])
            labels = np.unique(frame.labels)
            largest = labels[np.argsort(-flows[labels], kind="stable")][:MOST_ROWS].tolist()
            rows = [(label, int(frame.sizes[label]), flows[label]) for label in largest]
            return {"rows": rows, "hidden": len(labels) - len(rows), "named": named}
        choices, total = choices_at(frame, MOST_ROWS)
        return {
            "rows": choices,
            "hidden": total - len(choices),
            "named": named,
            "decimals": decimals_for(choices),
            "widest": max((abs(choice.delta) for choice in choices[:_IN_SIGHT]), default=0) or 1,
        }
