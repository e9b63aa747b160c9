"""One round of multistep greedy (MSG) merging: the best disjoint pairs of communities join."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.arrays import Bools, Floats, Ints
from lpaf.engine.state import State
from lpaf.engine.sweep import gather_links
from lpaf.flow import Flow
from lpaf.jit import kernel
from lpaf.mapequation import TOLERANCE, merge_delta


class MergeLog(NamedTuple):
    """Pairs of linked communities, lowest ΔL first; those without gain only in a recorded run."""

    number: int
    pairs: Ints
    """Two labels a row: the one with more flow, which a merge keeps, and the other."""
    deltas: Floats
    merged: Bools
    codelength: float
    """L after the round. The pairs' ΔLs do not add up to its change: they share f(Σ enter)."""


def merge_round(state: State) -> MergeLog:
    pairs, deltas = _ranked(*_linked_pairs(state))
    merged = np.zeros(len(pairs), np.bool_)
    _pick_disjoint(pairs, deltas, np.zeros(len(state.labels), np.bool_), merged)
    if merged.any():
        state.relabel(apply_merges(state.labels, pairs[merged]))
    state.merge_rounds += 1
    return MergeLog(state.merge_rounds, pairs, deltas, merged, state.codelength())


def apply_merges(labels: Ints, pairs: Ints) -> Ints:
    successor = np.arange(len(labels), dtype=np.int32)
    successor[pairs[:, 1]] = pairs[:, 0]
    return successor[labels]


def _linked_pairs(state: State) -> tuple[Ints, Floats]:
    most_pairs = len(state.flow.links) // 2
    pairs, deltas = np.empty((most_pairs, 2), np.int32), np.empty(most_pairs)
    by_label = np.argsort(state.labels, kind="stable").astype(np.int32)
    found = _score_pairs(
        state.flow, state.labels, state.communities, state.total_enter, by_label, pairs, deltas
    )
    wanted = np.flatnonzero(deltas[:found] < (np.inf if state.recording else -TOLERANCE))
    return pairs[wanted], deltas[wanted]


def _ranked(pairs: Ints, deltas: Floats) -> tuple[Ints, Floats]:
    """Sort by ΔL. Ties go by label, so that no machine's rounding decides the order."""
    by_delta = np.argsort(deltas)
    pairs, deltas = pairs[by_delta], deltas[by_delta]
    _level_ties(deltas)
    return pairs[np.lexsort((pairs[:, 1], pairs[:, 0], deltas))], deltas


@kernel
def _score_pairs(
    flow: Flow,
    labels: Ints,
    communities: NDArray[Any],
    total_enter: float,
    by_label: Ints,
    pairs: Ints,
    deltas: Floats,
) -> int:
    """Fill in each linked pair and its ΔL; returns how many there are."""
    link_to = np.zeros(len(labels))
    others = np.empty(len(labels), np.int32)
    found = n_pairs = 0
    for i, node in enumerate(by_label):
        a = labels[node]
        found = gather_links(flow, labels, node, link_to, others, found)
        if i + 1 < len(by_label) and labels[by_label[i + 1]] == a:
            continue  # more members of this community follow
        for c in range(found):
            b = others[c]
            if a < b:
                b_has_more = communities[b].flow > communities[a].flow + TOLERANCE
                pairs[n_pairs, 0], pairs[n_pairs, 1] = (b, a) if b_has_more else (a, b)
                deltas[n_pairs] = merge_delta(
                    total_enter, communities[a], communities[b], link_to[b]
                )
                n_pairs += 1
            link_to[b] = 0.0
        link_to[a] = 0.0
        found = 0
    return n_pairs


@kernel
def _level_ties(ascending: Floats) -> None:
    for i in range(1, len(ascending)):
        same_verdict = (ascending[i] < -TOLERANCE) == (ascending[i - 1] < -TOLERANCE)
        if same_verdict and ascending[i] - ascending[i - 1] <= TOLERANCE:
            ascending[i] = ascending[i - 1]


@kernel
def _pick_disjoint(pairs: Ints, deltas: Floats, taken: Bools, merged: Bools) -> None:
    for i in range(len(pairs)):
        a, b = pairs[i, 0], pairs[i, 1]
        if deltas[i] < -TOLERANCE and not (taken[a] or taken[b]):
            merged[i] = taken[a] = taken[b] = True
