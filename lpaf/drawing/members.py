"""The nodes of each community in a disc of their own, all communities at once."""

import numpy as np
from scipy import sparse

from lpaf.drawing.force import Points, sum_at
from lpaf.drawing.matching import matched_sites, order_within
from lpaf.support.arrays import Floats, Ints

_MAX_IN_RING, _MAX_AROUND_ONE = 6, 9
_ROUNDS = 4


def disc_sites(sizes: Ints) -> tuple[Points, Ints]:
    """Return sites at least 1 apart that fill a disc around 0 for each size, and their discs."""
    disc = np.repeat(np.arange(len(sizes)), sizes)
    n, k = sizes[disc], np.arange(len(disc)) - (sizes.cumsum() - sizes)[disc]
    in_ring = n - (n > _MAX_IN_RING)
    radius = np.where((k < in_ring) & (n > 1), 0.5 / np.sin(np.pi / np.maximum(in_ring, 2)), 0)
    ring = radius * np.exp(2j * np.pi * k / in_ring)
    sunflower = 0.65 * np.sqrt(k + 0.5) * np.exp(1j * k * np.pi * (3 - np.sqrt(5)))
    return np.where(n <= _MAX_AROUND_ONE, ring, sunflower), disc


def members_in_discs(inner: sparse.csr_array, labels: Ints) -> Points:
    """Return each node's offset from its community's centre, with linked nodes near each other.

    `inner` is the symmetric weight matrix of the edges inside communities.
    """
    sizes, ones = np.bincount(labels), np.ones(len(labels))
    sites, discs = disc_sites(sizes)
    strips = np.round(np.sqrt(sizes)).astype(np.intp)
    strength = inner.sum(axis=1)
    walk = sparse.diags_array(1 / np.maximum(strength, 1e-300)) @ inner
    points = _rough_layout(inner, labels)
    for _ in range(_ROUNDS):
        for _ in range(2):
            points = 0.4 * points + 0.6 * (walk @ points)
        points = matched_sites(points, ones, labels, sites, discs, strips)
    return points


def facing(offsets: Points, labels: Ints, pulls: Points) -> Points:
    """Turn each disc so that its nodes lie as far as they can in the direction of their pull."""
    turns = sum_at(labels, pulls * offsets.conj(), int(labels.max()) + 1)
    turned: Points = offsets * np.exp(1j * np.angle(turns))[labels]
    return turned


def _rough_layout(inner: sparse.csr_array, labels: Ints) -> Points:
    """Place the nodes by their distances from two pairs of members that lie far apart."""
    last = np.bincount(labels).cumsum() - 1

    def hops_from_highest(scores: Floats) -> Floats:
        pivots = order_within(labels, scores)[last]
        hops = sparse.csgraph.dijkstra(inner, indices=pivots, unweighted=True, min_only=True)
        return np.where(np.isfinite(hops), hops, 0)

    left = hops_from_highest(hops_from_highest(inner.sum(axis=1)))
    right = hops_from_highest(left)
    bottom = hops_from_highest(np.minimum(left, right))
    top = hops_from_highest(bottom + np.minimum(left, right))
    jitter = np.random.default_rng(0).uniform(-0.1, 0.1, (len(labels), 2)) @ [1, 1j]
    return np.asarray(left - right + 1j * (bottom - top) + jitter, complex)
