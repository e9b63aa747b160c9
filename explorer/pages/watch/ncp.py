"""The network community profile of the partition on screen."""

import math
from collections.abc import Hashable
from itertools import repeat
from typing import Any

import numpy as np

from explorer.animation.frame import Frame
from explorer.ui.view import FrameView
from lpaf import metrics
from lpaf.analysis.communities import in_conductance
from lpaf.core.cuts import WeightShares
from lpaf.drawing.ticks import log_ticks
from lpaf.support.arrays import Floats, Ints

_MAX_DOTS = 300


class NcpView(FrameView):
    part = "ncp"

    @staticmethod
    def inputs(frame: Frame) -> Hashable:
        return frame.labels.tobytes()

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        network = frame.scene.network
        labels = np.flatnonzero(frame.sizes)
        shares = WeightShares(network, frame.labels)
        sizes, conductances = frame.sizes[labels], shares.conductance()
        widest = max(network.n_nodes, 2)

        def across(size: float) -> float:
            return math.log(size) / math.log(widest)

        across_each = np.log(sizes) / math.log(widest)
        shown = _thin_out(np.column_stack([across_each, conductances]))
        inward = in_conductance(shares)[shown].tolist() if network.directed else repeat(None)
        lowest = metrics.lowest_by_size(sizes, conductances)
        dots = zip(
            map(frame.chip, labels[shown].tolist()),
            sizes[shown].tolist(),
            conductances[shown].tolist(),
            inward,
            across_each[shown].tolist(),
            repeat(5 if len(shown) < 60 else 3),
        )
        return {
            "dots": list(dots),
            "line": " ".join(f"{across(size):.4f},{1 - low:.3f}" for size, low in lowest.items()),
            "ticks": tuple((int(size), across(size)) for size in log_ticks(1, widest)),
        }


def _thin_out(positions: Floats) -> Ints:
    """Return the index of the first dot in each grid cell, coarsening the grid if many remain."""
    for rows in (100, 40, 25, 12):
        cells = (positions * [2 * rows, rows]).round() @ [1000, 1]
        shown = np.unique(cells, return_index=True)[1]
        if len(shown) <= _MAX_DOTS:
            break
    return shown
