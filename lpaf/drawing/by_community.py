"""The layout by community: each has a round patch, in which its nodes are spread evenly."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from lpaf.core.flow import flow_of
from lpaf.core.network import Edges, Network, edges_of
from lpaf.drawing.force import stiffness, sum_at
from lpaf.drawing.members import facing, members_in_discs
from lpaf.drawing.patches import placed_patches
from lpaf.drawing.placement import Placement
from lpaf.support.arrays import Floats, Ints

MAX_OUTLINED = 5
MAX_LINKS = 1000
"""With more links between communities than this, only the strongest are drawn."""
MAX_INNER_EDGES = 200_000

_RIM = 0.68
"""The distance from a patch's outermost nodes to its edge, where nodes are 1 apart."""
_MAX_SPACING = 36
_MIN_SIDE_RATIO = 0.35


class CommunityLayout(NamedTuple):
    labels: Ints
    nodes: Placement
    patches: Placement
    spacings: Floats
    """The distance between neighbouring nodes in each patch."""
    links: Edges
    """The pairs of linked communities, with their edges' share of all weight."""
    largest: Ints
    """The communities to outline, by falling size and then by number."""
    side_scale: float
    """The scale of the small components at the side relative to the others, or 0 without any."""


def community_layout(network: Network, labels: Ints) -> CommunityLayout:
    """Lay out a network on the wide page. The labels must be 0, 1, … with none left out."""
    sizes = np.bincount(labels)
    u, v, weights = _links_of(network)
    between = links_between(network, labels)
    if not len(labels):
        nothing = Placement(np.empty((0, 2)), np.empty(0))
        return CommunityLayout(labels, nothing, nothing, np.empty(0), between, sizes, 0)
    inside, n = labels[u] == labels[v], len(labels)
    inner = symmetric(Edges(u[inside], v[inside], np.sqrt(stiffness(weights[inside]))), n)
    offsets = members_in_discs(inner, labels)
    radii = np.zeros(len(sizes))
    np.maximum.at(radii, labels, np.abs(offsets) + _RIM)
    largest = np.argsort(-sizes, kind="stable")[: min(MAX_OUTLINED, int((sizes > 1).sum()))]
    centres, scales, is_aside = placed_patches(
        symmetric(between, len(sizes)), radii, largest, _MAX_SPACING, _MIN_SIDE_RATIO
    )
    spans = centres[labels[v]] - centres[labels[u]]
    ways = spans / (np.abs(spans) + 1e-9)
    offsets = facing(offsets, labels, sum_at(u, ways, n) - sum_at(v, ways, n))
    points = centres[labels] + scales[labels] * offsets
    flow = flow_of(network).nodes["flow"]
    node_radii = scales[labels] * (0.29 + 0.17 * np.sqrt(flow / (flow.max() or 1)))
    return CommunityLayout(
        labels,
        Placement(np.column_stack([points.real, points.imag]), node_radii),
        Placement(np.column_stack([centres.real, centres.imag]), scales * radii),
        scales,
        between,
        largest,
        float(scales[is_aside].max(initial=0) / scales.max()),
    )


def links_between(network: Network, labels: Ints) -> Edges:
    """Return each pair of linked communities once, whichever way their edges run."""
    u, v, weights = _links_of(network)
    a, b = np.minimum(labels[u], labels[v]), np.maximum(labels[u], labels[v])
    shape = (int(labels.max(initial=0)) + 1,) * 2
    sums = sparse.csr_array((weights[a != b], (a[a != b], b[a != b])), shape=shape).tocoo()
    return Edges(sums.row, sums.col, sums.data / (weights.sum() or 1))


def strongest(links: Edges) -> np.typing.NDArray[np.bool_]:
    """Return which links to draw: all of a few, or else each community's strongest."""
    sources, targets, weights = links
    is_drawn = np.full(len(weights), len(weights) <= MAX_LINKS)
    order = np.argsort(-np.tile(weights, 2), kind="stable")
    firsts = np.unique(np.append(sources, targets)[order], return_index=True)[1]
    is_drawn[order[firsts] % max(len(weights), 1)] = True
    return is_drawn


def inner_edges_to_draw(network: Network, layout: CommunityLayout) -> Ints:
    """Return the edges inside those patches where, without zooming, they would not be a haze."""
    sources, targets, _ = edges_of(network)
    own = layout.labels[sources]
    is_inner = (own == layout.labels[targets]) & (sources != targets)
    counts = np.bincount(own[is_inner], minlength=len(layout.spacings))
    has_room = (layout.spacings >= 4) & (counts < 8 * layout.patches.radii)
    return np.flatnonzero(is_inner & has_room[own])


def symmetric(edges: Edges, n: int) -> sparse.csr_array:
    matrix = sparse.csr_array((edges.weights, (edges.sources, edges.targets)), shape=(n, n))
    return sparse.csr_array(matrix + matrix.T)


def _links_of(network: Network) -> Edges:
    """Return the edges that join two nodes, with weights scaled so that sums cannot overflow."""
    sources, targets, weights = edges_of(network)
    kept = (sources != targets) & (weights > 0)
    shares = np.maximum(weights[kept] / (weights.max(initial=0) or 1), 1e-100)
    return Edges(sources[kept], targets[kept], shares)
