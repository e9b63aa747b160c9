"""The networks that a visitor can choose from."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import lpaf
from lpaf.convert import NetworkLike, as_network
from lpaf.datasets import DATASETS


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


def own_source(given: NetworkLike) -> Source:
    network = as_network(given)
    return Source("own", "Your network", network.n_nodes, "Your network", lambda: network)
