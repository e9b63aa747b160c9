"""How much a method's result depends on its seed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from lpaf.analysis.distances import voi_to_each
from lpaf.core.convert import NetworkLike, as_network
from lpaf.runs.detection import detect
from lpaf.runs.result import Result
from lpaf.support.arrays import Floats
from lpaf.support.errors import InputError
from lpaf.support.parallel import map_on_cores

_LEAST_EDGES_FOR_THREADS = 4000
"""A smaller network's run is mostly Python, in which threads only get in each other's way."""


def runs(
    network: NetworkLike, seeds: Iterable[int], *, method: str = "lpaf", effort: int | None = None
) -> Iterator[Result]:
    """A result for each seed, in order. They are made on all cores, a few ahead of their use."""
    if not isinstance(seeds, Iterable):
        raise TypeError(f"Expected the seeds themselves, such as range({seeds!r}).")
    network = as_network(network)

    def run(seed: int) -> Result:
        return detect(network, seed=seed, method=method, effort=effort)

    is_worth_it = network.n_edges >= _LEAST_EDGES_FOR_THREADS
    return map_on_cores(run, seeds) if is_worth_it else map(run, seeds)


@dataclass(frozen=True)
class Stability:
    n_runs: int
    partitions: list[tuple[Result, int]]
    """Each distinct one, as its first run and how many gave it; the lowest L first."""
    mean_voi: float
    """Over all pairs of runs."""

    @property
    def best(self) -> Result:
        return self.partitions[0][0]


def stability(results: Iterable[Result]) -> Stability:
    """
    >>> import lpaf
    >>> round(stability(runs(lpaf.load("karate"), range(20))).best.codelength, 4)
    4.3118
    """
    firsts: dict[bytes, tuple[Result, int]] = {}
    for result in results:  # equal partitions have equal labels, since these go by flow
        first, count = firsts.get(key := result.labels.tobytes(), (result, 0))
        firsts[key] = first, count + 1
    if not firsts:
        raise InputError("Stability needs at least one run.")
    distinct = sorted(firsts.values(), key=lambda each: round(each[0].codelength, 10))
    nodes = distinct[0][0].network.nodes
    if any(result.network.nodes != nodes for result, _ in distinct):
        raise InputError("The runs are of different networks.")
    table = np.array([result.labels for result, _ in distinct], np.int32)
    counts = np.array([count for _, count in distinct])
    total = sum(counts[i] * counts[:i] @ voi_to_each(row, table[:i]) for i, row in enumerate(table))
    n_runs = int(counts.sum())
    return Stability(n_runs, distinct, float(total / max(n_runs * (n_runs - 1) / 2, 1)))


def confidence(result: Result, steadiness: Stability) -> Floats:
    """For each node, how much of its company in `result` it keeps in the runs: 1 if always all.

    That is the mean Jaccard overlap between its community here and its community in a run.
    """
    ours, total = result.labels, np.zeros(len(result.labels))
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
