"""Our extension of LPAf, which is not in the paper: take the result apart and rebuild it.

A round cuts each community into small pieces, lets the pieces and then the nodes group again, and
keeps the new communities wherever they beat the old. So L never rises.
"""

from collections import deque
from collections.abc import Callable
from itertools import cycle
from typing import NamedTuple

import numpy as np

from lpaf.core.mapequation import TOLERANCE, index_slope
from lpaf.engine.algorithm import run_lpaf
from lpaf.engine.coarsen import coarse_flow, inner_flow
from lpaf.engine.merge import merge_round
from lpaf.engine.regions import common_regions, connected_parts
from lpaf.engine.rng import shuffle
from lpaf.engine.state import Grouping, State
from lpaf.engine.sweep import sweep
from lpaf.support.arrays import Floats, Ints

DEFAULT_EFFORT = 8
_WORTHWHILE = 5e-5
"""A round that saves less than this share of L counts as idle."""


def run_refined(state: State, effort: int = DEFAULT_EFFORT) -> None:
    """LPAf, and up to `effort` rounds; fewer once over a third as many in a row are idle."""
    state.recording = False
    deque(run_lpaf(state), maxlen=0)
    state.relabel(state.labels)  # lets go of the run's memo, which is as large as the flow
    best, length, idle = state, state.codelength(), 0
    for _, recipe in zip(range(effort), cycle(_RECIPES)):
        best = _best_of_both(best, _rebuilt(best, recipe))
        before, length = length, best.codelength()
        idle = idle + 1 if length >= (1 - _WORTHWHILE) * before else 0
        if idle > effort / 3:
            break
    finalists = (best.labels, np.zeros_like(best.labels))
    connected = (State(state.flow, connected_parts(state.flow, x), state.rng) for x in finalists)
    state.relabel(min(connected, key=State.codelength).labels)


def _settle(state: State, most_sweeps: int = 100) -> None:
    """Propagation without its closing sweeps over all nodes, which cost much and find little."""
    active = np.ones(len(state.labels), np.bool_)
    for _ in range(most_sweeps):
        next_active = sweep(state, active).next_active
        if next_active is None or not next_active.any():
            return
        active = next_active


def _group_by_merging(state: State) -> Ints:
    _settle(state)
    while merge_round(state).merged.any():
        _settle(state)
    return state.labels


def _group_by_levels(state: State) -> Ints:
    """As in Louvain, communities become the nodes of a coarser flow, until none joins another."""
    labels: Ints = np.arange(len(state.labels))
    while True:
        _settle(state)
        coarse, place = coarse_flow(state.flow, state.grouping)
        if len(coarse.nodes) == len(place):
            return labels
        state, labels = State(coarse, None, state.rng), place[labels]


class _Recipe(NamedTuple):
    sweeps_for_pieces: int
    dissolved_share: float
    group: Callable[[State], Ints]


# Each gets stuck in other places, and a round keeps the better of two everywhere.
_RECIPES = (
    _Recipe(1, 1.0, _group_by_levels),
    _Recipe(3, 0.5, _group_by_merging),
    _Recipe(1, 1.0, _group_by_merging),
)


def _rebuilt(old: State, recipe: _Recipe) -> State:
    new = State(old.flow, _regrouped_pieces(old, recipe), old.rng)
    _settle(new)
    return new


def _regrouped_pieces(old: State, recipe: _Recipe) -> Ints:
    coarse, place = coarse_flow(old.flow, _pieces(old, recipe.sweeps_for_pieces))
    home = np.empty(len(coarse.nodes), np.int64)
    home[place] = old.labels
    lots = np.arange(len(place), dtype=np.int32)
    shuffle(old.rng, lots)
    is_free = lots[home] < recipe.dissolved_share * len(lots)
    start = _compact(np.where(is_free, len(place) + np.arange(len(home)), home))
    return recipe.group(State(coarse, start, old.rng))[place]


def _pieces(old: State, sweeps: int) -> Grouping:
    pieces = State(inner_flow(old.flow, old.labels), None, old.rng)
    _settle(pieces, sweeps)
    return pieces.grouping


def _best_of_both(old: State, new: State) -> State:
    """Region by region. Regions share only f(Σ enter), which is nearly linear, so L is checked."""
    n, region = len(old.labels), common_regions(old.labels, new.labels)
    slope = index_slope((old.total_enter + new.total_enter) / 2)

    def costs(state: State) -> Floats:
        region_of, rates = np.zeros(n, np.int64), state.communities
        region_of[state.labels] = region
        return np.bincount(region_of, rates["term"] + slope * rates["enter"], n).astype(np.float64)

    takes_new = (costs(new) < costs(old) - TOLERANCE)[region]
    if not takes_new.any():
        return old
    mixed = State(old.flow, _compact(np.where(takes_new, n + new.labels, old.labels)), old.rng)
    return mixed if mixed.codelength() < old.codelength() - TOLERANCE else old


def _compact(labels: Ints) -> Ints:
    """The same partition, with labels below the number of nodes."""
    member = np.empty(labels.max(initial=0) + 1, np.int32)
    member[labels] = np.arange(len(labels))
    return member[labels]
