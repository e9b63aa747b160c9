"""Many sweeps in one call of a kernel, for a run that nobody watches."""

import numpy as np

from lpaf.core.flow import Flow
from lpaf.engine.memo import Memo
from lpaf.engine.rng import Rng, shuffle, skip_shuffle
from lpaf.engine.state import Grouping, Scratch, State
from lpaf.engine.sweep import visit_nodes
from lpaf.engine.visits import UNRECORDED, Visits
from lpaf.support.arrays import Bools, Ints
from lpaf.support.jit import hot_kernel

_LINKS_PER_CALL = 5_000_000
"""A kernel returns before its sweeps could have read more, since only Python notices Ctrl-C."""


def propagate(state: State, max_sweeps: int | None = None) -> None:
    """Do what `propagate_labels` does, without logs.

    With `max_sweeps`, stop after that many, or once no node is active, without a last full sweep.
    """
    n, is_thorough = len(state.labels), max_sweeps is None
    active, order = np.ones(n, np.bool_), np.empty(n, np.int32)
    per_call = 1 + _LINKS_PER_CALL // (1 + n + len(state.flow.links))
    last = np.inf if max_sweeps is None else state.sweeps + max_sweeps
    is_done = False
    while not is_done and state.sweeps < last:
        state.total_enter, sweeps, is_done = _sweep_repeatedly(
            state.flow,
            state.grouping,
            state.memo,
            state.scratch,
            state.total_enter,
            state.rng,
            active,
            order,
            UNRECORDED,
            int(min(per_call, last - state.sweeps)),
            is_thorough,
        )
        state.sweeps += sweeps


@hot_kernel
def _sweep_repeatedly(
    flow: Flow,
    grouping: Grouping,
    memo: Memo,
    scratch: Scratch,
    total_enter: float,
    rng: Rng,
    active: Bools,
    order: Ints,
    visits: Visits,
    max_sweeps: int,
    is_thorough: bool,
) -> tuple[float, int, bool]:
    """Return the new Σ enter, the number of sweeps made, and whether propagation has ended.

    A sweep over all nodes is first made as a trial, in node order and without moves. If no node
    would move, the trial counts as the last sweep, and otherwise the real sweep follows.
    """
    sweeps, is_trial, clock = 0, False, memo.clock[0]
    while sweeps < max_sweeps:
        if is_trial:
            is_trial = False
        else:
            nodes = order[: _take_active(active, order)]
            is_trial = is_thorough and len(nodes) == len(order)
        if is_trial:
            clock.allowance = len(flow.links) // 8
        else:
            shuffle(rng, nodes)
            sweeps += 1
        total_enter, movers = visit_nodes(
            flow,
            grouping,
            memo,
            scratch,
            total_enter,
            rng,
            nodes,
            active,
            visits,
            not is_trial,
            clock,
        )
        if not movers:
            if is_trial:
                skip_shuffle(rng, len(nodes))
            if is_trial or not is_thorough:
                return total_enter, sweeps + is_trial, True
            active[:] = True
    return total_enter, sweeps, False


@hot_kernel
def _take_active(active: Bools, order: Ints) -> int:
    """List the active nodes at the start of `order`, leave none active, and return their number."""
    count = 0
    for u in range(len(active)):
        if active[u]:
            order[count], active[u] = u, False
            count += 1
    return count
