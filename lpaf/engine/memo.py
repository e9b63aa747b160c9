"""Proof that a node which stayed would stay again, so that a visit need not weigh it.

Most visits are in sweeps over all nodes in which hardly any moves. While no neighbour of a node
moves, each of its ΔLs is a sum of terms ±(f(x + d) − f(x)) with fixed d, where x is a rate of its
own community or the candidate's, or Σ enter. No d is larger than the node's `reach`, exit + flow.
If x changes by the share ρ, such a term changes by at most |d| (log₂(1 + ρ) + ρ log₂(1 + 1/ρ)).

A community's `drift` adds up that bound over its changes, per unit of reach. A verdict stands for
as long as the drift is too small to have used up the node's margin.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import Flow
from lpaf.support.arrays import Bools, Floats, Ints, aligned_zeros
from lpaf.support.jit import hot_kernel

_VERDICT = np.dtype([("own_drift", "f8"), ("total_enter", "f8"), ("reach", "f8"), ("found", "i8")])
_RIVAL = np.dtype([("label", "i4"), ("most_drift", "f8")])
_VOID = 64.0
"""The drift of a large change, which is more than any verdict allows."""


class Memo(NamedTuple):
    drift: Floats
    changed: Bools
    """By label: whether the community has changed since pairs were last weighed."""
    has_verdict: Bools
    verdicts: NDArray[Any]
    """By node, as things were when it stayed, and how many candidates it `found`."""
    rivals: NDArray[Any]
    """Those candidates, where the node's links stand in the flow."""


def memo_for(flow: Flow) -> Memo:
    n, rivals = len(flow.nodes), np.empty(len(flow.links), _RIVAL)
    return Memo(
        np.zeros(n), np.ones(n, np.bool_), np.zeros(n, np.bool_), aligned_zeros(n, _VERDICT), rivals
    )


@hot_kernel
def note_change(memo: Memo, label: int, before: Any, after: Any) -> None:
    share = max(
        _share(before.enter, after.enter),
        _share(before.exit, after.exit),
        _share(before.exit + before.flow, after.exit + after.flow),
    )
    # For its three terms, and a little more than the bound, which saves a logarithm.
    memo.drift[label] += 3 * share * (2.5 - math.log2(share)) if 0 < share < 0.1 else _VOID
    memo.changed[label] = True


@hot_kernel
def _share(a: float, b: float) -> float:
    return abs(a - b) / min(a, b) if min(a, b) > 0 else 1.0


@hot_kernel
def note_stay(
    memo: Memo, flow: Flow, u: int, own: int, candidates: Ints, deltas: Floats, total_enter: float
) -> None:
    verdict, reach = memo.verdicts[u], flow.nodes[u].exit + flow.nodes[u].flow
    verdict.own_drift, verdict.total_enter = memo.drift[own], total_enter
    verdict.reach, verdict.found, memo.has_verdict[u] = reach, len(candidates), True
    for c in range(len(candidates)):
        rival = memo.rivals[flow.indptr[u] + c]
        rival.label = candidates[c]
        rival.most_drift = memo.drift[candidates[c]] + min(deltas[c] / reach, _VOID / 2)


@hot_kernel
def stays_again(memo: Memo, flow: Flow, u: int, own: int, total_enter: float) -> bool:
    if not memo.has_verdict[u]:
        return False
    verdict = memo.verdicts[u]
    room = min(total_enter, verdict.total_enter) - verdict.reach
    if room <= 0:
        return False
    # Σ enter changes with every move, so its term is bounded by its slope, log₂(1 + d / x).
    shared = abs(total_enter - verdict.total_enter) / (room * math.log(2))
    shared += memo.drift[own] - verdict.own_drift
    holds = True
    for k in range(flow.indptr[u], flow.indptr[u] + verdict.found):
        holds &= memo.drift[memo.rivals[k].label] + shared < memo.rivals[k].most_drift
    return holds
