"""A run that is set up, with its arguments checked, but has not started."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lpaf.arrays import Ints
from lpaf.convert import NetworkLike, as_network
from lpaf.engine.algorithm import Log
from lpaf.engine.rng import checked_seed
from lpaf.engine.state import State
from lpaf.errors import InputError
from lpaf.flow import flow_of
from lpaf.methods.registry import METHODS, method_named
from lpaf.network import Network
from lpaf.partition import Partition, labelling


@dataclass(frozen=True)
class Run:
    network: Network
    seed: int
    method: str
    initial_labels: Ints
    label_names: Sequence[Hashable]
    """What events call each of the engine's labels."""

    @classmethod
    def prepare(
        cls,
        network: NetworkLike,
        seed: int | None = None,
        method: str = "lpaf",
        initial: Partition | None = None,
    ) -> Self:
        chosen, network = method_named(method), as_network(network)
        chosen.check(network)
        if initial is not None and not chosen.takes_initial:
            raise InputError(f"{chosen.title} cannot start from a given partition.")
        if initial is None:
            labels, names = np.arange(network.n_nodes, dtype=np.int32), network.nodes
        else:
            labels, names = labelling(network.nodes, initial)
        return cls(network, checked_seed(seed), method, labels, names)

    @property
    def counts_votes(self) -> bool:
        return METHODS[self.method].counts_votes

    def start(self, *, recording: bool) -> tuple[State, Iterator[Log]]:
        """The engine's state, and the logs that advance it as they are taken."""
        state = State(flow_of(self.network), self.initial_labels, self.seed, recording=recording)
        return state, METHODS[self.method].run(state, self.network)
