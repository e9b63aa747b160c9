"""Two-level Infomap (Rosvall and Bergstrom 2008). The package is optional, since it is GPL."""

from importlib.util import find_spec
from typing import Any

import numpy as np

from lpaf.core.network import Network, edges_of
from lpaf.support.arrays import Ints
from lpaf.support.errors import MissingExtra


def check(_: Network) -> None:
    if find_spec("infomap") is None:
        raise MissingExtra(
            "Infomap is not installed; 'pip install infomap' in this environment adds it."
        )


def find(network: Network, seed: int, markov_time: float = 1) -> Ints:
    links = infomap_network(network)
    found = run_on(links, network.directed, seed=seed, markov_time=markov_time).modules()
    # Infomap knows only the nodes that have links. The others stay alone.
    labels = -1 - np.arange(network.n_nodes)
    labels[list(found)] = list(found.values())
    return labels


def infomap_network(network: Network) -> Any:
    import infomap

    sources, targets, weights = edges_of(network)
    links = infomap.Network()
    links.add_links(np.column_stack([sources, targets, weights / weights.max()])[weights > 0])
    return links


def run_on(links: Any, directed: bool, **options: float) -> Any:
    import infomap

    return infomap.run(links, two_level=True, directed=directed, **options)
