"""The codelength L split into its index and module codebooks, and the ΔL of single moves."""

from typing import NamedTuple

import numpy as np

from lpaf.core import mapequation
from lpaf.core.flow import Flow
from lpaf.engine.rng import seeded
from lpaf.engine.state import Grouping, Scratch, State
from lpaf.engine.sweep import clear_links, gather_links, score_moves
from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import hot_kernel


class Rates(NamedTuple):
    enter: float
    exit: float
    flow: float


class Breakdown(NamedTuple):
    index_bits: float
    module_bits: float
    total_enter: float
    rates: dict[int, Rates]
    """The rates of the labels given in `of_labels`."""

    @property
    def codelength(self) -> float:
        return self.index_bits + self.module_bits


def break_down(flow: Flow, labels: Ints, of_labels: tuple[int, ...] = ()) -> Breakdown:
    communities = mapequation.tally(flow, labels)
    index = mapequation.index_codelength(communities)
    rates = {
        label: Rates(*(max(float(communities[name][label]), 0) for name in Rates._fields))
        for label in of_labels
    }
    modules = mapequation.codelength(flow, communities) - index
    return Breakdown(index, modules, float(communities["enter"].sum()), rates)


def move_deltas(flow: Flow, labels: Ints, node: int) -> Floats:
    """Return the ΔL of moving the node to each label, neighbouring or not; 0 for its own."""
    span = slice(flow.indptr[node], flow.indptr[node + 1])
    link_to = np.bincount(labels[flow.neighbours[span]], flow.links[span], len(labels))
    deltas = np.zeros(len(labels))
    communities = mapequation.tally(flow, labels)
    mapequation.fill_move_deltas(
        communities, flow.nodes[node], int(labels[node]), link_to.astype(np.float64), deltas
    )
    return deltas


def cheapest_moves(flow: Flow, labels: Ints) -> tuple[Ints, Floats]:
    """Return each node's best neighbouring label and the ΔL of moving to it.

    The label is −1 if no neighbour is in another community.
    """
    targets, costs = np.full(len(labels), -1, np.int32), np.full(len(labels), np.inf)
    state = State(flow, labels, seeded(0))
    _fill_cheapest(flow, state.grouping, state.scratch, state.total_enter, targets, costs)
    return targets, costs


@hot_kernel
def _fill_cheapest(
    flow: Flow, grouping: Grouping, scratch: Scratch, total: float, targets: Ints, costs: Floats
) -> None:
    for u in range(len(targets)):
        found = gather_links(flow, grouping.labels, u, scratch, 0)
        score_moves(flow, grouping, scratch, total, u, found)
        clear_links(scratch, grouping.labels[u], found)
        for c in range(found):
            if scratch.scores[c] < costs[u]:
                targets[u], costs[u] = scratch.candidates[c], scratch.scores[c]
