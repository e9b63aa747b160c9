"""The network community profile over many runs."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from lpaf import metrics
from lpaf.runs.result import Result
from lpaf.support.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Profile:
    sizes: Ints
    conductances: Floats
    """Of each community of each run."""
    minimum: dict[int, float]
    """The lowest conductance by size."""


def pooled_ncp(results: Iterable[Result]) -> Profile:
    """The network community profile over many runs, as in the paper."""
    sizes, conductances = [np.empty(0, np.int64)], [np.empty(0)]
    for result in results:
        sizes.append(np.bincount(result.labels))
        conductances.append(metrics.conductance(result.network, result))
    pooled = np.concatenate(sizes), np.concatenate(conductances)
    return Profile(*pooled, metrics.lowest_by_size(*pooled))
