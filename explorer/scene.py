"""What stays the same throughout a run: its trace, and each label's colour and tag."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.tags import short_tags
from lpaf import Network, metrics
from lpaf.arrays import Ints
from lpaf.layout.placement import place
from lpaf.network import describe
from lpaf.palette import ALONE, ink_on, run_colours
from lpaf.run import Run
from lpaf.trace import Trace


class Chip(NamedTuple):
    """How a label is shown."""

    name: str
    tag: str
    colour: str
    ink: str


class Scene:
    def __init__(self, network: Network, seed: int, about: str = "") -> None:
        self.about = f"{about}: {describe(network)}." if about else f"{describe(network)}."
        self.network = network
        self.trace = trace = Trace(Run.prepare(network, seed))
        self.placement = place(network)
        self.label_names = [str(name) for name in trace.run.label_names]
        self.tags = short_tags(self.label_names)
        self.colours = run_colours(trace.result, trace.labels_after(-1), trace.lifetimes())
        self.one_community = metrics.codelength(network, np.zeros(network.n_nodes, np.int32))
        self.merges = np.flatnonzero(trace.kinds == "merge")

    def steps(self, every_visit: bool) -> Ints:
        """The position in the trace of each step."""
        return self._all_steps if every_visit else self._changing_steps

    def chip(self, label: int, alone: bool = False) -> Chip:
        colour = ALONE if alone else self.colours[label]
        return Chip(self.label_names[label], self.tags[label], colour, ink_on(colour))

    @cached_property
    def _all_steps(self) -> Ints:
        return np.flatnonzero(self.trace.kinds != "sweep")

    @cached_property
    def _changing_steps(self) -> Ints:
        return np.flatnonzero(~np.isin(self.trace.kinds, ["sweep", "stay"]))
