"""The detection methods by name, with the arguments that each takes and the events it gives."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from lpaf.core.network import Network
from lpaf.core.provenance import provenance_of
from lpaf.core.series import is_missing
from lpaf.engine.algorithm import Log, run_lpaf
from lpaf.engine.refine import DEFAULT_EFFORT, run_refined
from lpaf.engine.rng import draw
from lpaf.engine.state import State
from lpaf.methods import finetune, infomap, louvain, lpa
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

ATTRIBUTE_PREFIX = "attribute:"
"""With an attribute's name, this names the method that takes its values as the partition."""

Runner = Callable[..., Iterator[Log]]
"""Runs a method, given the state, the network, and any `effort` or `markov_time`."""


class Method(NamedTuple):
    """A detection method: its title and description for users, its runner and its abilities."""

    title: str
    about: str
    run: Runner
    has_steps: bool = False
    """Whether it has any events between the start and the finish."""
    counts_votes: bool = False
    takes_initial: bool = True
    takes_effort: bool = False
    takes_markov_time: bool = False
    is_random: bool = True
    package: str | None = None
    """The package that runs it, unless that is ours."""
    check: Callable[[Network], None] = lambda _: None
    """A function that raises `InputError`, before the run starts, if the method cannot run."""


def _runner_without_steps(find: Callable[..., Ints]) -> Runner:
    """Wrap a function that returns a whole partition as a runner that yields no steps.

    `find` is called only if the network has links, with a seed from 1 to 2³¹ − 2, which every
    library accepts.
    """

    def run(state: State, network: Network, **options: float) -> Iterator[Log]:
        if len(state.flow.links):
            labels = find(network, 1 + draw(state.rng, 2**31 - 2), **options)
            _, first_member, place = np.unique(labels, return_index=True, return_inverse=True)
            state.relabel(first_member[place])  # events name a label after this node
        yield from ()

    return run


def _run_lpaf_refined(
    state: State, _: Network, effort: int = DEFAULT_EFFORT, **__: float
) -> Iterator[Log]:
    run_refined(state, effort)
    yield from ()


METHODS = {
    "lpaf": Method(
        "LPAf",
        "Label propagation that shortens L, with merge rounds.",
        lambda state, _, **__: run_lpaf(state),  # the Markov time is in the state's flow
        has_steps=True,
        takes_markov_time=True,
    ),
    "lpa": Method(
        "LPA",
        "Label propagation by majority vote.",
        lpa.run_lpa,
        has_steps=True,
        counts_votes=True,
    ),
    "nsdlpa": Method(
        "nsdLPA",
        "A majority vote in which each neighbour counts 1, plus 1 for each common neighbour.",
        lpa.run_nsdlpa,
        has_steps=True,
        counts_votes=True,
    ),
    "louvain": Method(
        "Louvain",
        "Raises modularity Q by moving nodes, and then whole groups. From NetworKit.",
        _runner_without_steps(louvain.find),
        package="networkit",
        takes_initial=False,
    ),
    "infomap": Method(
        "Infomap",
        "Shortens L by moving nodes and groups: one trial of the real package, two levels.",
        _runner_without_steps(infomap.find),
        package="infomap",
        takes_initial=False,
        takes_markov_time=True,
        check=infomap.check,
    ),
    "finetune": Method(
        "FineTune",
        "Raises modularity density Qds by splitting and merging. It draws nothing at random.",
        _runner_without_steps(lambda network, _: finetune.find(network)),
        takes_initial=False,
        is_random=False,
        check=finetune.check,
    ),
    "lpaf-refined": Method(
        "LPAf-refined (ours)",
        "Our extension, not in the paper: after LPAf, rebuilds the communities from small pieces.",
        _run_lpaf_refined,
        takes_effort=True,
        takes_markov_time=True,
    ),
}


def _from_attribute(attribute: str) -> Method:
    def check(network: Network) -> None:
        if attribute not in network.attributes:
            raise InputError(f"The network has no attribute or partition {quoted(attribute)}.")

    def run(state: State, network: Network) -> Iterator[Log]:
        first_member: dict[str, int] = {}
        labels = [
            node if is_missing(value) else first_member.setdefault(str(value), node)
            for node, value in enumerate(network.attributes[attribute])
        ]
        state.relabel(np.array(labels, np.int32))
        yield from ()

    about = "A partition from elsewhere, taken as it is. A node that it lacks stays alone."
    return Method(attribute, about, run, takes_initial=False, is_random=False, check=check)


def imported_methods(network: Network) -> dict[str, Method]:
    """Return a method for each partition from elsewhere that is attached to the network."""
    names = provenance_of(network).partitions
    return {ATTRIBUTE_PREFIX + name: _from_attribute(name) for name in names}


def is_imported(name: str) -> bool:
    return isinstance(name, str) and name.startswith(ATTRIBUTE_PREFIX)


def method_named(name: str) -> Method:
    """Return the method with this name, or raise `InputError` with the names to choose from."""
    if is_imported(name):
        return _from_attribute(name.removeprefix(ATTRIBUTE_PREFIX))
    if name not in METHODS:
        known = listed(map(repr, METHODS), "or")
        raise InputError(f"There is no method {quoted(name)}; choose {known}.")
    return METHODS[name]


def why_no_markov_time(name: str) -> str:
    able = (repr(key) for key, method in METHODS.items() if method.takes_markov_time)
    return (
        f"{method_named(name).title} does not use the map equation, "
        f"so it cannot take a Markov time; {listed(able)} can."
    )


def why_unavailable(name: str, network: Network) -> str:
    """Return why the method cannot run on this network, or an empty string if it can."""
    try:
        method_named(name).check(network)
    except InputError as error:
        return str(error)
    return ""
