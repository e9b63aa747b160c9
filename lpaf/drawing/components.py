"""A whole network's layout: each component on its own, and all packed side by side."""

import numpy as np
from scipy import sparse

from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.drawing.force import force_layout
from lpaf.drawing.page import PAGE, landscape
from lpaf.support.arrays import Floats

_GAP = 1.0
_MOST_TO_SIMULATE = 500
"""Components beyond this many, the smallest, are drawn as discs, which takes no time."""


def packed_layout(network: Network) -> Floats:
    flow, n = flow_of(network), network.n_nodes
    links = sparse.csr_array((np.ones(len(flow.links)), flow.neighbours, flow.indptr), shape=(n, n))
    _, component = sparse.csgraph.connected_components(links, directed=False)
    sizes = np.bincount(component)
    order = np.lexsort((component, -sizes[component]))
    links = links[order][:, order]
    ends = np.sort(sizes)[::-1].cumsum().tolist()
    pieces = [
        _piece(links[start:end, start:end]) if rank < _MOST_TO_SIMULATE else sunflower(end - start)
        for rank, (start, end) in enumerate(zip([0, *ends], ends, strict=False))
    ]
    points = np.empty((n, 2))
    points[order] = landscape(pieces[0]) if len(pieces) == 1 else _pack(pieces)
    return points


def sunflower(n: int) -> Floats:
    """Points about one unit apart that fill a disc."""
    turn = np.arange(n) * np.pi * (3 - np.sqrt(5))
    reach = 0.6 * np.sqrt(np.arange(n) + 0.5)
    return np.column_stack([reach * np.cos(turn), reach * np.sin(turn)])


def _piece(links: sparse.csr_array) -> Floats:
    """A component, enlarged until each node has a square unit: nodes are equally large in all."""
    points = landscape(_pull_in_outliers(force_layout(links)), most_stretch=1.5)
    area = np.prod(np.ptp(points, axis=0) + _GAP)
    return points * float(max(1, np.sqrt(1.5 * len(points) / area)))


def _pull_in_outliers(points: Floats) -> Floats:
    """A few far-flung nodes would leave the rest a small part of the page."""
    centred: Floats = points - np.median(points, axis=0)
    reach = np.hypot(*centred.T)
    if len(points) < 50:
        return centred
    rim = np.quantile(reach, 0.92)
    far = reach > rim
    centred[far] *= (rim * (1 + 0.3 * np.tanh((reach[far] / rim - 1) / 0.3)) / reach[far])[:, None]
    return centred


def _pack(pieces: list[Floats]) -> Floats:
    """Stack the pieces, largest first, in columns from left to right."""
    lows = np.array([piece.min(axis=0) for piece in pieces])
    boxes = np.array([piece.max(axis=0) for piece in pieces]) - lows + _GAP
    even_height = np.sqrt(boxes.prod(axis=1).sum() * PAGE[1] / PAGE[0])
    heights = np.maximum(even_height * np.array([1, 1.1, 1.25, 1.5]), boxes[:, 1].max())
    corners = min(
        (_in_columns(boxes, height) for height in heights),
        key=lambda corners: float(((corners + boxes).max(axis=0) / PAGE).max()),
    )
    moves = np.repeat(corners - lows, [len(piece) for piece in pieces], axis=0)
    packed: Floats = (np.concatenate(pieces) + moves) * [1, -1]
    return packed


def _in_columns(boxes: Floats, height: float) -> Floats:
    corners = []
    left = right = top = 0.0
    for width, box_height in boxes.tolist():
        if top + box_height > height:
            left, top = right, 0.0
        corners.append((left, top))
        top, right = top + box_height, max(right, left + width)
    return np.array(corners)
