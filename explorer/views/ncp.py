"""The network community profile of the partition on screen."""

import math
from typing import Any

import numpy as np

from explorer.frame import Frame
from explorer.views.axes import log_ticks
from explorer.views.base import FrameView
from lpaf import metrics

_MOST_DOTS = 250


class NcpView(FrameView):
    part = "ncp"

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        network = frame.scene.network
        labels = np.flatnonzero(frame.sizes)
        sizes, conductances = frame.sizes[labels], metrics.conductance(network, frame.labels)
        widest = max(network.n_nodes, 2)

        def across(size: int) -> float:
            return math.log(size) / math.log(widest)

        # Dots that would cover each other are drawn once, on as coarse a grid as it takes.
        for cells in (100, 30, 12):
            spots = np.log(sizes) / math.log(widest) * 3 * cells // 1 * 1000 + conductances * cells
            shown = np.unique(spots.round(), return_index=True)[1]
            if len(shown) <= _MOST_DOTS:
                break
        lowest = metrics.lowest_by_size(sizes, conductances)
        return {
            "dots": [
                (frame.chip(labels[i]), int(sizes[i]), conductances[i], across(sizes[i]))
                for i in shown
            ],
            "line": " ".join(f"{across(size):.4f},{1 - low:.3f}" for size, low in lowest.items()),
            "ticks": [(size, across(size)) for size in log_ticks(widest)],
        }
