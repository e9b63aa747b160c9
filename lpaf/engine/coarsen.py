"""Flows derived from a flow and a partition, so that the same kernels can run on them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import RATES, Flow
from lpaf.engine.lookahead import prefetch_links
from lpaf.engine.members import by_label
from lpaf.engine.state import Grouping, Scratch, scratch_for
from lpaf.engine.sweep import clear_links, gather_links
from lpaf.support.arrays import Ints
from lpaf.support.jit import hot_kernel
from lpaf.support.unsigned import links_of, unsigned


def inner_flow(flow: Flow, labels: Ints) -> Flow:
    """Return the flow without the links between communities.

    Nodes keep their rates, so each ΔL is still exact, but no node can move to another community.
    """
    inner = _allocate_like(flow, flow.nodes)
    _copy_inner_links(flow, labels, inner)
    return _trimmed(inner)


def coarse_flow(flow: Flow, grouping: Grouping) -> tuple[Flow, Ints]:
    """Return a flow with one node for each community, and each original node's index in it."""
    n = len(grouping.labels)
    is_used = np.zeros(n, np.bool_)
    is_used[grouping.labels] = True
    coarse_node = (is_used.cumsum(dtype=np.int32) - 1).take(grouping.labels)
    nodes = np.empty(np.count_nonzero(is_used), RATES)
    for rate in ("enter", "exit", "flow"):
        nodes[rate] = grouping.communities[rate][is_used]
    coarse = _allocate_like(flow, nodes)
    _sum_links(flow, coarse_node, scratch_for(n), by_label(coarse_node), coarse)
    return _trimmed(coarse), coarse_node


def _allocate_like(flow: Flow, nodes: NDArray[Any]) -> Flow:
    capacity = len(flow.links) + 1
    return Flow(
        nodes, np.zeros(len(nodes) + 1, np.int64), np.empty(capacity, np.int32), np.empty(capacity)
    )


def _trimmed(flow: Flow) -> Flow:
    used = flow.indptr[-1]
    return flow._replace(neighbours=flow.neighbours[:used], links=flow.links[:used])


@hot_kernel
def _copy_inner_links(flow: Flow, labels: Ints, inner: Flow) -> None:
    kept = 0
    for u in range(len(labels)):
        for k in links_of(flow.indptr, u):
            v, free = unsigned(flow.neighbours[k]), np.uint64(kept)
            inner.neighbours[free], inner.links[free] = v, flow.links[k]
            kept += labels[v] == labels[u]
        inner.indptr[u + 1] = kept


@hot_kernel
def _sum_links(flow: Flow, labels: Ints, scratch: Scratch, members: Ints, coarse: Flow) -> None:
    found = 0
    for i in range(len(members)):
        prefetch_links(flow, members, i)
        own = unsigned(labels[members[i]])
        found = gather_links(flow, labels, unsigned(members[i]), scratch, found)
        if i + 1 < len(members) and labels[members[i + 1]] == own:
            continue  # more members of this community follow
        start = coarse.indptr[own]
        for c in range(found):
            other = scratch.candidates[c]
            coarse.neighbours[start + c], coarse.links[start + c] = other, scratch.link_to[other]
        coarse.indptr[own + 1] = start + found
        clear_links(scratch, own, found)
        found = 0
