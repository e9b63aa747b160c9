"""Spreading points evenly over given sites, so that neighbours stay neighbours."""

import numpy as np

from lpaf.drawing.force import Points
from lpaf.support.arrays import Floats, Ints


def matched_sites(
    points: Points, areas: Floats, groups: Ints, sites: Points, site_groups: Ints, strips: Ints
) -> Points:
    """Return a site for each point, from the sites of its group, with room for its area.

    Points and sites are cut into `strips[group]` upright strips of equal area, and paired from the
    bottom of each strip to its top. As many equal points as sites get one site each.
    """
    first = strips.cumsum() - strips

    def strip_of(places: Points, areas: Floats, groups: Ints) -> Ints:
        within = (_share_before(places.real, areas, groups) * strips[groups]).astype(np.intp)
        strip: Ints = first[groups] + within
        return strip

    strip = strip_of(points, areas, groups)
    site_strip = strip_of(sites, np.ones(len(sites)), site_groups)
    counts = np.bincount(site_strip, minlength=strips.sum())
    within = (_share_before(points.imag, areas, strip) * counts[strip]).astype(np.intp)
    ordered = sites[order_within(site_strip, sites.imag)]
    matched: Points = ordered[(counts.cumsum() - counts)[strip] + within]
    return matched


def order_within(groups: Ints, values: Floats) -> Ints:
    """Return the order by group and then by value. One sort is much quicker than `lexsort`."""
    shares = (values - values.min()) / (np.ptp(values) or 1)
    return np.argsort(groups + shares / 2, kind="stable")


def _share_before(values: Floats, areas: Floats, groups: Ints) -> Floats:
    """Return the share of its group's area that lies before the middle of each item."""
    order, totals = order_within(groups, values), np.bincount(groups, areas)
    before = np.empty(len(values))
    before[order] = areas[order].cumsum() - areas[order] / 2
    shares: Floats = (before - (totals.cumsum() - totals)[groups]) / totals[groups]
    return shares.clip(0, 1 - 1e-12)
