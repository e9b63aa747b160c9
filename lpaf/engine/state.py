"""What changes during a run."""

import numpy as np

from lpaf import mapequation
from lpaf.arrays import Ints
from lpaf.engine.rng import seeded
from lpaf.flow import Flow


class State:
    """A label for each node, the rates of each label's community, and the random generator.

    Labels are whole numbers below the number of nodes. With `recording`, the kernels also note
    what they considered, which has no effect on what they decide.
    """

    def __init__(self, flow: Flow, labels: Ints, seed: int, *, recording: bool) -> None:
        self.flow = flow
        self.rng = seeded(seed)
        self.recording = recording
        self.sweeps = 0
        self.merge_rounds = 0
        self.relabel(labels)

    def relabel(self, labels: Ints) -> None:
        self.labels = labels.astype(np.int32)
        self.communities = mapequation.tally(self.flow, self.labels)
        self.total_enter = float(self.communities["enter"].sum())

    def codelength(self) -> float:
        return mapequation.codelength(self.flow, self.communities)
