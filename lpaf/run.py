"""A run that is set up, with its arguments checked, but has not started."""

import operator
import secrets
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from lpaf.arrays import Ints
from lpaf.convert import NetworkLike, as_network
from lpaf.engine.algorithm import Log, run_lpaf
from lpaf.engine.state import State
from lpaf.errors import InputError
from lpaf.flow import flow_of
from lpaf.methods.lpa import run_lpa
from lpaf.network import Network
from lpaf.partition import Partition, labelling
from lpaf.wording import listed, quoted


class Method(NamedTuple):
    title: str
    run: Callable[[State, Network], Iterator[Log]]
    counts_votes: bool = False


METHODS = {
    "lpaf": Method("LPAf", lambda state, _: run_lpaf(state)),
    "lpa": Method("LPA", run_lpa, counts_votes=True),
}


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
        if method not in METHODS:
            known = listed(map(repr, METHODS), "or")
            raise InputError(f"There is no method {quoted(method)}; choose {known}.")
        network = as_network(network)
        if initial is None:
            labels, names = np.arange(network.n_nodes, dtype=np.int32), network.nodes
        else:
            labels, names = labelling(network.nodes, initial)
        return cls(network, _checked_seed(seed), method, labels, names)

    @property
    def counts_votes(self) -> bool:
        return METHODS[self.method].counts_votes

    def start(self, *, recording: bool) -> tuple[State, Iterator[Log]]:
        """The engine's state, and the logs that advance it as they are taken."""
        state = State(flow_of(self.network), self.initial_labels, self.seed, recording=recording)
        return state, METHODS[self.method].run(state, self.network)


def _checked_seed(seed: int | None) -> int:
    if seed is None:
        return secrets.randbelow(2**31)
    if not hasattr(seed, "__index__") or seed < 0:
        raise InputError(f"The seed must be a whole number, 0 or more, not {quoted(seed)}.")
    return operator.index(seed)
