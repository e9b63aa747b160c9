"""How much a method's result depends on its seed."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from lpaf.analysis.distances import voi_to_each
from lpaf.core.convert import NetworkLike, as_network
from lpaf.engine.rng import checked_seeds
from lpaf.runs.detection import detect
from lpaf.runs.result import Result, checked_result
from lpaf.support.arrays import Floats
from lpaf.support.errors import InputError
from lpaf.support.parallel import map_on_cores

_MIN_EDGES_FOR_THREADS = 4000
"""A run on a smaller network is mostly Python code, so threads would only contend for the GIL."""


def runs(
    network: NetworkLike,
    seeds: Iterable[int],
    *,
    method: str = "lpaf",
    effort: int | None = None,
    weight: Hashable | None = "weight",
    markov_time: float = 1,
) -> Iterator[Result]:
    """Run `lpaf.detect` once for each seed.

    Runs are made as they are asked for, so `seeds` may be endless. On a network of 4,000 edges or
    more they are made on all cores, a few ahead of their use, with the same results.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to divide.
    seeds : iterable of int
        The seeds themselves, such as ``range(50)``.
    method : str, default "lpaf"
        One of the methods of `lpaf.detect`.
    effort : int, optional
        The most rounds that "lpaf-refined" tries, 8 by default. No other method takes it.
    weight : str or None, default "weight"
        The attribute or column with the weights, or None to ignore them, as in `lpaf.detect`.
    markov_time : float, default 1
        The scale: above 1 gives fewer, larger communities, and below 1 more, smaller ones.

    Yields
    ------
    Result
        The result for each seed, in the order of `seeds`. Put them in a list to use them twice.

    Raises
    ------
    TypeError
        If `seeds` is a single number.
    InputError
        During iteration, if `lpaf.detect` refuses one of the arguments.

    Examples
    --------
    >>> import lpaf
    >>> results = lpaf.analysis.runs(lpaf.load("karate"), range(20))
    >>> round(min(result.codelength for result in results), 4)
    4.3118
    """
    seeds, network = checked_seeds(seeds), as_network(network, weight)

    def run(seed: int) -> Result:
        return detect(network, seed=seed, method=method, effort=effort, markov_time=markov_time)

    use_threads = network.n_edges >= _MIN_EDGES_FOR_THREADS
    return map_on_cores(run, seeds) if use_threads else map(run, seeds)


@dataclass(frozen=True)
class Stability:
    """How much runs on one network differ, as `stability` returns it.

    Attributes
    ----------
    n_runs : int
        The number of runs.
    partitions : list of (Result, int)
        Each distinct partition, as the first run that gave it and the number of runs that did. The
        lowest L comes first.
    mean_voi : float
        The mean of `lpaf.metrics.voi` over all pairs of runs: 0 if they all agree, and at most 1.

    Examples
    --------
    >>> import lpaf
    >>> spread = lpaf.analysis.stability(lpaf.analysis.runs(lpaf.load("dolphins"), range(20)))
    >>> [(round(result.codelength, 4), count) for result, count in spread.partitions[:3]]
    [(4.8536, 8), (4.8569, 2), (4.8952, 9)]
    """

    n_runs: int
    partitions: list[tuple[Result, int]]
    mean_voi: float

    @property
    def best(self) -> Result:
        """The `Result` with the lowest L."""
        return self.partitions[0][0]


def stability(results: Iterable[Result]) -> Stability:
    """Measure how much runs on one network differ, and find the best of them.

    Parameters
    ----------
    results : iterable of Result
        The runs, such as those from `runs`. Only one result is kept for each distinct partition.

    Returns
    -------
    Stability
        A record of `n_runs`, the distinct `partitions` with their counts, the `best` result, and
        the `mean_voi` between runs.

    Raises
    ------
    InputError
        If there are no results, or they differ in their networks' nodes or their Markov times.

    Examples
    --------
    >>> import lpaf
    >>> spread = lpaf.analysis.stability(lpaf.analysis.runs(lpaf.load("dolphins"), range(20)))
    >>> len(spread.partitions), round(spread.best.codelength, 4), round(spread.mean_voi, 3)
    (4, 4.8536, 0.048)
    """
    by_labels: dict[bytes, tuple[Result, int]] = {}
    for result in map(checked_result, results):
        earliest, _ = next(iter(by_labels.values()), (result, 0))
        if result.network.nodes != earliest.network.nodes:
            raise InputError("The runs are of different networks.")
        if result.markov_time != earliest.markov_time:
            raise InputError("The runs have different Markov times, so their L cannot be compared.")
        # Communities are numbered by flow, so equal partitions have equal labels.
        first, count = by_labels.get(key := result.labels.tobytes(), (result, 0))
        by_labels[key] = first, count + 1
    if not by_labels:
        raise InputError("Stability needs at least one run.")
    distinct = sorted(by_labels.values(), key=lambda each: round(each[0].codelength, 10))
    table = np.array([result.labels for result, _ in distinct], np.int32)
    counts = np.array([count for _, count in distinct])
    total = sum(counts[i] * counts[:i] @ voi_to_each(row, table[:i]) for i, row in enumerate(table))
    n_runs = int(counts.sum())
    return Stability(n_runs, distinct, float(total / max(n_runs * (n_runs - 1) / 2, 1)))


def confidence(result: Result, steadiness: Stability) -> Floats:
    """Return, for each node, how well other runs agree on who shares its community.

    That is the Jaccard overlap between the node's community in `result` and its community in a
    run, averaged over the runs. It is not a probability.

    Parameters
    ----------
    result : Result
        The partition to judge. It need not be one of the runs.
    steadiness : Stability
        The runs to judge it by, from `stability`.

    Returns
    -------
    numpy.ndarray of float
        One value per node, in node order: above 0, and 1 if its community is the same in every run.

    Raises
    ------
    InputError
        If the result and the runs are on networks with different nodes.

    Examples
    --------
    >>> import lpaf
    >>> dolphins = lpaf.load("dolphins")
    >>> spread = lpaf.analysis.stability(lpaf.analysis.runs(dolphins, range(20)))
    >>> values = lpaf.analysis.confidence(spread.best, spread)
    >>> dolphins.nodes[values.argmin()], round(float(values.min()), 2)  # the least certain node
    ('DN63', 0.54)
    """
    if not isinstance(steadiness, Stability):
        raise TypeError(f"Expected what stability(runs) returns, not {type(steadiness).__name__}.")
    ours = checked_result(result).labels
    total = np.zeros(len(ours))
    for other, count in steadiness.partitions:
        if other.network.nodes != result.network.nodes:
            raise InputError("The result and the runs are of different networks.")
        theirs = other.labels
        _, cell, shared = np.unique(
            ours * len(ours) + theirs, return_inverse=True, return_counts=True
        )
        either = np.bincount(ours)[ours] + np.bincount(theirs)[theirs] - shared[cell]
        total += count * shared[cell] / either
    return total / steadiness.n_runs
