"""Our extension of LPAf, which is not in the paper: split the communities and regroup them.

A round cuts each community into small pieces, regroups the pieces and then the nodes, and keeps the
new communities wherever they have a shorter codelength than the old ones. So L never rises.
"""

from collections import deque
from collections.abc import Callable
from itertools import cycle
from typing import NamedTuple

import numpy as np

from lpaf.core.mapequation import TOLERANCE, index_slope
from lpaf.engine.algorithm import run_lpaf
from lpaf.engine.coarsen import coarse_flow, inner_flow
from lpaf.engine.members import compact, sums_by
from lpaf.engine.merge import merge_round
from lpaf.engine.propagation import propagate
from lpaf.engine.regions import common_regions, connected_parts
from lpaf.engine.rng import shuffle
from lpaf.engine.state import Grouping, State
from lpaf.support.arrays import Floats, Ints

DEFAULT_EFFORT = 8
_MIN_RELATIVE_GAIN = 5e-5
"""A round that shortens L by less than this fraction counts as idle."""
_MAX_SWEEPS = 100
"""Rounds leave out the final sweeps over all nodes, which cost much and gain little."""


def run_refined(state: State, effort: int = DEFAULT_EFFORT) -> None:
    """Run LPAf, then up to `effort` rounds of refinement.

    Stop early after more than `effort` / 3 idle rounds in a row.
    """
    state.recording = False
    deque(run_lpaf(state), maxlen=0)
    state.relabel(state.labels)  # frees the run's memo, which is as large as the flow
    unrefined = state.codelength()
    best, length, idle = state, unrefined, 0
    for _, strategy in zip(range(effort), cycle(_STRATEGIES)):
        before, mixed = length, _best_of_both(best, _rebuilt(best, strategy))
        if mixed is not best and (mixed_length := mixed.codelength()) < length - TOLERANCE:
            best, length = mixed, mixed_length
        idle = idle + 1 if length >= (1 - _MIN_RELATIVE_GAIN) * before else 0
        if idle > effort / 3:
            break
    finalists = (best.labels, np.zeros_like(best.labels))
    connected = (State(state.flow, connected_parts(state.flow, x), state.rng) for x in finalists)
    split = min(connected, key=State.codelength)
    # At a long Markov time, splitting a community into its connected parts can lengthen L.
    state.relabel((split if split.codelength() <= unrefined + TOLERANCE else best).labels)


def _group_by_merging(state: State) -> Ints:
    propagate(state, _MAX_SWEEPS)
    while merge_round(state).merged.any():
        propagate(state, _MAX_SWEEPS)
    return state.labels


def _group_by_levels(state: State) -> Ints:
    """Make communities the nodes of a coarser flow, as Louvain does, until none joins another."""
    labels: Ints = np.arange(len(state.labels))
    while True:
        propagate(state, _MAX_SWEEPS)
        coarse, coarse_node = coarse_flow(state.flow, state.grouping)
        if len(coarse.nodes) == len(coarse_node):
            return labels
        state, labels = State(coarse, None, state.rng), coarse_node[labels]


class _Strategy(NamedTuple):
    sweeps_for_pieces: int
    dissolved_share: float
    group: Callable[[State], Ints]


# The strategies end in different local optima, and a round keeps the better result in each region.
_STRATEGIES = (
    _Strategy(1, 1.0, _group_by_levels),
    _Strategy(3, 0.5, _group_by_merging),
    _Strategy(1, 1.0, _group_by_merging),
)


def _rebuilt(old: State, strategy: _Strategy) -> State:
    new = State(old.flow, _regrouped_pieces(old, strategy), old.rng)
    propagate(new, _MAX_SWEEPS)
    return new


def _regrouped_pieces(old: State, strategy: _Strategy) -> Ints:
    coarse, coarse_node = coarse_flow(old.flow, _pieces(old, strategy.sweeps_for_pieces))
    old_label = np.empty(len(coarse.nodes), np.int64)
    old_label[coarse_node] = old.labels
    random_rank = np.arange(len(coarse_node), dtype=np.int32)
    shuffle(old.rng, random_rank)
    is_dissolved = random_rank[old_label] < strategy.dissolved_share * len(random_rank)
    start = compact(np.where(is_dissolved, len(coarse_node) + np.arange(len(old_label)), old_label))
    return strategy.group(State(coarse, start, old.rng))[coarse_node]


def _pieces(old: State, sweeps: int) -> Grouping:
    pieces = State(inner_flow(old.flow, old.labels), None, old.rng)
    propagate(pieces, sweeps)
    return pieces.grouping


def _best_of_both(old: State, new: State) -> State:
    """Combine two partitions, taking the one with the shorter codelength in each region.

    Regions interact only through f(Σ enter). That term is treated as linear, which is only nearly
    true, so the exact L of the combination may be no shorter.
    """
    n, region = len(old.labels), common_regions(old.labels, new.labels)
    slope = index_slope((old.total_enter + new.total_enter) / 2)

    def costs(state: State) -> Floats:
        region_of, rates = np.zeros(n, np.int64), state.communities
        region_of[state.labels] = region
        return sums_by(region_of, rates["term"] + slope * rates["enter"], n)

    takes_new = (costs(new) < costs(old) - TOLERANCE)[region]
    if not takes_new.any():
        return old
    return State(old.flow, compact(np.where(takes_new, n + new.labels, old.labels)), old.rng)
