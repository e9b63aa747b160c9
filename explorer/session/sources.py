"""The networks that a visitor can choose from."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

import lpaf
from lpaf.core.convert import NetworkLike, as_network
from lpaf.drawing.arrangements import as_islands
from lpaf.drawing.placement import positioned
from lpaf.io.datasets import DATASETS
from lpaf.io.parsing.options import Limits

LIMITS = Limits(megabytes=50, nodes=200_000)
DEFAULT_MU, MAX_MU = 0.2, 0.9
_ENDINGS = re.compile(r"(?<=.)(-seed\d+)?\.\w+(\.gz)?(?=(, filtered)?$)")


class Benchmark(NamedTuple):
    title: str
    n_nodes: int
    generate: Callable[..., lpaf.Network]
    """It takes μ and a seed."""


GENERATORS = {
    "gn": Benchmark("GN", 128, lpaf.generators.gn),
    "lfr": Benchmark("LFR", 1000, partial(lpaf.generators.lfr, 1000)),
}


class Source(NamedTuple):
    key: str
    """The network's name in the page's address."""
    title: str
    n_nodes: int
    about: str
    load: Callable[[], lpaf.Network]
    mu: float | None = None
    """The μ requested from the generator, or None if the network is not generated."""

    def description(self) -> str:
        """Return the description. A generated network's gives its actual μ."""
        return self.about if self.mu is None else self.load().notes[0].removesuffix(".")


BUNDLED = {
    name: Source(name, title, n_nodes, f"{about} ({credit})", partial(lpaf.load, name))
    for name, (title, n_nodes, about, credit) in DATASETS.items()
}


def own_source(given: NetworkLike, title: str = "Your network", key: str = "own") -> Source:
    network = as_network(given)
    return Source(key, title, network.n_nodes, title, lambda: network)


def generated_source(key: str, mu: float = DEFAULT_MU) -> Source:
    title, n_nodes, _ = GENERATORS[key]
    about = f"The {title} benchmark, with planted groups"
    return Source(key, f"{title} benchmark", n_nodes, about, partial(_generate, key, mu), mu)


@lru_cache(maxsize=24)
def _generate(key: str, mu: float) -> lpaf.Network:
    """Generate a network. Its groups keep their positions, so one sees edges thicken with μ."""
    network = GENERATORS[key].generate(mu, seed=0)
    return positioned(network, as_islands(np.array(network.attributes["truth"])))


BUILT_IN = BUNDLED | {key: generated_source(key) for key in GENERATORS}


def file_name(source: Source, ending: str, seed: int | None = None, what_if: bool = False) -> str:
    """Return a download's name. Give the seed only if the contents come from it."""
    stem = source.key if source.key in BUILT_IN else _ENDINGS.sub("", source.title, count=1)
    name = re.sub(r"[^0-9A-Za-zÀ-퟿]+", "-", stem).strip("-") or "network"
    run = "" if seed is None else f"-seed{seed}" + "-what-if" * what_if
    return f"{name}{run}.{ending}"
