"""Direction and weights turned into the flow of a random walk, which is all the engine sees."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from lpaf.arrays import Floats, Ints
from lpaf.network import Network, adjacency_of, per_network

FOLLOW_PROBABILITY = 0.85
"""How often a directed walk follows a link rather than teleporting; Infomap's default."""

RATES = np.dtype([("enter", "f8"), ("exit", "f8"), ("flow", "f8")], align=True)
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


@per_network
def flow_of(network: Network) -> Flow:
    matrix = link_flows(network)
    nodes = np.zeros(network.n_nodes, RATES)
    nodes["flow"] = matrix.sum(axis=0)
    matrix = matrix - sparse.diags_array(matrix.diagonal())  # a self-loop crosses no border
    nodes["enter"] = matrix.sum(axis=0)
    nodes["exit"] = matrix.sum(axis=1) if network.directed else nodes["enter"]
    both_ways = sparse.csr_array(matrix + matrix.T if network.directed else 2 * matrix)
    both_ways.eliminate_zeros()
    both_ways.sort_indices()
    indptr, neighbours = both_ways.indptr.astype(np.int64), both_ways.indices.astype(np.int32)
    return Flow(nodes, indptr, neighbours, both_ways.data)


def link_flows(network: Network) -> sparse.csr_array:
    """The share of the walk's steps that goes along each link."""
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
