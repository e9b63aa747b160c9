"""Alternative layouts: known groups as circles or discs, and one circle for each community."""

import numpy as np

from lpaf.core.network import Network
from lpaf.drawing.by_community import links_between, symmetric
from lpaf.drawing.components import sunflower
from lpaf.drawing.page import PAGE, fitted
from lpaf.drawing.patches import placed_patches
from lpaf.drawing.placement import Placement, separated
from lpaf.support.arrays import Floats, Ints


def in_circles(placement: Placement, groups: Ints, labels: Ints) -> Placement:
    """Put each group on its own circle near its current position, with nodes sorted by label."""
    points, sizes = placement.points, np.bincount(groups)
    pitch = 2.25 * float(np.median(placement.radii))
    # A ring's area grows with the square of its node count, so large groups need smaller nodes.
    for _ in range(60):
        rings = np.where(sizes > 1, pitch / (2 * np.sin(np.pi / np.maximum(sizes, 2))), 0)
        reach = rings + 0.6 * pitch
        if np.pi * (reach**2).sum() < 0.5 * PAGE.prod() and 2 * reach.max() < min(
            PAGE[1], PAGE[0] / min(len(sizes), 3)
        ):
            break
        pitch *= 0.93
    centres = separated(_centres(points, groups, np.ones(len(points)), reach.max()), reach, gap=16)
    order = np.lexsort((labels, groups))
    position_on_ring = np.empty(len(order))
    position_on_ring[order] = np.arange(len(order)) - (sizes.cumsum() - sizes)[groups[order]]
    angles = 2 * np.pi * position_on_ring / sizes[groups]
    around = rings[groups, None] * np.column_stack([np.sin(angles), np.cos(angles)])
    return Placement(centres[groups] + around, np.full(len(points), max(pitch / 2.25, 2)))


def as_islands(groups: Ints) -> Floats:
    """Lay out each group as a disc, and the discs in rows, ignoring the edges."""
    sizes = np.bincount(groups)
    columns = max(4, int(np.ceil(np.sqrt(len(sizes) * PAGE[0] / PAGE[1]))))
    pitch, points = 1.25 * np.sqrt(sizes.max()), np.empty((len(groups), 2))
    for group, size in enumerate(sizes.tolist()):
        row, column = divmod(group, columns)
        zigzag = (0.9 if len(sizes) <= 4 else 0.5) * (column % 2)
        points[groups == group] = sunflower(size) + pitch * np.array([column, -row - zigzag])
    return points


def as_map(placement: Placement, labels: Ints, flows: Floats) -> Placement:
    """Place a circle for each community near its nodes, its area proportional to flow."""
    shares = np.bincount(labels, flows)
    area = min(0.13 * PAGE.prod() / (shares.sum() or 1), np.pi * 60**2 / (shares.max() or 1))
    radii = np.maximum(np.sqrt(area * shares / np.pi), 4)
    centres = _centres(placement.points, labels, flows + 1e-12, radii.max())
    return Placement(separated(centres, radii, gap=min(30, 300 / np.sqrt(len(radii)))), radii)


def as_packed_map(network: Network, labels: Ints, flows: Floats) -> Placement:
    """Place a circle for each of any number of communities on the wide page, by their links."""
    shares = np.bincount(labels, flows)
    radii = np.maximum(1.5 * np.sqrt(shares / (shares.mean() or 1)), 0.3)
    links = symmetric(links_between(network, labels), len(radii))
    centres, scales, _ = placed_patches(links, radii, labels[:0], most_scale=100 / radii.max())
    return Placement(np.column_stack([centres.real, centres.imag]), scales.min() * radii)


def _centres(points: Floats, labels: Ints, weights: Floats, margin: float) -> Floats:
    sums = np.column_stack([np.bincount(labels, weights * axis) for axis in points.T])
    return fitted(sums / np.bincount(labels, weights)[:, None], min(margin, PAGE[1] / 2 - 1))
