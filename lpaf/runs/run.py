"""A run that is set up, with its arguments checked, but has not started."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import Flow, checked_markov_time, flow_at
from lpaf.core.network import Network
from lpaf.core.partition import Partition, labelling
from lpaf.engine.algorithm import Log
from lpaf.engine.rng import checked_seed, seeded
from lpaf.engine.state import State
from lpaf.methods.registry import method_named, why_no_markov_time
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError, natural_number
from lpaf.support.messages import quoted

MARKOV_TIMES = (
    *(0.25, 0.35, 0.5, 0.6, 0.75, 0.85, 1.0, 1.25, 1.5, 1.75, 2.0),
    *(2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 11.0, 16.0, 23.0, 32.0),
)
"""The times of a scan and of the app's slider: round, and nearly even on a logarithmic axis."""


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
    markov_time: float = 1.0

    @classmethod
    def prepare(
        cls,
        network: NetworkLike,
        seed: int | None = None,
        method: str = "lpaf",
        initial: Partition | None = None,
        effort: int | None = None,
        markov_time: float = 1,
    ) -> Self:
        """Check the arguments of `lpaf.detect`, and draw a seed if none is given."""
        chosen, network = method_named(method), as_network(network)
        chosen.check(network)
        if initial is not None and not chosen.takes_initial:
            raise InputError(f"{chosen.title} cannot start from a given partition.")
        if effort is not None and not chosen.takes_effort:
            raise InputError(f"Only 'lpaf-refined' takes an effort, not {quoted(method)}.")
        markov_time = checked_markov_time(markov_time)
        if markov_time != 1 and not chosen.takes_markov_time:
            raise InputError(why_no_markov_time(method))
        if initial is None:
            labels, names = np.arange(network.n_nodes, dtype=np.int32), network.nodes
        else:
            labels, names = labelling(network.nodes, initial)
        effort = None if effort is None else natural_number(effort, "The effort")
        return cls(network, checked_seed(seed), method, labels, names, effort, markov_time)

    def flow(self) -> Flow:
        """Return the network's flow at the run's Markov time."""
        return flow_at(self.network, self.markov_time)

    @property
    def counts_votes(self) -> bool:
        """Whether the method scores labels by votes rather than by ΔL."""
        return method_named(self.method).counts_votes

    @property
    def has_initial(self) -> bool:
        """Whether the run starts from a given partition, rather than with every node alone."""
        return self.label_names is not self.network.nodes

    def start(self, *, recording: bool) -> tuple[State, Iterator[Log]]:
        """Return the engine's state, and an iterator of logs that advances it step by step."""
        labels = self.initial_labels if self.has_initial else None
        state = State(self.flow(), labels, seeded(self.seed), recording=recording)
        options: dict[str, float] = {} if self.effort is None else {"effort": self.effort}
        if self.markov_time != 1:
            options["markov_time"] = self.markov_time
        return state, method_named(self.method).run(state, self.network, **options)
