"""The networks that a visitor can choose from."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import lpaf
from lpaf.convert import NetworkLike, as_network
from lpaf.datasets import DATASETS
from lpaf.readers.options import Limits

LIMITS = Limits(megabytes=50, nodes=200_000)


class Source(NamedTuple):
    key: str
    """Its name in the page's address."""
    title: str
    n_nodes: int
    about: str
    load: Callable[[], lpaf.Network]


BUNDLED = {
    name: Source(name, title, n_nodes, f"{about} ({credit})", partial(lpaf.load, name))
    for name, (title, n_nodes, about, credit) in DATASETS.items()
}


def own_source(given: NetworkLike, title: str = "Your network", key: str = "own") -> Source:
    network = as_network(given)
    return Source(key, title, network.n_nodes, title, lambda: network)
