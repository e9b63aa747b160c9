"""Direction and weights turned into the flow of a random walk, which is all the engine sees."""

from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from lpaf.core.network import Network, adjacency_of, cached_per_network, edges_of
from lpaf.support.arrays import Floats, Ints, read_only
from lpaf.support.errors import InputError
from lpaf.support.jit import hot_kernel, record_type
from lpaf.support.messages import quoted
from lpaf.support.prefetch import prefetch
from lpaf.support.unsigned import unsigned

FOLLOW_PROBABILITY = 0.85
"""How often a directed walk follows a link rather than teleporting; Infomap's default."""

MAX_MARKOV_TIME = 1000
"""Rounding errors in ΔL grow with the Markov time, and beyond this they could pass for gains."""

RATES = record_type([("enter", "f8"), ("exit", "f8"), ("flow", "f8")], align=True)
"""How often the walk enters, leaves and is inside a node or a community."""


class Flow(NamedTuple):
    """The rates of the nodes, and the links between them in CSR form.

    When two groups join, the flow between them in both directions leaves both their enter and
    their exit rate. So a link holds only that sum, and direction needs no code in the engine.
    """

    nodes: NDArray[Any]
    indptr: Ints
    neighbours: Ints
    links: Floats


@cached_per_network
def flow_of(network: Network) -> Flow:
    """Return the rates at which a random walk visits each node and follows each link."""
    if not network.directed:
        sources, targets, weights = edges_of(network)
        shares = weights / (weights.max(initial=0) or 1)  # sums of huge weights must not overflow
        shares /= 2 * shares.sum() - shares[sources == targets].sum() or 1
        return _build_flow(network.n_nodes, sources, targets, shares, shares)
    matrix = link_flows(network)
    # List each pair of nodes once, with the two directions' flows as one complex number.
    pairs = sparse.coo_array(sparse.triu(matrix, format="csr") + 1j * sparse.tril(matrix, -1).T)
    forth, back = pairs.data.real.copy(), pairs.data.imag.copy()
    ends = (read_only(each.astype(np.int32)) for each in pairs.coords)
    return _build_flow(network.n_nodes, next(ends), next(ends), forth, back)


def flow_at(network: Network, markov_time: float) -> Flow:
    """Return the flow with each link followed `markov_time` times as often. Nodes keep their flow.

    This is the linearisation of Kheirkhahzadeh, Lancichinetti and Rosvall (2016).
    """
    return scaled(flow_of(network), markov_time)


def scaled(flow: Flow, markov_time: float) -> Flow:
    if markov_time == 1:
        return flow
    nodes = flow.nodes.copy()
    nodes["enter"] *= markov_time
    nodes["exit"] *= markov_time
    # A link of no flow would pass for no link.
    links = np.maximum(markov_time * flow.links, np.finfo(float).smallest_subnormal)
    return flow._replace(nodes=nodes, links=links)


def checked_markov_time(value: Any) -> float:
    if isinstance(value, bool) or not (
        isinstance(value, Real) and 0 < float(value) <= MAX_MARKOV_TIME
    ):
        raise InputError(
            f"The Markov time must be a number above 0, up to {MAX_MARKOV_TIME:,}, "
            f"not {quoted(value)}."
        )
    return float(value)


def _build_flow(n_nodes: int, lower: Ints, higher: Ints, forth: Floats, back: Floats) -> Flow:
    """Build the `Flow` from sorted pairs of nodes and the flow each way between them.

    `forth` runs from the lower node to the higher one. For a self-loop, only `forth` counts.
    """
    indptr = np.zeros(n_nodes + 1, np.int64)
    _count_links(lower, higher, forth, back, indptr)
    n_links = indptr[-1]
    flow = Flow(np.zeros(n_nodes, RATES), indptr, np.empty(n_links, np.int32), np.empty(n_links))
    _fill_flow(lower, higher, forth, back, indptr.copy(), flow)
    return flow


@hot_kernel
def _count_links(lower: Ints, higher: Ints, forth: Floats, back: Floats, indptr: Ints) -> None:
    """Fill `indptr` with the start of each node's links, leaving out self-loops and zero flows."""
    for i in range(len(lower)):
        if lower[i] != higher[i] and forth[i] + back[i] > 0:
            indptr[unsigned(lower[i]) + 1] += 1
            indptr[unsigned(higher[i]) + 1] += 1
    for u in range(1, len(indptr)):
        indptr[u] += indptr[u - 1]


@hot_kernel
def _fill_flow(
    lower: Ints, higher: Ints, forth: Floats, back: Floats, free: Ints, flow: Flow
) -> None:
    """Fill in the links and the nodes' rates. `free` holds each node's next unused link slot."""
    for i in range(len(lower)):
        if i + 24 < len(lower):  # prefetch, since the higher ends are scattered in memory
            prefetch(free, higher[i + 24])
            prefetch(flow.nodes, higher[i + 12])
            prefetch(flow.neighbours, free[unsigned(higher[i + 12])])
            prefetch(flow.links, free[unsigned(higher[i + 12])])
        u, v = unsigned(lower[i]), unsigned(higher[i])
        if u == v:
            flow.nodes[u].flow += forth[i]  # a self-loop crosses no border
        elif forth[i] + back[i] > 0:
            for node, other, leaving, entering in (
                (u, v, forth[i], back[i]),
                (v, u, back[i], forth[i]),
            ):
                k = np.uint64(free[node])
                flow.neighbours[k], flow.links[k] = other, leaving + entering
                free[node] += 1
                flow.nodes[node].exit += leaving
                flow.nodes[node].enter += entering
                flow.nodes[node].flow += entering


def link_flows(network: Network) -> sparse.csr_array:
    """Return the share of the walk's steps that goes along each link, as a matrix."""
    matrix = adjacency_of(network)
    if not matrix.data.any():
        return matrix
    matrix.data /= matrix.data.max()  # sums of huge weights must not overflow
    matrix.eliminate_zeros()
    if network.directed:
        strength = matrix.sum(axis=1)
        out_degree = np.diff(matrix.indptr)
        matrix.data /= np.repeat(strength, out_degree)
        matrix.data *= np.repeat(_visit_rates(matrix, strength / strength.sum()), out_degree)
    matrix.data /= matrix.data.sum()
    return matrix


def _visit_rates(transitions: sparse.csr_array, teleport: Floats) -> Floats:
    """Solve r = 0.85 Pᵀ r + teleport as a series, whose terms shrink by 0.85 or more."""
    rates, term = teleport.copy(), teleport
    follow = FOLLOW_PROBABILITY * transitions.T
    while term.sum() > 1e-15:
        term = follow @ term
        rates += term
    return rates
