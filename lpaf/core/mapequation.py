"""The map equation L, and how it changes when a node moves or two communities merge.

With f(x) = x log₂ x, a sum over communities for enter, exit and flow, and over nodes for p:

    L = f(Σ enter) − Σ f(enter)  +  Σ f(exit + flow) − Σ f(exit) − Σ f(p)
        └── index codebook ───┘     └───────── module codebooks ────────┘

So L is f(Σ enter), plus one term for each community, minus a constant. A change to the partition
touches only f(Σ enter) and the terms of two communities.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import RATES, Flow
from lpaf.support.arrays import Floats, Ints, aligned_zeros
from lpaf.support.jit import hot_kernel, record_type
from lpaf.support.unsigned import links_of, unsigned

TOLERANCE = 1e-12
"""Values of ΔL this close are a tie, and a gain this small is ignored, since it may be rounding."""

# With the rates first, Numba would take this for a subtype of RATES, and warn.
COMMUNITY = record_type([("term", "f8"), *RATES.descr], align=True)


class Community(NamedTuple):
    """A community as it would be after a change; the fields of `COMMUNITY`."""

    enter: float
    exit: float
    flow: float
    term: float


@hot_kernel
def plogp(x: float) -> float:
    """Return f(x) = x log₂ x, or 0 if x is not positive."""
    return x * math.log2(x) if x > 0 else 0.0


@hot_kernel
def community(enter: float, exit: float, flow: float) -> Community:
    """Return a community with these rates, and its term of L."""
    # In an undirected network the two rates are equal, which saves a logarithm.
    borders = 2 * plogp(exit) if enter == exit else plogp(enter) + plogp(exit)
    return Community(enter, exit, flow, plogp(exit + flow) - borders)


@hot_kernel
def joined(group: Any, other: Any, link: float) -> Community:
    """Return `group` joined with a node or community; `link` is the two-way flow between them."""
    return community(
        group.enter + other.enter - link, group.exit + other.exit - link, group.flow + other.flow
    )


@hot_kernel
def without(group: Any, node: Any, link: float) -> Community:
    """Return `group` less a node; `link` is the two-way flow between the node and the rest."""
    return community(
        group.enter - node.enter + link, group.exit - node.exit + link, group.flow - node.flow
    )


@hot_kernel
def move_delta(total_enter: float, old: Any, left: Community, new: Any, grown: Community) -> float:
    """Return ΔL of a move that turns `old` into `left` and `new` into `grown`."""
    entering = (left.enter - old.enter) + (grown.enter - new.enter)
    terms = (left.term - old.term) + (grown.term - new.term)
    return float(plogp(total_enter + entering) - plogp(total_enter) + terms)


@hot_kernel
def merge_delta(total_enter: float, a: Any, b: Any, link: float) -> float:
    """Return ΔL of merging `a` and `b`; `link` is the two-way flow between them."""
    terms = joined(a, b, link).term - a.term - b.term
    return float(plogp(total_enter - link) - plogp(total_enter) + terms)


@hot_kernel
def fill_move_deltas(
    communities: NDArray[Any], node: Any, own: int, link_to: Floats, deltas: Floats
) -> None:
    """Fill `deltas` with ΔL of moving the node to each other community, given its links to each."""
    total_enter = 0.0
    for row in communities:
        total_enter += row.enter
    left = without(communities[own], node, link_to[own])
    for label, target in enumerate(communities):
        if label != own:
            grown = joined(target, node, link_to[label])
            deltas[label] = move_delta(total_enter, communities[own], left, target, grown)


@hot_kernel
def store(row: Any, value: Community) -> None:
    row.enter, row.exit, row.flow, row.term = value


@hot_kernel
def apply_move(old: Any, left: Community, new: Any, grown: Community) -> float:
    """Update the two communities of a move, and return the change in Σ enter."""
    entering = (left.enter - old.enter) + (grown.enter - new.enter)
    store(old, left)
    store(new, grown)
    return float(entering)


def tally(flow: Flow, labels: Ints) -> NDArray[Any]:
    """Compute the rates and the term of each community from scratch, as an array of `COMMUNITY`.

    The array is indexed by label, and labels must be below the number of nodes.
    """
    communities = aligned_zeros(len(labels), COMMUNITY)
    _tally(flow, labels.astype(np.int32), communities)  # one dtype, so Numba compiles it once
    return communities


def tally_alone(flow: Flow) -> NDArray[Any]:
    """Return what `tally` would for every node alone, without reading the links."""
    communities = aligned_zeros(len(flow.nodes), COMMUNITY)
    _tally_alone(flow, communities)
    return communities


@hot_kernel
def _tally_alone(flow: Flow, communities: NDArray[Any]) -> None:
    for u, node in enumerate(flow.nodes):
        store(communities[u], community(node.enter, node.exit, node.flow))


@hot_kernel
def _tally(flow: Flow, labels: Ints, communities: NDArray[Any]) -> None:
    for u in range(len(labels)):
        node, rates = flow.nodes[u], communities[unsigned(labels[u])]
        crossing = 0.0
        for k in links_of(flow.indptr, u):
            crossing += flow.links[k] * (labels[unsigned(flow.neighbours[k])] != labels[u])
        # Links give enter + exit, and flow inside the community cancels out of enter − exit.
        surplus = node.enter - node.exit
        rates.enter += (crossing + surplus) / 2
        rates.exit += (crossing - surplus) / 2
        rates.flow += node.flow
    for rates in communities:
        store(rates, community(rates.enter, rates.exit, rates.flow))


def codelength(flow: Flow, communities: NDArray[Any]) -> float:
    """Return L in bits per step, given the communities from `tally`."""
    index = sum_plogp(communities["enter"].sum(keepdims=True))
    return max(0.0, index + float(communities["term"].sum()) - sum_plogp(flow.nodes["flow"]))


def index_slope(total_enter: float) -> float:
    """Return the derivative of f at Σ enter."""
    return math.log2(math.e * total_enter) if total_enter > 0 else 0.0


def index_codelength(communities: NDArray[Any]) -> float:
    """Return the index codebook's part of L, in bits per step."""
    entries = communities["enter"]
    return max(0.0, sum_plogp(entries.sum(keepdims=True)) - sum_plogp(entries))


def sum_plogp(values: Floats) -> float:
    """Return the sum of x log₂ x over the positive values."""
    positive = values[values > 0]
    return float((positive * np.log2(positive)).sum())


def each_plogp(values: Floats) -> Floats:
    """Return x log₂ x for each value, or 0 where it is not positive."""
    return values * np.log2(np.where(values > 0, values, 1))
