"""ΔL of giving a node one more community.

The node's shares change, and with them those of the neighbours that have several communities, and
so on. A trial passes these changes along the links until they have faded. A node with one
community absorbs them, so a trial seldom goes far.
"""

import math
from typing import Any

from lpaf.core.mapequation import community, plogp
from lpaf.engine.overlap_states import WORK_PER_CALL, States, gather
from lpaf.support.jit import hot_kernel

_MAX_STEPS = 500
"""A change that has not faded after this many steps circles among nodes that it hardly leaves."""
_MAX_WORK = 10 * WORK_PER_CALL
"""A trial cannot be interrupted, so it is given up after visiting this many links."""


@hot_kernel
def try_membership(walk: States, v: int, label: int, precision: float, keep_below: float) -> float:
    """Return ΔL of adding node `v` to a community, and add it if that is below `keep_below`.

    A change is passed on while it exceeds `precision` times the first change, for each link that it
    would follow. ΔL is infinite if the change does not fade, and so is a gain that leaves one
    of the node's states unfed: that would be a move, not an overlap.
    """
    node, totals = walk.nodes[v], walk.totals[0]
    first, end = node.first, node.end
    _append_state(walk, node, label)
    _redirect_arrivals(walk, v, label)
    has_faded = _spread(walk, v, precision * _pending_flow(walk, node))
    delta = _delta(walk) if has_faded else math.inf
    if delta < 0 and not _are_all_fed(walk, v):
        delta = math.inf
    _finish(walk, delta < keep_below)
    if delta < keep_below:
        totals.n_states = node.end
    else:
        node.first, node.end = first, end
    return delta


@hot_kernel
def _append_state(walk: States, node: Any, label: int) -> None:
    """Copy the node's states to the free end of the array, and add an empty one."""
    first, size = walk.totals[0].n_states, node.end - node.first
    for k in range(size):
        old, new = walk.states[node.first + k], walk.states[first + k]
        new.community, new.share = old.community, old.share
    added = walk.states[first + size]
    added.community, added.share = label, 0.0
    node.first, node.end = first, first + size + 1


@hot_kernel
def _redirect_arrivals(walk: States, v: int, label: int) -> None:
    """Let the new community's walkers keep it at the node, and give it its part of the others."""
    node, n_met = walk.nodes[v], gather(walk, walk.incoming, v, 0)
    staying, size = walk.modules[label].carried, node.end - node.first
    for k in range(node.first, node.end):
        walk.modules[walk.states[k].community].carried = 0.0
    switching = 0.0
    for j in range(n_met):
        switching += walk.modules[walk.met[j]].carried
        walk.modules[walk.met[j]].carried = 0.0
    for k in range(node.first, node.end):
        state = walk.states[k]
        module, entering = _changed_module(walk, state.community), switching / size
        if state.community == label:
            module.more_exit -= staying
            _arrive(node, state, entering + staying)
        else:
            entering -= (switching + staying) / (size - 1)
            _arrive(node, state, entering)
        module.more_enter += entering
    _note_change(walk, v)


@hot_kernel
def _spread(walk: States, v: int, least: float) -> bool:
    """Pass changes on, breadth first, while they are above `least` a link. Say if they faded."""
    queue, links = walk.queue, walk.outgoing
    queue[0], head, tail = v, 0, 1
    steps, end_of_step, limit, has_faded = 0, 1, walk.totals[0].work + _MAX_WORK, True
    while head < tail:
        if head == end_of_step:
            steps, end_of_step = steps + 1, tail
        u = queue[head % len(queue)]
        head += 1
        walk.nodes[u].is_queued = False
        if steps >= _MAX_STEPS or walk.totals[0].work > limit:
            has_faded = False
            continue
        _pass_on(walk, u)
        for i in range(links.indptr[u], links.indptr[u + 1]):
            w = links.ends[i]
            other, degree = walk.nodes[w], links.indptr[w + 1] - links.indptr[w]
            is_waiting = other.is_changed and not other.is_queued
            if is_waiting and _pending_flow(walk, other) > least * degree:
                other.is_queued = True
                queue[tail % len(queue)] = w
                tail += 1
    return has_faded


@hot_kernel
def _pass_on(walk: States, u: int) -> None:
    """Send the pending changes of a node's shares along its links. They add up to 0."""
    node, links, work = walk.nodes[u], walk.outgoing, 1
    for k in range(node.first, node.end):
        state = walk.states[k]
        _changed_module(walk, state.community).carried = state.pending
        state.pending = 0.0
    for i in range(links.indptr[u], links.indptr[u + 1]):
        other, flow, staying, is_felt = walk.nodes[links.ends[i]], links.flows[i], 0.0, False
        size = other.end - other.first
        work += size
        for k in range(other.first, other.end):
            module = walk.modules[walk.states[k].community]
            if module.carried != 0:
                module.kept += flow
                staying += flow * module.carried
                is_felt = True
        if is_felt:
            for k in range(other.first, other.end):
                module = _changed_module(walk, walk.states[k].community)
                module.more_enter -= staying / size
                if size > 1:
                    _arrive(other, walk.states[k], flow * module.carried - staying / size)
            if size > 1:
                _note_change(walk, links.ends[i])
    for k in range(node.first, node.end):
        module = walk.modules[walk.states[k].community]
        module.more_exit += module.carried * (node.exit - module.kept)
        module.carried = module.kept = 0.0
    walk.totals[0].work += work


