"""Circles that fill a box without overlapping, with linked ones near each other."""

from itertools import combinations_with_replacement

import numpy as np
import scipy
from scipy import sparse

from lpaf.drawing.force import Points, stiffness, sum_at
from lpaf.drawing.matching import matched_sites
from lpaf.support.arrays import Floats, Ints

_MAX_FOR_ALL_PAIRS = 80
_LARGE_SHARE = 0.015
"""A circle with more of the area than this is placed before the others, which fill what is left."""
_ROUNDS_PER_SEARCH = 4


def packed_circles(
    start: Points, radii: Floats, links: sparse.csr_array, box: Floats, apart: Ints
) -> Points:
    """Return centres in a box around 0 that keep the rough arrangement of `start`.

    The circles in `apart` keep their distance from each other. Others may overlap slightly.
    """
    areas, half = radii**2, box / 2
    sites = _sites(half, 4 * len(radii) + 3000)
    centres = _spread(start, areas, sites, half)
    is_large = areas > _LARGE_SHARE * areas.sum()
    is_large[apart] = True
    large = np.flatnonzero(is_large)
    if 0 < len(large) < len(radii):
        among = links[large][:, large]
        kept = np.searchsorted(large, apart)
        centres[large] = _relaxed(centres[large], radii[large], among, half, kept, pull=0)
        for centre, radius in zip(centres[large], radii[large], strict=True):
            sites = sites[np.abs(sites - centre) > radius]
        centres[~is_large] = _spread(start[~is_large], areas[~is_large], sites, half)
    return _relaxed(centres, radii, links, half, apart, pull=0.5)


def room_around(centres: Points, radii: Floats) -> Floats:
    """Return a factor of at most 1 for each radius, with which no two circles overlap."""
    u, v = _close_pairs(centres, radii)
    ratios = np.abs(centres[v] - centres[u]) / (radii[u] + radii[v])
    room = np.ones(len(radii))
    np.minimum.at(room, np.append(u, v), np.tile(ratios, 2))
    return room


def _sites(half: Floats, n: int) -> Points:
    """Return about n points that evenly fill the box, except for its corners."""
    k = np.arange(n)
    x, y = 2 * (k + 0.5) / n - 1, 2 * (k * (np.sqrt(5) - 1) / 2 % 1) - 1
    sites: Points = (half[0] * x + 1j * half[1] * y)[x**4 + y**4 < 1]
    return sites


def _spread(points: Points, areas: Floats, sites: Points, half: Floats) -> Points:
    strips = np.array([max(1, round(np.sqrt(len(points) * half[0] / half[1])))])
    group, site_group = np.zeros(len(points), np.intp), np.zeros(len(sites), np.intp)
    spread = matched_sites(points, areas, group, sites, site_group, strips)
    # Circles that share a site could not be pushed apart.
    jittered: Points = spread + 1e-3 * np.exp(1j * np.arange(len(points)))
    return jittered


def _relaxed(
    centres: Points, radii: Floats, links: sparse.csr_array, half: Floats, apart: Ints, pull: float
) -> Points:
    """Pull linked circles together, less and less, while pushing overlapping ones apart."""
    n, masses, centres = len(radii), radii**2, centres.copy()
    upper = sparse.triu(links, 1).tocoo()
    a, b, springs = upper.row, upper.col, stiffness(upper.data)
    total = np.bincount(a, springs, n) + np.bincount(b, springs, n) + 1e-9
    first, second = (apart[ends] for ends in np.triu_indices(len(apart), 1))
    distance = np.maximum(radii[first] + radii[second], 0.5 * np.sqrt(half.prod()))
    x, y = np.maximum(half[:, None] - radii, 0)
    searched = radii + 0.6 * np.median(radii)
    rounds = int(np.clip(4e4 / n, 24, 72 if pull else 24))
    for done, strength in enumerate(pull * np.linspace(1, -0.5, rounds).clip(0)):
        if done % _ROUNDS_PER_SEARCH == 0:
            u, v = _close_pairs(centres, searched)
            wanted = np.append(radii[u] + radii[v], distance)
            u, v = np.append(u, first), np.append(v, second)
            yielding = masses[u] / (masses[u] + masses[v])
        if strength:
            span = centres[b] - centres[a]
            slack = 1 - (radii[a] + radii[b]) / (np.abs(span) + 1e-9)
            force = span * springs * slack.clip(0)
            move = (sum_at(a, force, n) - sum_at(b, force, n)) / total
            centres += strength * move / np.maximum(np.abs(move) / radii, 1)
        for _ in range(3):
            span = centres[v] - centres[u]
            length = np.abs(span) + 1e-9
            hit = np.flatnonzero(length < wanted)
            # A slight turn lets circles that lie on one line pass each other.
            push = span[hit] * (wanted[hit] / length[hit] - 1) * (0.8 + 0.02j)
            np.add.at(centres, v[hit], push * yielding[hit])
            np.add.at(centres, u[hit], push * (yielding[hit] - 1))
            centres.real.clip(-x, x, out=centres.real)
            centres.imag.clip(-y, y, out=centres.imag)
    return centres


def _close_pairs(centres: Points, radii: Floats) -> tuple[Ints, Ints]:
    """Return pairs of circles that include all that overlap."""
    if len(radii) <= _MAX_FOR_ALL_PAIRS:
        u, v = np.triu_indices(len(radii), 1)
        return u, v
    # One search with the largest radius would pair all small circles, so each size has its own.
    octave = np.log2(radii / radii.min()).astype(np.intp)
    points = np.column_stack([centres.real, centres.imag])
    classes = [np.flatnonzero(octave == each) for each in np.unique(octave)]
    trees = [scipy.spatial.KDTree(points[members], balanced_tree=False) for members in classes]
    firsts, seconds = [], []
    for p, q in combinations_with_replacement(range(len(classes)), 2):
        reach = radii[classes[p]].max() + radii[classes[q]].max()
        if p == q:
            i, j = trees[p].query_pairs(reach, output_type="ndarray").T
        else:
            found = trees[p].sparse_distance_matrix(trees[q], reach, output_type="ndarray")
            i, j = found["i"], found["j"]
        firsts.append(classes[p][i])
        seconds.append(classes[q][j])
    u, v = np.concatenate(firsts), np.concatenate(seconds)
    close = np.abs(centres[v] - centres[u]) < radii[u] + radii[v]
    return u[close], v[close]
