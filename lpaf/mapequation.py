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

from lpaf.arrays import Floats, Ints
from lpaf.flow import RATES, Flow
from lpaf.jit import kernel

TOLERANCE = 1e-12
"""Two values of ΔL this close are a tie, and a gain this small is none: it may be rounding."""

# With the rates first, Numba would take this for a subtype of RATES, and warn.
COMMUNITY = np.dtype([("term", "f8"), *RATES.descr], align=True)


class Community(NamedTuple):
    """A community as it would be after a change; the fields of `COMMUNITY`."""

    enter: float
    exit: float
    flow: float
    term: float


@kernel
def plogp(x: float) -> float:
    return x * math.log2(x) if x > 0 else 0.0


@kernel
def community(enter: float, exit: float, flow: float) -> Community:
    # Undirected, the two rates are equal, which saves a logarithm.
    borders = 2 * plogp(exit) if enter == exit else plogp(enter) + plogp(exit)
    return Community(enter, exit, flow, plogp(exit + flow) - borders)


@kernel
def joined(group: Any, other: Any, link: float) -> Community:
    """`group` together with a node or community, given the flow between them both ways."""
    return community(
        group.enter + other.enter - link, group.exit + other.exit - link, group.flow + other.flow
    )


@kernel
def without(group: Any, node: Any, link: float) -> Community:
    """`group` less a node, given the flow between the node and the rest both ways."""
    return community(
        group.enter - node.enter + link, group.exit - node.exit + link, group.flow - node.flow
    )


@kernel
def move_delta(total_enter: float, old: Any, left: Community, new: Any, grown: Community) -> float:
    """ΔL of a move that turns `old` into `left` and `new` into `grown`."""
    entering = (left.enter - old.enter) + (grown.enter - new.enter)
    terms = (left.term - old.term) + (grown.term - new.term)
    return float(plogp(total_enter + entering) - plogp(total_enter) + terms)


@kernel
def merge_delta(total_enter: float, a: Any, b: Any, link: float) -> float:
    """ΔL of merging communities `a` and `b`, given the flow between them both ways."""
    terms = joined(a, b, link).term - a.term - b.term
    return float(plogp(total_enter - link) - plogp(total_enter) + terms)


@kernel
def fill_move_deltas(
    communities: NDArray[Any], node: Any, own: int, link_to: Floats, deltas: Floats
) -> None:
    """ΔL of the node's move to each other community, given its links to each."""
    total_enter = 0.0
    for row in communities:
        total_enter += row.enter
    left = without(communities[own], node, link_to[own])
    for label, target in enumerate(communities):
        if label != own:
            grown = joined(target, node, link_to[label])
            deltas[label] = move_delta(total_enter, communities[own], left, target, grown)


@kernel
def store(row: Any, value: Community) -> None:
    row.enter, row.exit, row.flow, row.term = value


def tally(flow: Flow, labels: Ints) -> NDArray[Any]:
    """The `COMMUNITY` of each label from scratch. Labels are below the number of nodes."""
    communities = np.zeros(len(labels), COMMUNITY)
    _tally(flow, labels.astype(np.int32), communities)  # one type, so one compilation
    return communities


@kernel
def _tally(flow: Flow, labels: Ints, communities: NDArray[Any]) -> None:
    for u in range(len(labels)):
        node, row = flow.nodes[u], communities[labels[u]]
        crossing = 0.0
        for k in range(flow.indptr[u], flow.indptr[u + 1]):
            if labels[flow.neighbours[k]] != labels[u]:
                crossing += flow.links[k]
        # Links give enter + exit, and flow inside the community cancels out of enter − exit.
        surplus = node.enter - node.exit
        row.enter += (crossing + surplus) / 2
        row.exit += (crossing - surplus) / 2
        row.flow += node.flow
    for row in communities:
        store(row, community(row.enter, row.exit, row.flow))


def codelength(flow: Flow, communities: NDArray[Any]) -> float:
    """L in bits."""
    index = sum_plogp(communities["enter"].sum(keepdims=True))
    return max(0.0, index + float(communities["term"].sum()) - sum_plogp(flow.nodes["flow"]))


def index_codelength(communities: NDArray[Any]) -> float:
    """The index codebook's part of L."""
    entries = communities["enter"]
    return max(0.0, sum_plogp(entries.sum(keepdims=True)) - sum_plogp(entries))


def sum_plogp(values: Floats) -> float:
    positive = values[values > 0]
    return float((positive * np.log2(positive)).sum())
