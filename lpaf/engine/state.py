"""The mutable state of a run."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core import mapequation
from lpaf.core.flow import Flow
from lpaf.core.mapequation import tally, tally_alone
from lpaf.engine.estimates import weak_links_lose
from lpaf.engine.memo import Memo, memo_for
from lpaf.engine.rng import Rng
from lpaf.support.arrays import Bools, Floats, Ints


class Grouping(NamedTuple):
    """A partition as the kernels see it. Labels are whole numbers below the number of nodes."""

    labels: Ints
    communities: NDArray[Any]
    """The `COMMUNITY` record of each label."""
    interior: Bools
    """The nodes whose neighbours are all known to share their label, so they have no move."""


class Scratch(NamedTuple):
    """Reusable buffers for scoring the candidates of one node or community."""

    link_to: Floats
    """The flow on the links to each label. It is all zeros between uses."""
    candidates: Ints
    scores: Floats


def scratch_for(n_nodes: int) -> Scratch:
    return Scratch(np.zeros(n_nodes), np.empty(n_nodes + 1, np.uint32), np.empty(n_nodes))


class State:
    """The partition and the working data of a run.

    With `recording`, the kernels also log the candidates they considered. This changes no decision.
    """

    def __init__(
        self, flow: Flow, labels: Ints | None, rng: Rng, *, recording: bool = False
    ) -> None:
        self.flow = flow
        self.rng = rng
        self.recording = recording
        self.sweeps = 0
        self.merge_rounds = 0
        self.scratch = scratch_for(len(flow.nodes))
        self.relabel(labels)

    def relabel(self, labels: Ints | None) -> None:
        """Replace the partition. With None, each node gets its own community."""
        flow, n = self.flow, len(self.flow.nodes)
        self.labels = np.arange(n, dtype=np.int32) if labels is None else labels.astype(np.int32)
        self.communities = tally_alone(flow) if labels is None else tally(flow, self.labels)
        self.grouping = Grouping(self.labels, self.communities, np.zeros(n, np.bool_))
        self._memo: Memo | None = None
        self.total_enter_at_last_round = np.inf
        self.total_enter = float(self.communities["enter"].sum())

    @property
    def memo(self) -> Memo:
        """The memo of decisions to stay. It is made on use, since many states are only measured."""
        if self._memo is None:
            drops_weak = weak_links_lose(self.flow.nodes)
            self._memo = memo_for(self.flow, self.labels, drops_weak=drops_weak)
        return self._memo

    def codelength(self) -> float:
        return mapequation.codelength(self.flow, self.communities)
