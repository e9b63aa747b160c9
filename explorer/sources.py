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
    credit: str
    load: Callable[[], lpaf.Network]


BUNDLED = {
    name: Source(name, *dataset, partial(lpaf.load, name)) for name, dataset in DATASETS.items()
}


def own_source(given: NetworkLike) -> Source:
    network = as_network(given)
    return Source("own", "Your network", network.n_nodes, "", lambda: network)
