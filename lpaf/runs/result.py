"""The outcome of a run."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lpaf.core import mapequation
from lpaf.core.flow import flow_of
from lpaf.core.partition import NetworkPartition
from lpaf.runs.run import Run
from lpaf.support.arrays import Ints, read_only
from lpaf.support.messages import count


@dataclass(frozen=True, eq=False, repr=False)
class Result(NetworkPartition):
    codelength: float
    """L in bits."""
    method: str
    seed: int
    _origin: tuple[Run, int | None]

    @cached_property
    def communities(self) -> list[set[Hashable]]:
        """The names in each community, in the order of the labels."""
        groups: list[set[Hashable]] = [set() for _ in range(self.labels.max(initial=-1) + 1)]
        for node, label in zip(self.network.nodes, self.labels.tolist(), strict=True):
            groups[label].add(node)
        return groups

    def __repr__(self) -> str:
        size = count(len(self.communities), "community", "communities")
        return f"<Result: {size}, L {self.codelength:.4f} bits, {self.method}, seed {self.seed}>"


def origin_of(result: Result) -> tuple[Run, int | None]:
    """The run, and after how many events a hook stopped it."""
    return result._origin


def build_result(run: Run, labels: Ints, stopped_after: int | None = None) -> Result:
    flow = flow_of(run.network)
    communities = mapequation.tally(flow, labels)
    used, first_member = np.unique(labels, return_index=True)
    # Equal flows go by their first member, whatever rounding made of them.
    by_flow = used[np.lexsort((first_member, -communities["flow"][used].round(12)))]
    rank = np.zeros(len(labels), np.int64)
    rank[by_flow] = np.arange(len(used))
    length = mapequation.codelength(flow, communities)
    return Result(
        run.network, read_only(rank[labels]), length, run.method, run.seed, (run, stopped_after)
    )
