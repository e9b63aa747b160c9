"""The lines between communities' patches: bold among the largest, and quiet elsewhere."""

from typing import NamedTuple

import numpy as np

from lpaf.drawing.by_community import MAX_LINKS, CommunityLayout, strongest
from lpaf.drawing.force import Points
from lpaf.drawing.page import off_wide_page
from lpaf.drawing.palette import LINK, PALE_LINK
from lpaf.support.arrays import Floats, Ints

_BENDS = (0, 0.15, -0.15, 0.3, -0.3, 0.5, -0.5, 0.75, -0.75)
_MAX_DETOURS = 40
_MIN_RADIUS_TO_AVOID = 30


class Curve(NamedTuple):
    ends: tuple[int, int]
    points: Points
    width: float


class Lines(NamedTuple):
    bold: list[Curve]
    """The links between two outlined communities, the heaviest last."""
    detours: list[Curve]
    """The quiet links that, if straight, would seem to join two outlined communities."""
    straight: Floats
    """Each link's width as a quiet, straight line, or 0 if it is not drawn as one."""
    grey: str


def link_lines(layout: CommunityLayout) -> Lines:
    """Return how to draw the links. The more there are, the thinner and paler the quiet ones."""
    (sources, targets, weights), widths = layout.links, link_widths(layout)
    bold = np.flatnonzero(is_bold(layout))
    is_quiet = strongest(layout.links) & ~is_bold(layout)
    straight = is_quiet * widths * np.clip(np.sqrt(400 / max(is_quiet.sum(), 1)), 0.25, 0.9)

    def curve(link: int, width: float) -> Curve:
        ends = int(sources[link]), int(targets[link])
        return Curve(ends, _route(layout, *ends), float(width))

    misleading = _misleading(layout, np.flatnonzero(is_quiet))[:_MAX_DETOURS]
    detours = [curve(link, straight[link]) for link in misleading]
    straight[misleading] = 0
    is_dense = len(weights) > min(MAX_LINKS, 3 * len(layout.spacings))
    return Lines(
        [curve(link, 1.4 + 0.7 * widths[link]) for link in bold[weights[bold].argsort()]],
        detours,
        straight,
        PALE_LINK if is_dense else LINK,
    )


def link_widths(layout: CommunityLayout) -> Floats:
    """Return each link's width, from 1 to 5, growing with the square root of its weight."""
    roots = np.sqrt(layout.links.weights)
    least, most = roots.min(initial=1), roots.max(initial=0)
    widths: Floats = 1 + 4 * (roots - least) / max(most - least, 2 * least)
    return widths


def is_bold(layout: CommunityLayout) -> np.typing.NDArray[np.bool_]:
    sources, targets, _ = layout.links
    return np.isin(sources, layout.largest) & np.isin(targets, layout.largest)


def _misleading(layout: CommunityLayout, links: Ints) -> Ints:
    """Return the links that leave one outlined patch and pass through another, unlinked one."""
    (sources, targets, _), largest = layout.links, layout.largest
    centres, bold = layout.patches.points @ [1, 1j], is_bold(layout)
    a, b = sources[links], targets[links]
    is_misleading = np.zeros(len(links), bool)
    for k in largest:
        partners = [*targets[bold & (sources == k)], *sources[bold & (targets == k)]]
        strangers = np.setdiff1d(largest, [k, *partners])
        # In these coordinates, a link runs from 0 to 1.
        span = centres[b] - centres[a]
        centre = (centres[k] - centres[a]) / span
        distance = np.abs((centre - centre.real.clip(0, 1)) * span)
        leaves_one = np.isin(a, strangers) | np.isin(b, strangers)
        is_misleading |= leaves_one & (distance < layout.patches.radii[k] + 2)
    return links[is_misleading]


def _route(layout: CommunityLayout, a: int, b: int) -> Points:
    """Return a curve from rim to rim, bent if that keeps it off other large patches."""
    centres, radii = layout.patches.points @ [1, 1j], layout.patches.radii
    large = np.union1d(layout.largest, np.flatnonzero(radii > _MIN_RADIUS_TO_AVOID))
    others = np.setdiff1d(large, [a, b])
    is_outlined = np.isin(others, layout.largest)

    def intrusion(points: Points) -> float:
        depths = radii[others] + 14 * is_outlined - np.abs(points[:, None] - centres[others])
        crossing = depths.clip(0).sum(axis=0) @ np.where(is_outlined, 1, 0.2)
        return float(crossing + 10 * off_wide_page(points).sum())

    ends = centres[[a, b]].astype(complex)
    return min((_arc(ends, radii[[a, b]], bend) for bend in _BENDS), key=intrusion)


def _arc(centres: Points, radii: Floats, bend: float) -> Points:
    """Return points on a quadratic Bézier curve between two circles' rims."""
    span = centres[1] - centres[0]
    control = centres.mean() + 1j * bend * span
    if (np.abs(control - centres) < radii).any():  # a circle is so large that it covers the middle
        ways = np.exp(1j * (np.angle(span) + np.array([bend, np.pi - bend])))
        control = (centres + radii * ways).mean()
    start, end = centres + radii * np.exp(1j * np.angle(control - centres))
    t = np.linspace(0, 1, 33)
    points: Points = (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end
    return points
