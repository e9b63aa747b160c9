"""The states of a walk on overlapping communities: one for each node and community of that node.

A walker keeps its community when it steps to a node that belongs to it. Otherwise it switches to
one of that node's communities, each as likely. A state's share is its part of the flow into its
node, and it sends the same part of the flow along each link out.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from lpaf.core.mapequation import sum_plogp
from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import hot_kernel, record_type

NODE = record_type(
    [
        *[(name, "f8") for name in ("flow", "enter", "exit")],
        *[(name, "i8") for name in ("first", "end")],  # its range of states
        *[(name, "?") for name in ("is_changed", "is_queued")],
    ],
    align=True,
)
STATE = record_type(
    [
        ("community", "i8"),
        ("share", "f8"),
        ("change", "f8"),  # what a trial adds to the share
        ("pending", "f8"),  # the part of that which is not yet passed on
        *[(name, "i8") for name in ("node", "next")],  # its place in the queue of a search
        ("is_listed", "?"),
    ],
    align=True,
)
MODULE = record_type(
    [
        *[(name, "f8") for name in ("enter", "exit", "flow")],
        *[(name, "f8") for name in ("more_enter", "more_exit", "more_flow")],  # in a trial
        *[(name, "f8") for name in ("carried", "kept")],  # on the links of the node at hand
        ("is_changed", "?"),
    ],
    align=True,
)
TOTALS = record_type(
    [("enter", "f8"), *[(name, "i8") for name in ("n_states", "n_nodes", "n_modules", "work")]]
)
"""Σ enter; the states in use; the nodes and modules that a trial changed; the links visited."""

WORK_PER_CALL = 2_000_000
"""Kernels return after visiting about this many links, so that the search can be interrupted."""
_PRECISION = 1e-14
_MAX_SWEEPS = 2000


class Links(NamedTuple):
    """Each node's links one way, in CSR form and without self-loops."""

    indptr: Ints
    ends: Ints
    flows: Floats


class States(NamedTuple):
    """A walk on overlapping communities, and a trial's buffers. Rates are at Markov time 1."""

    nodes: NDArray[Any]
    states: NDArray[Any]
    modules: NDArray[Any]
    totals: NDArray[Any]
    incoming: Links
    outgoing: Links
    markov_time: float
    changed_nodes: Ints
    changed_modules: Ints
    queue: Ints
    met: Ints
    """The communities that `gather` found."""


def states_of(link_flows: sparse.csr_array, labels: Ints, markov_time: float) -> States:
    """Return the states of a partition, one for each node. `settle` then gives their rates."""
    n, n_modules = len(labels), int(labels.max(initial=-1)) + 1
    between = sparse.csr_array(link_flows - sparse.diags_array(link_flows.diagonal()))
    between.eliminate_zeros()
    nodes, states, totals = np.zeros(n, NODE), np.zeros(2 * n, STATE), np.zeros(1, TOTALS)
    nodes["flow"] = link_flows.sum(axis=0)
    nodes["enter"], nodes["exit"] = between.sum(axis=0), between.sum(axis=1)
    nodes["first"], nodes["end"] = np.arange(n), np.arange(n) + 1
    states["community"][:n], states["share"][:n], totals["n_states"] = labels, 1, n
    incoming, outgoing = (
        Links(each.indptr.astype(np.int64), each.indices.astype(np.int32), each.data)
        for each in (between.T.tocsr(), between)
    )
    lists = (np.zeros(size, np.int64) for size in (n, n_modules, n, n_modules))
    modules = np.zeros(n_modules, MODULE)
    return States(nodes, states, modules, totals, incoming, outgoing, float(markov_time), *lists)


def with_room(walk: States) -> States:
    """Return the states with room for any node to move to the end, with one more community."""
    if walk.totals["n_states"][0] + len(walk.modules) < len(walk.states):
        return walk
    return walk._replace(states=np.concatenate([walk.states, np.zeros_like(walk.states)]))


def listed_states(walk: States) -> tuple[Ints, NDArray[Any]]:
    """Return the node of each state, and the states, in node order."""
    first, sizes = walk.nodes["first"], walk.nodes["end"] - walk.nodes["first"]
    owners = np.arange(len(sizes)).repeat(sizes)
    return owners, walk.states[(first - sizes.cumsum() + sizes)[owners] + np.arange(len(owners))]


def codelength(walk: States) -> float:
    """Return the map equation of settled states, in bits per step."""
    owners, states = listed_states(walk)
    enter, exit = (walk.markov_time * walk.modules[name] for name in ("enter", "exit"))
    index = sum_plogp(enter.sum(keepdims=True)) - sum_plogp(enter)
    modules = sum_plogp(exit + walk.modules["flow"]) - sum_plogp(exit)
    return max(0.0, index + modules - sum_plogp(walk.nodes["flow"][owners] * states["share"]))


def settle(walk: States) -> Iterator[None]:
    """Make the shares stationary by Gauss-Seidel, and tally the communities' rates afresh.

    It yields between calls of the kernel.
    """
    shared = np.flatnonzero(walk.nodes["end"] - walk.nodes["first"] > 1)
    for _ in range(_MAX_SWEEPS):
        before = walk.states["share"].copy()
        yield from _sweep(walk, shared)
        if np.abs(walk.states["share"] - before).max(initial=0) < _PRECISION:
            break
    for name in ("enter", "exit", "flow"):
        walk.modules[name] = 0
    yield from _sweep(walk, np.arange(len(walk.nodes)))
    walk.totals["enter"] = walk.modules["enter"].sum()


def _sweep(walk: States, nodes: Ints) -> Iterator[None]:
    while len(nodes):
        nodes = nodes[_update(walk, nodes) :]
        yield


@hot_kernel
def _update(walk: States, nodes: Ints) -> int:
    """Recompute nodes' shares, and add to the communities' rates. Return how many were done."""
    limit = walk.totals[0].work + WORK_PER_CALL
    for i, v in enumerate(nodes):
        if walk.totals[0].work > limit:
            return i
        node, n_met = walk.nodes[v], gather(walk, walk.incoming, v, 0)
        for k in range(node.first, node.end):
            module = walk.modules[walk.states[k].community]
            module.kept, module.carried = module.carried, 0.0
        switching = 0.0
        for j in range(n_met):
            module = walk.modules[walk.met[j]]
            switching += module.carried
            module.exit += module.carried
            module.carried = 0.0
        entering = switching / (node.end - node.first)
        for k in range(node.first, node.end):
            state = walk.states[k]
            module = walk.modules[state.community]
            if node.end - node.first > 1:
                # A self-loop keeps each walker's community, so it does not affect the shares.
                state.share = (module.kept + entering) / node.enter
            module.enter += entering
            module.flow += state.share * node.flow
            module.kept = 0.0
    return len(nodes)


@hot_kernel
def gather(walk: States, links: Links, v: int, n_met: int) -> int:
    """Add the flow on a node's links to `carried`, split by the shares at their other ends.

    New communities are listed in `met` after the first `n_met`, and the new count is returned.
    The caller sets `carried` back to 0.
    """
    work = 1
    for i in range(links.indptr[v], links.indptr[v + 1]):
        other = walk.nodes[links.ends[i]]
        work += other.end - other.first
        for k in range(other.first, other.end):
            state = walk.states[k]
            module, flow = walk.modules[state.community], links.flows[i] * state.share
            if flow > 0:
                if module.carried == 0:
                    walk.met[n_met] = state.community
                    n_met += 1
                module.carried += flow
    walk.totals[0].work += work
    return n_met
