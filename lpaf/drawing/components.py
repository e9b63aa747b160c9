"""The layout of a whole network: each component is laid out alone, then all are packed together."""

import numpy as np
from scipy import sparse

from lpaf.core.flow import flow_of
from lpaf.core.network import Network, plain_links
from lpaf.drawing.force import force_layout
from lpaf.drawing.page import PAGE, landscape
from lpaf.support.arrays import Floats

_GAP = 1.0
_MAX_TO_SIMULATE = 500
"""Only this many of the largest components get a force layout. The rest are drawn as discs."""


def packed_layout(network: Network) -> Floats:
    flow, n = flow_of(network), network.n_nodes
    links = sparse.csr_array((np.ones(len(flow.links)), flow.neighbours, flow.indptr), shape=(n, n))
    if network.weighted:
        links = plain_links(network)
    _, component = sparse.csgraph.connected_components(links, directed=False)
    sizes = np.bincount(component)
    order = np.lexsort((component, -sizes[component]))
    links = links[order][:, order]
    ends = np.sort(sizes)[::-1].cumsum().tolist()
    pieces = [
        _component_layout(links[start:end, start:end])
        if rank < _MAX_TO_SIMULATE
        else sunflower(end - start)
        for rank, (start, end) in enumerate(zip([0, *ends], ends, strict=False))
    ]
    points = np.empty((n, 2))
    points[order] = landscape(pieces[0]) if len(pieces) == 1 else _pack(pieces)
    return points


def sunflower(n: int) -> Floats:
    """Return n points, about one unit apart, that fill a disc."""
    turn = np.arange(n) * np.pi * (3 - np.sqrt(5))
    radius = 0.6 * np.sqrt(np.arange(n) + 0.5)
    return np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])


def _component_layout(links: sparse.csr_array) -> Floats:
    """Lay out a component with at least a square unit per node, so one node size suits them all."""
    points = landscape(_pull_in_outliers(force_layout(links)), max_stretch=1.5)
    area = np.prod(np.ptp(points, axis=0) + _GAP)
    return points * float(max(1, np.sqrt(1.5 * len(points) / area)))


def _pull_in_outliers(points: Floats) -> Floats:
    """Move the outermost nodes inwards, so that they do not squeeze the rest into a small area."""
    centred: Floats = points - np.median(points, axis=0)
    radius = np.hypot(*centred.T)
    if len(points) < 50:
        return centred
    rim = np.quantile(radius, 0.92)
    far = radius > rim
    new_radius = rim * (1 + 0.3 * np.tanh((radius[far] / rim - 1) / 0.3))
    centred[far] *= (new_radius / radius[far])[:, None]
    return centred


def _pack(pieces: list[Floats]) -> Floats:
    """Stack the pieces, largest first, in columns from left to right."""
    lows = np.array([piece.min(axis=0) for piece in pieces])
    boxes = np.array([piece.max(axis=0) for piece in pieces]) - lows + _GAP
    even_height = np.sqrt(boxes.prod(axis=1).sum() * PAGE[1] / PAGE[0])
    heights = np.maximum(even_height * np.array([1, 1.1, 1.25, 1.5]), boxes[:, 1].max())
    corners = min(
        (in_columns(boxes, height) for height in heights),
        key=lambda corners: float(((corners + boxes).max(axis=0) / PAGE).max()),
    )
    moves = np.repeat(corners - lows, [len(piece) for piece in pieces], axis=0)
    packed: Floats = (np.concatenate(pieces) + moves) * [1, -1]
    return packed


def in_columns(boxes: Floats, height: float) -> Floats:
    """Return the corners of boxes that are stacked, in order, in columns of this height."""
    corners = []
    left = right = top = 0.0
    for width, box_height in boxes.tolist():
        if top + box_height > height:
            left, top = right, 0.0
        corners.append((left, top))
        top, right = top + box_height, max(right, left + width)
    return np.array(corners)
