"""Nodes as circles on the page: sized by flow, and moved apart where one would hide another."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy  # SciPy loads its submodules on first use, which keeps importing lpaf quick

from lpaf.core.flow import flow_of
from lpaf.core.network import Network, cached_per_network
from lpaf.drawing.components import packed_layout, sunflower
from lpaf.drawing.page import PAGE, fitted
from lpaf.support.arrays import Floats, FrozenDict

MAX_TO_SEPARATE = 2000
"""Larger networks are drawn as dots that may overlap, and the user zooms in to tell them apart."""

_LARGEST_BASE_RADIUS = 12.0
_HUB_FACTOR = 1.6
_GAP_SHARES = (0.6, 1.5)
"""The least and most free space wanted between two circles, as shares of the smallest radius."""


class Placement(NamedTuple):
    points: Floats
    radii: Floats


@cached_per_network
def place(network: Network) -> Placement:
    """Use the nodes' attributes `x` and `y` if all have them, or else make a layout."""
    if network.n_nodes == 0:
        return Placement(np.empty((0, 2)), np.empty(0))
    radii = _radii(network)
    given = given_positions(network)
    if given is not None and network._pinned:
        return Placement(given, radii)
    points = fitted(packed_layout(network) if given is None else given, radii.max())
    if network.n_nodes <= MAX_TO_SEPARATE:
        points = separated(points, radii)
    return Placement(points, radii)


def pinned(network: Network, points: Floats) -> Network:
    """Return the network with its nodes fixed at these page positions, to be drawn unchanged."""
    return replace(positioned(network, points), _pinned=True)


def positioned(network: Network, points: Floats) -> Network:
    x, y = map(tuple, points.round(4).T.tolist())
    return replace(network, attributes=FrozenDict({**network.attributes, "x": x, "y": y}))


@cached_per_network
def has_positions(network: Network) -> bool:
    return given_positions(network) is not None


def given_positions(network: Network) -> Floats | None:
    try:
        points = np.array([network.attributes[axis] for axis in "xy"], np.float64).T
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    # Some programs write the same placeholder for every node.
    usable = points.ndim == 2 and (np.abs(points) < 1e150).all() and (points != points[:1]).any()
    return points if usable else None


def _radii(network: Network) -> Floats:
    flow = flow_of(network).nodes["flow"]
    # The radius grows with the square root of flow, from a minimum that can still hold a label.
    relative = np.sqrt(flow / (flow.max() or 1))
    factor = 1 + (_HUB_FACTOR - 1) * (relative - relative.min())
    filled_share = 0.17 if network.n_nodes <= MAX_TO_SEPARATE / 4 else 0.08
    base = np.sqrt(filled_share * PAGE.prod() / (np.pi * (factor**2).sum()))
    radii: Floats = min(base, _LARGEST_BASE_RADIUS) * factor
    return radii


def separated(points: Floats, radii: Floats, gap: float | None = None) -> Floats:
    """Push crowded pairs apart, a little at a time, keeping everything on the page."""
    roomy = 2 * (np.sqrt(0.38 * PAGE.prod() / (np.pi * len(radii))) - radii.mean())
    gap = gap or float(np.clip(roomy, *np.multiply(_GAP_SHARES, radii.min())))
    points = _spread_coincident(points, 2 * radii.max())
    for _ in range(1000):
        points = np.clip(points, radii[:, None], PAGE - radii[:, None])
        u, v = (
            scipy.spatial.KDTree(points).query_pairs(2 * radii.max() + gap, output_type="ndarray").T
        )
        span = points[v] - points[u]
        distance = np.hypot(*span.T)
        shortfall = np.maximum(radii[u] + radii[v] + gap - distance, 0)
        if shortfall.max(initial=0) < gap / 4:
            break
        # A small offset lets nodes that lie on one line, or in one corner, pass each other.
        span += 0.01 * np.column_stack([np.cos(u + 2.0 * v), np.sin(u + 2.0 * v)])
        shift = span * (0.5 * shortfall / np.hypot(*span.T))[:, None]
        np.add.at(points, v, shift)
        np.subtract.at(points, u, shift)
    return points


def _spread_coincident(points: Floats, spacing: float) -> Floats:
    _, spot, crowd = np.unique(points, axis=0, return_inverse=True, return_counts=True)
    points = points.copy()
    for shared in np.flatnonzero(crowd > 1):
        points[spot == shared] += spacing * sunflower(crowd[shared])
    return points
