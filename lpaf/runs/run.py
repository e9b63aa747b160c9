"""A run that is set up, with its arguments checked, but has not started."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.core.partition import Partition, labelling
from lpaf.engine.algorithm import Log
from lpaf.engine.rng import checked_seed, seeded
from lpaf.engine.state import State
from lpaf.methods.registry import METHODS, method_named
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError, natural_number
from lpaf.support.messages import quoted


@dataclass(frozen=True)
class Run:
    """Everything that fixes a run, so that it can be started again with the same outcome."""

    network: Network
    seed: int
    method: str
    initial_labels: Ints
    label_names: Sequence[Hashable]
    """The name that events use for each of the engine's integer labels."""
    effort: int | None = None

    @classmethod
    def prepare(
        cls,
        network: NetworkLike,
        seed: int | None = None,
        method: str = "lpaf",
        initial: Partition | None = None,
        effort: int | None = None,
    ) -> Self:
        """Check the arguments of `lpaf.detect`, and draw a seed if none is given."""
        chosen, network = method_named(method), as_network(network)
        chosen.check(network)
        if initial is not None and not chosen.takes_initial:
            raise InputError(f"{chosen.title} cannot start from a given partition.")
        if effort is not None and not chosen.takes_effort:
            raise InputError(f"Only 'lpaf-refined' takes an effort, not {quoted(method)}.")
        if initial is None:
            labels, names = np.arange(network.n_nodes, dtype=np.int32), network.nodes
        else:
            labels, names = labelling(network.nodes, initial)
        effort = None if effort is None else natural_number(effort, "The effort")
        return cls(network, checked_seed(seed), method, labels, names, effort)

    @property
    def counts_votes(self) -> bool:
        """Whether the method scores labels by votes rather than by ΔL."""
        return METHODS[self.method].counts_votes

    def start(self, *, recording: bool) -> tuple[State, Iterator[Log]]:
        """Return the engine's state, and an iterator of logs that advances it step by step."""
        labels = None if self.label_names is self.network.nodes else self.initial_labels
        state = State(flow_of(self.network), labels, seeded(self.seed), recording=recording)
        options = {} if self.effort is None else {"effort": self.effort}
        return state, METHODS[self.method].run(state, self.network, **options)