@hot_kernel
def _arrive(node: Any, state: Any, flow: float) -> None:
    share = flow / node.enter
    state.change += share
    state.pending += share


@hot_kernel
def _pending_flow(walk: States, node: Any) -> float:
    shares = 0.0
    for k in range(node.first, node.end):
        shares += abs(walk.states[k].pending)
    return float(shares * (node.flow + node.exit))


@hot_kernel
def _note_change(walk: States, v: int) -> None:
    if not walk.nodes[v].is_changed:
        walk.nodes[v].is_changed = True
        walk.changed_nodes[walk.totals[0].n_nodes] = v
        walk.totals[0].n_nodes += 1


@hot_kernel
def _changed_module(walk: States, label: int) -> Any:
    module = walk.modules[label]
    if not module.is_changed:
        module.is_changed = True
        walk.changed_modules[walk.totals[0].n_modules] = label
        walk.totals[0].n_modules += 1
    return module


@hot_kernel
def _are_all_fed(walk: States, v: int) -> bool:
    for k in range(walk.nodes[v].first, walk.nodes[v].end):  # noqa: SIM110 (Numba has no all())
        if not _is_fed(walk, v, k):
            return False
    return True


@hot_kernel
def _is_fed(walk: States, v: int, start: int) -> bool:
    """Return whether a walker from a node with one community can reach a state of node `v`.

    While that holds for all states, each has flow, and the shares have only one solution.
    """
    states, links, is_fed = walk.states, walk.incoming, False
    states[start].node, states[start].next, states[start].is_listed = v, -1, True
    head = tail = start
    while head >= 0 and not is_fed:  # breadth first, against the links
        w, label = states[head].node, states[head].community
        for k in range(walk.nodes[w].first, walk.nodes[w].end):
            walk.modules[states[k].community].kept = states[k].community != label
        for i in range(links.indptr[w], links.indptr[w + 1]):
            other = walk.nodes[links.ends[i]]
            for k in range(other.first, other.end):
                state = states[k]
                # A walker that keeps another of the node's communities does not come here.
                if not (state.is_listed or walk.modules[state.community].kept):
                    is_fed |= other.end - other.first == 1
                    state.node, state.next, state.is_listed = links.ends[i], -1, True
                    states[tail].next, tail = k, k
            if is_fed:
                break
        for k in range(walk.nodes[w].first, walk.nodes[w].end):
            walk.modules[states[k].community].kept = 0.0
        head = states[head].next
    while start >= 0:
        states[start].is_listed, start = False, states[start].next
    return is_fed


@hot_kernel
def _delta(walk: States) -> float:
    totals, t, delta, more_enter = walk.totals[0], walk.markov_time, 0.0, 0.0
    for i in range(totals.n_nodes):
        node = walk.nodes[walk.changed_nodes[i]]
        for k in range(node.first, node.end):
            state = walk.states[k]
            walk.modules[state.community].more_flow += node.flow * state.change
            delta -= node.flow * (plogp(state.share + state.change) - plogp(state.share))
    for i in range(totals.n_modules):
        old = walk.modules[walk.changed_modules[i]]
        enter, exit = old.enter + old.more_enter, old.exit + old.more_exit
        delta += community(t * enter, t * exit, old.flow + old.more_flow).term
        delta -= community(t * old.enter, t * old.exit, old.flow).term
        more_enter += old.more_enter
    return delta + plogp(t * (totals.enter + more_enter)) - plogp(t * totals.enter)


@hot_kernel
def _finish(walk: States, keep: bool) -> None:
    """Clear the trial's changes, after applying them if they are to be kept."""
    totals = walk.totals[0]
    for i in range(totals.n_nodes):
        node = walk.nodes[walk.changed_nodes[i]]
        for k in range(node.first, node.end):
            state = walk.states[k]
            if keep:
                state.share += state.change
            state.change = state.pending = 0.0
        node.is_changed = False
    for i in range(totals.n_modules):
        module = walk.modules[walk.changed_modules[i]]
        if keep:
            totals.enter += module.more_enter
            module.enter += module.more_enter
            module.exit += module.more_exit
            module.flow += module.more_flow
        module.more_enter = module.more_exit = module.more_flow = 0.0
        module.is_changed = False
    totals.n_nodes = totals.n_modules = 0
