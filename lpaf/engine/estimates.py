"""Bounds on ΔL from a rough logarithm, which rule out most candidates before they are scored.

The communities' terms are estimated, with a known error. The change in f(Σ enter) is at least that
of f's tangent, since f is convex, and a change d in Σ enter adds at most d² / (Σ enter · ln 2).
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpaf.core.mapequation import TOLERANCE
from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import hot_kernel

_STEPS, _STEP_BITS = 2**10, 52 - 10
_LOGARITHMS = np.log2(1 + np.arange(_STEPS + 1) / _STEPS)
LOG_ERROR = 2e-7
"""A chord of log₂ between 1 and 2 is off by at most 1 / (8 ln 2 · steps²)."""


@hot_kernel
def rough_log2(x: float) -> float:
    """Return log₂ x to within `LOG_ERROR`, from the exponent and a table for the mantissa."""
    bits = np.float64(x).view(np.int64)
    step = (bits >> _STEP_BITS) & (_STEPS - 1)
    rest = (bits & ((1 << _STEP_BITS) - 1)) / (1 << _STEP_BITS)
    low, high = _LOGARITHMS[step], _LOGARITHMS[step + 1]
    return float((bits >> 52) - 1023 + low + rest * (high - low))


@hot_kernel
def _rough_plogp(x: float) -> float:
    return x * rough_log2(x) if x > 0 else 0.0


@hot_kernel
def _rough_term(enter: float, exit: float, flow: float) -> tuple[float, float]:
    """Return about the term of a community with these rates, and the most that it is off by."""
    borders = 2 * _rough_plogp(exit) if enter == exit else _rough_plogp(enter) + _rough_plogp(exit)
    return _rough_plogp(exit + flow) - borders, LOG_ERROR * (enter + 2 * exit + flow)


@hot_kernel
def _tangent(total_enter: float) -> tuple[float, float, float]:
    """Return about f's slope at Σ enter, the factor of d², and a margin for rounding."""
    x = max(total_enter, TOLERANCE)
    return rough_log2(math.e * x), math.log2(math.e) / x, TOLERANCE * (4 + x)


@hot_kernel
def bound_moves(
    total_enter: float,
    communities: NDArray[Any],
    node: Any,
    label: int,
    link_to: Floats,
    candidates: Ints,
    bounds: Floats,
) -> tuple[float, float]:
    """Fill in a lower bound on ΔL of moving the node from `label` to each candidate.

    Return the lowest, and the limit up to which a bound must be replaced by the exact ΔL because
    its candidate may win or tie. That is −∞ if the bounds alone show which move wins.
    """
    own, to_own = communities[label], link_to[label]
    slope, curvature, margin = _tangent(total_enter)
    left, left_error = _rough_term(
        own.enter - node.enter + to_own, own.exit - node.exit + to_own, own.flow - node.flow
    )
    margin += left_error + LOG_ERROR * (node.enter + node.exit)
    lowest = second = ceiling = np.inf
    for c in range(len(candidates)):
        target, link = communities[candidates[c]], link_to[candidates[c]]
        grown, error = _rough_term(
            target.enter + node.enter - link,
            target.exit + node.exit - link,
            target.flow + node.flow,
        )
        entering, error = to_own - link, error + margin
        estimate = slope * entering + (left - own.term) + (grown - target.term)
        bounds[c] = bound = estimate - error
        lowest, second = min(lowest, bound), min(second, max(lowest, bound))
        ceiling = min(ceiling, estimate + error + curvature * entering * entering)
    limit = ceiling + TOLERANCE
    return lowest, -np.inf if limit < min(second, 0.0) else min(limit, 0.0)


def weak_links_lose(nodes: NDArray[Any]) -> bool:
    """Return whether `drop_weak` holds for these nodes, as it does up to Markov time 1."""
    return bool((nodes["enter"] <= (1 + 1e-9) * nodes["flow"]).all())


@hot_kernel
def drop_weak(
    total_enter: float, own: Any, node: Any, to_own: float, link_to: Floats, candidates: Ints
) -> tuple[int, float]:
    """Drop the candidates whose link is too weak to win, whatever their communities are like.

    Return how many are left, in their order, and a positive lower bound on ΔL of those dropped.

    A move is the node's leaving to be alone, and then a merge. Without a link that merge gains
    nothing, if no enter rate is above its flow. Each unit of link gains log₂(Σ enter · (exit +
    flow) / (enter · exit)) of the union, which keeps half the node's rates if the link is weak.
    """
    slope, _, margin = _tangent(total_enter)
    left, left_error = _rough_term(
        own.enter - node.enter + to_own, own.exit - node.exit + to_own, own.flow - node.flow
    )
    alone, error = _rough_term(node.enter, node.exit, node.flow)
    leaving = (slope - LOG_ERROR) * to_own + left + alone - own.term - left_error - error - margin
    if leaving <= 0 or min(node.enter, node.exit) <= TOLERANCE:
        return len(candidates), np.inf
    most = total_enter + node.enter + node.exit
    gain = rough_log2(4 * most * (1 + most) / (node.enter * node.exit)) + LOG_ERROR
    weak, strongest, kept = min(node.enter, node.exit, 1.5 * leaving / gain) / 2, 0.0, 0
    for label in candidates:
        if link_to[label] > weak:
            candidates[kept] = label
            kept += 1
        else:
            strongest, link_to[label] = max(strongest, link_to[label]), 0.0
    return kept, leaving - gain * strongest if strongest else np.inf


@hot_kernel
def bound_merge(total_enter: float, a: Any, b: Any, link: float) -> float:
    """Return a lower bound on ΔL of merging `a` and `b`."""
    slope, _, margin = _tangent(total_enter)
    union, error = _rough_term(a.enter + b.enter - link, a.exit + b.exit - link, a.flow + b.flow)
    return float(union - a.term - b.term - (slope + LOG_ERROR) * link - error - margin)
