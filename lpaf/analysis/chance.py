"""How much compression there is to find in a network without any groups."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from lpaf import metrics
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.network import Edges, build_network, edges_of
from lpaf.engine.rng import checked_seed, checked_seeds, seeded, shuffle
from lpaf.methods.registry import is_imported
from lpaf.runs.detection import detect
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

_LEAST_MARGIN = 0.005
"""On a large network the range is narrower than the bias from the edges that a shuffle loses."""


@dataclass(frozen=True)
class ChanceRange:
    """What a method saves on shuffled copies of a network, as `chance_range` returns it.

    Attributes
    ----------
    savings : tuple of float
        The share of L saved on each copy, in the order of the seeds.

    Examples
    --------
    >>> import lpaf
    >>> chance = lpaf.analysis.chance_range(lpaf.load("dolphins"))
    >>> len(chance.savings), chance.low < chance.mean < chance.high < chance.threshold
    (10, True)
    """

    savings: tuple[float, ...]

    @property
    def low(self) -> float:
        """The lowest of the savings."""
        return min(self.savings)

    @property
    def high(self) -> float:
        """The highest of the savings."""
        return max(self.savings)

    @property
    def mean(self) -> float:
        """The mean of the savings."""
        return sum(self.savings) / len(self.savings)

    @property
    def threshold(self) -> float:
        """The saving up to which groups may well be chance.

        It lies above `high` by half the width of the range, and by at least 0.005. This is a rule
        of thumb, not a test of significance.
        """
        return self.high + max((self.high - self.low) / 2, _LEAST_MARGIN)


def chance_range(
    network: NetworkLike,
    seeds: Iterable[int] = range(10),
    *,
    method: str = "lpaf",
    markov_time: float = 1,
) -> ChanceRange:
    """Return the range of `saving_by_chance` over several shuffles of the network.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to rewire. It is not changed.
    seeds : iterable of int, default range(0, 10)
        Two or more, one for each shuffle.
    method : str, default "lpaf"
        The method to run on each copy, which should be that of the partition to be judged.
    markov_time : float, default 1
        The Markov time of the runs, likewise.

    Returns
    -------
    ChanceRange
        A record of the `savings`, their `low`, `mean` and `high`, and the `threshold` that a
        partition's `Summary.saving` should pass.

    Raises
    ------
    InputError
        If there are fewer than two seeds, or the method is a partition from elsewhere.

    Examples
    --------
    >>> import lpaf
    >>> dolphins = lpaf.load("dolphins")
    >>> chance = lpaf.analysis.chance_range(dolphins)
    >>> saving = lpaf.analysis.summary(dolphins, lpaf.detect(dolphins, seed=1)).saving
    >>> round(chance.low, 2), round(chance.high, 2), round(saving, 2)
    (0.03, 0.07, 0.14)
    """
    network = as_network(network)
    savings = tuple(
        saving_by_chance(network, seed=seed, markov_time=markov_time, method=method)
        for seed in checked_seeds(seeds)
    )
    if len(savings) < 2:
        raise InputError(f"A range needs two or more seeds, not {len(savings)}.")
    return ChanceRange(savings)


def saving_by_chance(
    network: NetworkLike, *, seed: int | None = None, markov_time: float = 1, method: str = "lpaf"
) -> float:
    """Return the share of L that a method saves on a randomly rewired copy of the network.

    Even a random network compresses if it is sparse, so a partition means something only if its
    `Summary.saving` is clearly higher than this. `chance_range` tells how far it varies.

    The ends of the edges are shuffled, or only their targets if the network is directed. Nodes
    keep their degrees, except that self-loops are dropped and repeated edges add up.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to rewire. It is not changed.
    seed : int, optional
        A whole number, 0 or more, that fixes both the shuffle and the run. By default a random one
        is drawn.
    markov_time : float, default 1
        The Markov time of the run, which should be that of the partition to be judged.
    method : str, default "lpaf"
        The method to run, likewise.

    Returns
    -------
    float
        1 − L / (L of one community) on one shuffled copy, or 0 if that would be negative.

    Examples
    --------
    >>> import lpaf
    >>> dolphins = lpaf.load("dolphins")
    >>> saving = lpaf.analysis.summary(dolphins, lpaf.detect(dolphins, seed=1)).saving
    >>> round(saving, 2), round(lpaf.analysis.saving_by_chance(dolphins, seed=1), 2)
    (0.14, 0.03)
    """
    if is_imported(method):
        raise InputError(f"{quoted(method)} is no search, so it cannot run on a shuffled network.")
    network, seed = as_network(network), checked_seed(seed)
    sources, targets, weights = edges_of(network)
    ends = np.append(sources, targets)
    shuffle(seeded(seed), ends[len(sources) * network.directed :])
    sources, targets = ends.reshape(2, -1)
    kept = sources != targets
    edges = Edges(sources[kept], targets[kept], weights[kept])
    shuffled = build_network(range(network.n_nodes), edges, directed=network.directed)
    one = metrics.codelength(shuffled, np.zeros(network.n_nodes, np.int32))
    found = detect(shuffled, seed=seed, method=method, markov_time=markov_time)
    return max(0.0, 1 - found.codelength / one) if one else 0.0
