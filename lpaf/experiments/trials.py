"""Timing and measuring one run of a method, and averaging many runs."""

import sys
import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from statistics import fmean, pstdev
from typing import Any

from lpaf import generators, metrics
from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.runs.detection import detect
from lpaf.runs.result import Result
from lpaf.support.arrays import Ints
from lpaf.support.networkit import networkit_time

Row = dict[str, Any]


def _clock() -> float:
    # Thread time excludes waiting for other threads, but on Windows it is too coarse.
    if sys.platform == "win32":
        return time.perf_counter()
    return time.thread_time() + networkit_time()


def timed(network: Network, method: str, seed: int) -> tuple[Result, float]:
    """Run a method, and return its result and the seconds it took.

    The time excludes importing, compiling and computing the flow, which all methods share.
    """
    _warm_up(method)
    flow_of(network)
    start = _clock()
    result = detect(network, seed=seed, method=method)
    return result, _clock() - start


@cache
def _warm_up(method: str) -> None:
    detect(generators.gn(0.1, seed=0), seed=0, method=method)


def trial(network: Network, method: str, seed: int) -> Row:
    result, seconds = timed(network, method, seed)
    return {"method": method, **measures(network, result.labels), "seconds": seconds}


def measures(network: Network, labels: Ints) -> Row:
    """Return the quality measures of a partition, including `nmi` if the true groups are known."""
    row = {
        "codelength": metrics.codelength(network, labels),
        "modularity": metrics.modularity(network, labels),
        "modularity_density": metrics.modularity_density(network, labels),
        "communities": int(labels.max(initial=-1)) + 1,
    }
    ours, known = metrics.with_known(labels, network.attributes.get("truth", ()))
    return row | {"nmi": metrics.nmi(ours, [str(group) for group in known])} if known else row


def averaged(rows: Iterable[Row], by: Sequence[str]) -> list[Row]:
    """Group the rows by the columns `by`, with each other column's mean and standard deviation.

    >>> averaged([{"mu": 0.1, "nmi": 1.0}, {"mu": 0.1, "nmi": 0.5}], ["mu"])
    [{'mu': 0.1, 'runs': 2, 'nmi': 0.75, 'nmi_sd': 0.25}]
    """
    groups: defaultdict[tuple[Any, ...], list[Row]] = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in by)].append(row)
    means = []
    for key, group in groups.items():
        mean = {**dict(zip(by, key, strict=True)), "runs": len(group)}
        for column in (column for column in group[0] if column not in by):
            values = [row[column] for row in group]
            mean |= {column: fmean(values), f"{column}_sd": pstdev(values)}
        means.append(mean)
    return means
