"""Bounds that prove a node would stay in its community again, so that its visit can be skipped.

Most visits happen in sweeps over all nodes, in which hardly any node moves. As long as no neighbour
of a node moves, each of its ΔLs is a sum of terms ±(f(x + d) − f(x)) with fixed d, where x is a
rate of its own community or the candidate's, or Σ enter. No d is larger than the node's `reach`,
which is its exit + the larger of its flow and its enter rate. If x changes by the fraction ρ, such
a term changes by at most |d| (log₂(1 + ρ) + ρ log₂(1 + 1/ρ)).

A community's `drift` is the sum of that bound over all its changes, per unit of reach. A decision
to stay remains valid while the drift is too small to have made any of the node's ΔLs negative.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import Flow
from lpaf.support.arrays import Bools, Floats, Ints, aligned_zeros
from lpaf.support.jit import hot_kernel, record_type

_STAY = record_type([("own_drift", "f8"), ("total_enter", "f8"), ("reach", "f8"), ("found", "i8")])
_CANDIDATE = record_type([("label", "i4"), ("max_drift", "f8")])
_LARGE_DRIFT = 64.0
"""The drift added by a large change, enough to invalidate any recorded decision to stay."""


class Memo(NamedTuple):
    drift: Floats
    changed: Bools
    """For each label, whether its community has changed since merges were last scored."""
    has_stayed: Bools
    stays: NDArray[Any]
    """For each node, the state when it last decided to stay, and how many candidates it `found`."""
    candidates: NDArray[Any]
    """The candidate labels of those decisions, stored at the same offsets as the node's links."""


def memo_for(flow: Flow) -> Memo:
    n, candidates = len(flow.nodes), np.empty(len(flow.links), _CANDIDATE)
    return Memo(
        np.zeros(n),
        np.ones(n, np.bool_),
        np.zeros(n, np.bool_),
        aligned_zeros(n, _STAY),
        candidates,
    )


@hot_kernel
def record_change(memo: Memo, label: int, before: Any, after: Any) -> None:
    """Add to the community's drift, given its rates before and after a change."""
    change = max(
        _relative_change(before.enter, after.enter),
        _relative_change(before.exit, after.exit),
        _relative_change(before.exit + before.flow, after.exit + after.flow),
    )
    # A community has three terms. Slightly overestimating the bound saves a logarithm.
    memo.drift[label] += (
        3 * change * (2.5 - math.log2(change)) if 0 < change < 0.1 else _LARGE_DRIFT
    )
    memo.changed[label] = True


@hot_kernel
def _relative_change(a: float, b: float) -> float:
    return abs(a - b) / min(a, b) if min(a, b) > 0 else 1.0


@hot_kernel
def record_stay(
    memo: Memo, flow: Flow, u: int, own: int, candidates: Ints, deltas: Floats, total_enter: float
) -> None:
    """Record that node u stayed, and how much drift that decision tolerates for each candidate."""
    stay, node = memo.stays[u], flow.nodes[u]
    reach = node.exit + max(node.flow, node.enter)
    stay.own_drift, stay.total_enter = memo.drift[own], total_enter
    stay.reach, stay.found, memo.has_stayed[u] = reach, len(candidates), True
    for c in range(len(candidates)):
        candidate = memo.candidates[flow.indptr[u] + c]
        candidate.label = candidates[c]
        candidate.max_drift = memo.drift[candidates[c]] + min(deltas[c] / reach, _LARGE_DRIFT / 2)


@hot_kernel
def stays_again(memo: Memo, flow: Flow, u: int, own: int, total_enter: float) -> bool:
    """Return whether the bounds prove that node u would stay again."""
    if not memo.has_stayed[u]:
        return False
    stay = memo.stays[u]
    room = min(total_enter, stay.total_enter) - stay.reach
    if room <= 0:
        return False
    # Σ enter changes with every move, so its term is bounded by its slope, log₂(1 + d / x).
    shared = abs(total_enter - stay.total_enter) / (room * math.log(2))
    shared += memo.drift[own] - stay.own_drift
    holds = True
    for k in range(flow.indptr[u], flow.indptr[u] + stay.found):
        holds &= memo.drift[memo.candidates[k].label] + shared < memo.candidates[k].max_drift
    return holds
