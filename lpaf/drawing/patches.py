"""A circle for each community: the main component in the middle, and small ones to its right."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from lpaf.drawing.circles import packed_circles, room_around
from lpaf.drawing.components import in_columns
from lpaf.drawing.force import Points, force_layout
from lpaf.drawing.members import disc_sites
from lpaf.drawing.page import WIDE_PAGE, landscape
from lpaf.support.arrays import Floats, Ints

_FILL, _SIDE_FILL = 0.66, 0.9
_SIDE_SHARE = 0.24
"""The small components are drawn smaller, if they may be, to fit this share of the page's width."""
_GUTTER = 22
_CLEARING = 16
_MAX_RIVALS = 6
"""This many components may stay out of the side for being nearly as large as the main one."""
_MAX_STRETCH = 1.35


class Patches(NamedTuple):
    centres: Points
    scales: Floats
    """The factor from each given radius to the one on the page."""
    is_aside: np.typing.NDArray[np.bool_]


def placed_patches(
    links: sparse.csr_array, radii: Floats, apart: Ints, most_scale: float, least_ratio: float = 1
) -> Patches:
    """Place circles on the wide page so that none overlap. The smallest radius should be about 1.

    The circles in `apart` are never put aside, and keep their distance from each other. The scale
    of the small components may fall to `least_ratio` times that of the others.
    """
    component = sparse.csgraph.connected_components(links, directed=False)[1]
    areas = np.bincount(component, radii**2)
    rivals = np.argsort(-areas, kind="stable")[:_MAX_RIVALS]
    is_aside = ~np.isin(component, [*rivals[areas[rivals] > areas.max() / 3], *component[apart]])
    is_main = component == rivals[0]
    # The main component has a box of its own, and the other large ones share the next.
    groups = [np.flatnonzero(each) for each in (is_main, ~is_main & ~is_aside) if each.any()]
    padded = 1.06 * radii + 0.45
    width, height = WIDE_PAGE - [_GUTTER * (len(groups) - 1 + is_aside.any()), 0]

    side = 0.0
    if is_aside.any():
        offsets, boxes, box_of = _clusters(component[is_aside], radii[is_aside])
        ratio = boxes.prod(axis=1).sum() / _SIDE_FILL / _area_for(padded[~is_aside])
        shares = [each / (1 + each) for each in (ratio * least_ratio**2, ratio)]
        side = width * min(float(np.clip(_SIDE_SHARE, *shares)), 0.8)

    # A clearing sets off the circles in `apart`, and gives their names some room.
    clearing = np.zeros(len(radii))
    clearing[apart] = _CLEARING
    scale = min(most_scale, height / 2 / padded.max())
    while True:
        reach = np.minimum(np.maximum(scale * padded, scale * radii + clearing), height / 2)
        widths = np.array([_width_for(reach[group], height) for group in groups])
        if widths.sum() <= width - side:
            break
        scale, clearing = 0.98 * scale, 0.9995 * clearing
    widths *= min((width - side) / widths.sum(), _MAX_STRETCH)

    centres, scales, left = np.zeros(len(radii), complex), np.full(len(radii), scale, float), 0.0
    for group, box in zip(groups, ([each, height] for each in widths), strict=True):
        among, kept = links[group][:, group], np.flatnonzero(np.isin(group, apart))
        start = _rough_layout(among, component[group])
        packed = packed_circles(start, reach[group], among, np.array(box), kept)
        packed = _stretched(packed, reach[group], np.array(box))
        room = room_around(packed, 1.02 * scale * radii[group])
        scales[group] *= np.minimum(room, np.quantile(room, 0.02, method="lower"))
        centres[group] = packed + left - (packed.real - reach[group]).min()
        left = (centres[group].real + reach[group]).max() + _GUTTER
    if side:
        corners, scales[is_aside] = _in_rows(boxes, side, scale)
        centres[is_aside] = left + corners[box_of] + scales[is_aside] * offsets
    low, high = (centres.real - scales * radii).min(), (centres.real + scales * radii).max()
    return Patches(centres + (WIDE_PAGE[0] - low - high + 1j * height) / 2, scales, is_aside)


def _area_for(radii: Floats) -> float:
    return float(np.pi * (radii**2).sum() / _FILL)


def _width_for(radii: Floats, height: float) -> float:
    """Return the width of a box that holds the circles, the largest two of them in any case."""
    largest = np.sort(radii)[-2:]
    both = largest.sum()
    staggered = both + np.sqrt(max(both**2 - (height - both) ** 2, 0))
    return float(max(_area_for(radii) / height, 2 * largest[-1], staggered))


def _rough_layout(links: sparse.csr_array, component: Ints) -> Points:
    """Lay out each component by force, one below the other."""
    points = np.zeros(len(component), complex)
    for rank, each in enumerate(np.unique(component)):
        members = np.flatnonzero(component == each)
        rounds = int(np.clip(5000 / len(members), 30, 100))
        own = landscape(force_layout(links[members][:, members], rounds)) @ [1, 1j]
        points[members] = own / (np.abs(own).max() or 1) - 3j * rank
    return points


def _stretched(centres: Points, radii: Floats, box: Floats) -> Points:
    """Centre the circles on 0, and move them apart along each axis until they fill the box."""
    axes = []
    for values, side in zip((centres.real, centres.imag), box, strict=True):
        centred = values - ((values - radii).min() + (values + radii).max()) / 2
        room = (side / 2 - radii) / np.maximum(np.abs(centred), 1e-9)
        axes.append(centred * np.clip(room.min(), 1, _MAX_STRETCH))
    stretched: Points = axes[0] + 1j * axes[1]
    return stretched


def _clusters(component: Ints, radii: Floats) -> tuple[Points, Floats, Ints]:
    """Gather each component's circles in a box.

    Return the circles' offsets from its top left corner, the boxes' sizes, and each circle's box.
    """
    _, box_of, counts = np.unique(component, return_inverse=True, return_counts=True)
    order, firsts = np.lexsort((-radii, box_of)), counts.cumsum() - counts
    sites, box = disc_sites(counts)
    own = radii[order]
    second = own[firsts + (counts > 1)]
    sites *= (own[firsts] + second + 0.5)[box]
    points, reach = np.column_stack([sites.real, sites.imag]), 1.08 * own[:, None] + 0.2
    low = np.minimum.reduceat(points - reach, firsts)
    high = np.maximum.reduceat(points + reach, firsts)
    offsets = np.empty(len(radii), complex)
    offsets[order] = sites - (low[:, 0] + 1j * high[:, 1])[box]
    return offsets, high - low, box_of


def _in_rows(boxes: Floats, width: float, most_scale: float) -> tuple[Points, float]:
    """Return the top left corners of the boxes, tallest first, in rows about y = 0; and a scale."""
    order = np.lexsort((-boxes[:, 0], -boxes[:, 1].round(6)))
    page_height = WIDE_PAGE[1]
    scale = min(most_scale, np.sqrt(width * page_height / boxes.prod(axis=1).sum()))
    scale = min(scale, max(width, _GUTTER / 2) / boxes[:, 0].max())
    while True:
        down, across = in_columns(boxes[order, ::-1], width / scale).T
        height = scale * (down + boxes[order, 1]).max()
        if height <= page_height:
            break
        scale *= min(0.99, np.sqrt(page_height / height))
    corners = np.empty(len(boxes), complex)
    corners[order] = scale * (across - 1j * down) + 0.5j * height
    return corners, scale
