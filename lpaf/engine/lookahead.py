"""Prefetching the data of the next few visits, for networks too large for the CPU caches."""

from lpaf.core.flow import Flow
from lpaf.engine.memo import Memo
from lpaf.engine.state import Grouping, Scratch
from lpaf.support.arrays import Ints
from lpaf.support.jit import hot_kernel
from lpaf.support.prefetch import prefetch
from lpaf.support.unsigned import links_of, unsigned

_LINKS_IN_CACHE, _NODES_IN_CACHE = 50_000, 20_000


@hot_kernel
def prefetch_links(flow: Flow, order: Ints, i: int) -> None:
    """Prefetch the links of the nodes that follow position i in `order`.

    This works in stages, since each stage reads the data that the previous one fetched.
    """
    if len(flow.links) > _LINKS_IN_CACHE and i + 8 < len(order):
        prefetch(flow.indptr, order[i + 8])
        _prefetch_row(flow, unsigned(order[i + 4]))


@hot_kernel
def prefetch_visits(
    flow: Flow, grouping: Grouping, memo: Memo, scratch: Scratch, order: Ints, i: int
) -> None:
    if len(flow.links) <= _LINKS_IN_CACHE or i + 12 >= len(order):
        return
    u = unsigned(order[i + 12])
    prefetch(flow.indptr, u)
    prefetch(flow.nodes, u)
    prefetch(flow.nodes, u + 1)  # a record may end on the next cache line
    prefetch(grouping.labels, u)
    prefetch(memo.found, u)
    prefetch(memo.deadlines, u)
    prefetch(memo.members, u)
    u = unsigned(order[i + 7])
    prefetch(grouping.communities, grouping.labels[u])
    prefetch(memo.drift, grouping.labels[u])
    prefetch(memo.candidates, flow.indptr[u])
    prefetch(flow.neighbours, flow.indptr[u])  # in case its decision to stay no longer holds
    prefetch(flow.links, flow.indptr[u])
    if _needs_scoring(grouping, memo, u):
        _prefetch_row(flow, u)
    else:
        prefetch(memo.candidates, flow.indptr[u] + 5)
    if len(grouping.labels) <= _NODES_IN_CACHE:
        return
    u = unsigned(order[i + 4])
    if _needs_scoring(grouping, memo, u):
        for k in links_of(flow.indptr, u):
            prefetch(grouping.labels, flow.neighbours[k])
    u = unsigned(order[i + 2])
    if _needs_scoring(grouping, memo, u):
        for k in links_of(flow.indptr, u):
            label = grouping.labels[unsigned(flow.neighbours[k])]
            prefetch(grouping.communities, label)
            prefetch(scratch.link_to, label)


@hot_kernel
def _needs_scoring(grouping: Grouping, memo: Memo, u: int) -> bool:
    return not (grouping.interior[u] | (memo.found[u] > 0))


@hot_kernel
def _prefetch_row(flow: Flow, u: int) -> None:
    for k in range(flow.indptr[u], flow.indptr[u] + 32, 8):
        prefetch(flow.neighbours, k)
        prefetch(flow.links, k)
