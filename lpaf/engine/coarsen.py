"""Flows made from a flow and a partition, on which the same kernels run."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import RATES, Flow
from lpaf.engine.lookahead import prefetch_links
from lpaf.engine.members import by_label
from lpaf.engine.state import Grouping, Scratch, scratch_for
from lpaf.engine.sweep import forget_links, gather_links
from lpaf.support.arrays import Ints
from lpaf.support.jit import hot_kernel


def inner_flow(flow: Flow, labels: Ints) -> Flow:
    """Without the links between communities. Nodes keep their rates, so a ΔL is still the true
    one, but no move can cross a border."""
    inner = _room_like(flow, flow.nodes)
    _copy_inner_links(flow, labels, inner)
    return _trimmed(inner)


def coarse_flow(flow: Flow, grouping: Grouping) -> tuple[Flow, Ints]:
    """A node for each community, and for each node of the flow, which of them it is in."""
    n = len(grouping.labels)
    is_used = np.zeros(n, np.bool_)
    is_used[grouping.labels] = True
    place = (is_used.cumsum(dtype=np.int32) - 1).take(grouping.labels)
    nodes = np.empty(np.count_nonzero(is_used), RATES)
    for rate in ("enter", "exit", "flow"):
        nodes[rate] = grouping.communities[rate][is_used]
    coarse = _room_like(flow, nodes)
    _sum_links(flow, place, scratch_for(n), by_label(place, np.ones(n, np.bool_)), coarse)
    return _trimmed(coarse), place


def _room_like(flow: Flow, nodes: NDArray[Any]) -> Flow:
    most = len(flow.links) + 1
    return Flow(nodes, np.zeros(len(nodes) + 1, np.int64), np.empty(most, np.int32), np.empty(most))


def _trimmed(flow: Flow) -> Flow:
    used = flow.indptr[-1]
    return flow._replace(neighbours=flow.neighbours[:used], links=flow.links[:used])


@hot_kernel
def _copy_inner_links(flow: Flow, labels: Ints, inner: Flow) -> None:
    kept = 0
    for u in range(len(labels)):
        for k in range(flow.indptr[u], flow.indptr[u + 1]):
            inner.neighbours[kept], inner.links[kept] = flow.neighbours[k], flow.links[k]
            kept += labels[flow.neighbours[k]] == labels[u]
        inner.indptr[u + 1] = kept


@hot_kernel
def _sum_links(flow: Flow, labels: Ints, scratch: Scratch, members: Ints, coarse: Flow) -> None:
    found = 0
    for i in range(len(members)):
        prefetch_links(flow, members, i)
        own = labels[members[i]]
        found = gather_links(flow, labels, members[i], scratch, found)
        if i + 1 < len(members) and labels[members[i + 1]] == own:
            continue  # more members follow
        start = coarse.indptr[own]
        for c in range(found):
            other = scratch.candidates[c]
            coarse.neighbours[start + c], coarse.links[start + c] = other, scratch.link_to[other]
        coarse.indptr[own + 1] = start + found
        forget_links(scratch, own, found)
        found = 0
