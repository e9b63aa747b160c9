"""Each method by name, and what is to be known about it before it runs."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from lpaf.core.network import Network
from lpaf.engine.algorithm import Log, run_lpaf
from lpaf.engine.refine import DEFAULT_EFFORT, run_refined
from lpaf.engine.rng import draw
from lpaf.engine.state import State
from lpaf.methods import finetune, infomap, louvain, lpa
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

Runner = Callable[..., Iterator[Log]]
"""It takes the state and the network, and `effort` if the method does."""


class Method(NamedTuple):
    title: str
    about: str
    run: Runner
    has_steps: bool = False
    """Otherwise its only events are the start and the finish."""
    counts_votes: bool = False
    takes_initial: bool = True
    takes_effort: bool = False
    is_random: bool = True
    check: Callable[[Network], None] = lambda _: None
    """Raises `InputError` at once if the method cannot run."""


def _at_once(find: Callable[[Network, int], Ints]) -> Runner:
    """`find` takes a seed that any library accepts, and a network that has links."""

    def run(state: State, network: Network) -> Iterator[Log]:
        if len(state.flow.links):
            labels = find(network, 1 + draw(state.rng, 2**31 - 2))
            _, first_member, place = np.unique(labels, return_index=True, return_inverse=True)
            state.relabel(first_member[place])  # a label is shown as its node's name
        yield from ()

    return run


def _refined(state: State, _: Network, effort: int = DEFAULT_EFFORT) -> Iterator[Log]:
    run_refined(state, effort)
    yield from ()


METHODS = {
    "lpaf": Method(
        "LPAf",
        "Label propagation that shortens L, with merge rounds.",
        lambda state, _: run_lpaf(state),
        has_steps=True,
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
        _at_once(louvain.find),
        takes_initial=False,
    ),
    "infomap": Method(
        "Infomap",
        "Shortens L by moving nodes and groups: one trial of the real package, two levels.",
        _at_once(infomap.find),
        takes_initial=False,
        check=infomap.check,
    ),
    "finetune": Method(
        "FineTune",
        "Raises modularity density Qds by splitting and merging. It draws nothing at random.",
        _at_once(lambda network, _: finetune.find(network)),
        takes_initial=False,
        is_random=False,
        check=finetune.check,
    ),
    "lpaf-refined": Method(
        "LPAf-refined (ours)",
        "Our extension, not in the paper: after LPAf, rebuilds the communities from small pieces.",
        _refined,
        takes_effort=True,
    ),
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        known = listed(map(repr, METHODS), "or")
        raise InputError(f"There is no method {quoted(name)}; choose {known}.")
    return METHODS[name]


def why_unavailable(name: str, network: Network) -> str:
    """Why the method cannot run on this network, or nothing if it can."""
    try:
        METHODS[name].check(network)
    except InputError as error:
        return str(error)
    return ""
