"""The network community profile of the partition on screen."""

import math
from collections.abc import Hashable
from functools import lru_cache
from itertools import repeat
from typing import Any

import numpy as np

from explorer.animation.frame import Frame
from explorer.ui.view import FrameView
from lpaf import metrics
from lpaf.core.cuts import arc_shares
from lpaf.core.network import cached_per_network
from lpaf.drawing.ticks import log_ticks
from lpaf.support.arrays import Floats, Ints

_MAX_DOTS = 300
_arcs = cached_per_network(arc_shares)


class NcpView(FrameView):
    part = "ncp"

    @staticmethod
    def inputs(frame: Frame) -> Hashable:
        return frame.labels.tobytes()

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        network = frame.scene.network
        sources, targets, shares = _arcs(network)
        starts, ends = frame.labels[sources], frame.labels[targets]
        crossing, labels = shares * (starts != ends), frame.sizes.nonzero()[0]
        n_labels = len(frame.sizes)

        def share_crossing(at: Ints) -> Floats:
            cut, volume = (np.bincount(at, each, n_labels)[labels] for each in (crossing, shares))
            ratios: Floats = cut / np.where(volume > 0, volume, 1)
            return ratios

        sizes, conductances = frame.sizes[labels], share_crossing(starts)
        scale = math.log(max(network.n_nodes, 2))
        across = np.log(sizes) / scale
        shown = _thin_out(across, conductances)
        dots = zip(
            map(frame.chip, labels[shown].tolist()),
            sizes[shown].tolist(),
            conductances[shown].tolist(),
            share_crossing(ends)[shown].tolist() if network.directed else repeat(None),
            across[shown].tolist(),
            repeat(5 if len(shown) < 60 else 3),
        )
        lowest = metrics.lowest_by_size(sizes, conductances).items()
        return {
            "dots": list(dots),
            "line": " ".join(f"{math.log(size) / scale:.4f},{1 - low:.3f}" for size, low in lowest),
            "ticks": _ticks(max(network.n_nodes, 2)),
        }


@lru_cache(64)
def _ticks(widest: int) -> tuple[tuple[int, float], ...]:
    return tuple((int(size), math.log(size, widest)) for size in log_ticks(1, widest))


def _thin_out(xs: Floats, ys: Floats) -> Ints:
    """Return the index of the first dot in each grid cell, coarsening the grid if many remain."""
    for rows in (100, 40, 25, 12):
        cells = 1000 * np.rint(2 * rows * xs) + np.rint(rows * ys)
        shown = np.unique(cells, return_index=True)[1]
        if len(shown) <= _MAX_DOTS:
            break
    return shown
