"""The paper's experiments on real networks. Each repetition uses a new seed."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from lpaf import analysis
from lpaf.experiments.paper import codelength_as_tabulated, printed
from lpaf.experiments.plan import Experiment, Task
from lpaf.experiments.trials import Row, averaged, measures
from lpaf.io.datasets import load
from lpaf.methods import finetune
from lpaf.methods.registry import METHODS, why_unavailable
from lpaf.runs.detection import detect
from lpaf.support.arrays import Ints

_SMALL = ("karate", "dolphins", "books", "football")
_TABLES = ("nmi", "modularity", "modularity_density", "codelength_as_tabulated", "codelength")
_PAPERS_RUNS = 1000
_QUICK_RUNS = {**dict.fromkeys(_SMALL, 200), "netsci": 40, "power": 20, "condmat": 20}
_SEEDS_IN_A_TASK = 20


def seed_stability(name: str, method: str) -> list[Row]:
    """Return how much a method's partitions vary between seeds.

    This always uses the paper's number of runs, since the count of distinct partitions grows with
    it.
    """
    results = (detect(load(name), seed=seed, method=method) for seed in range(_PAPERS_RUNS))
    found = analysis.stability(results)
    values = {"distinct_partitions": len(found.partitions), "pairwise_voi": found.mean_voi}
    return [
        {"measure": measure, "network": name, "method": method, "runs": found.n_runs, "value": x}
        for measure, x in values.items()
    ]


def scores(name: str, method: str, seeds: range) -> list[Row]:
    network, rows = load(name), []
    labels: Ints
    for seed in seeds:
        if method == "true":
            labels = np.unique(network.attributes["truth"], return_inverse=True)[1]
        elif method == "finetune":  # `detect` would refuse condmat, on which it takes minutes
            labels = np.unique(finetune.find(network), return_inverse=True)[1]
        else:
            labels = detect(network, seed=seed, method=method).labels
        found = measures(network, labels)
        found["codelength_as_tabulated"] = codelength_as_tabulated(network, labels)
        rows += [
            {"measure": measure, "network": name, "method": method, "value": found[measure]}
            for measure in _TABLES
            if measure in found and (measure, method) != ("nmi", "true")
        ]
    return rows


def profile(name: str, method: str, n_runs: int) -> list[Row]:
    pooled = analysis.pooled_ncp(detect(load(name), seed=s, method=method) for s in range(n_runs))
    points = Counter(zip(pooled.sizes.tolist(), pooled.conductances.round(6).tolist(), strict=True))
    setting = {"network": name, "method": method, "runs": n_runs}
    return [
        {**setting, "size": size, "conductance": conductance, "count": count}
        for (size, conductance), count in sorted(points.items())
    ]


def _stability_tasks(methods: tuple[str, ...], _: bool) -> Iterator[Task]:
    random = [method for method in methods if METHODS[method].is_random]
    return (
        Task(seed_stability, (name, method)) for name in (*_SMALL, "netsci") for method in random
    )


def _table_tasks(methods: tuple[str, ...], full: bool) -> Iterator[Task]:
    for name, quick_runs in _QUICK_RUNS.items():
        if name in _SMALL:
            yield Task(scores, (name, "true", range(1)))
        for method in (x for x in methods if full or not why_unavailable(x, load(name))):
            seeds = range(
                (_PAPERS_RUNS if full else quick_runs) if METHODS[method].is_random else 1
            )
            for first in seeds[::_SEEDS_IN_A_TASK]:
                yield Task(scores, (name, method, seeds[first : first + _SEEDS_IN_A_TASK]))


def _ncp_tasks(_: tuple[str, ...], full: bool) -> Iterator[Task]:
    for name in ("power", "condmat"):
        yield from (Task(profile, (name, m, 100 if full else 20)) for m in ("lpaf", "lpa"))


def _with_paper_values(rows: list[Row]) -> list[Row]:
    order = ("distinct_partitions", "pairwise_voi", *_TABLES)
    return [
        row | {"paper": printed(row["measure"], row["network"], row["method"])}
        for row in sorted(rows, key=lambda row: order.index(row["measure"]))
    ]


STABILITY = Experiment(_stability_tasks, _with_paper_values)
TABLES = Experiment(
    _table_tasks, lambda rows: _with_paper_values(averaged(rows, ("measure", "network", "method")))
)
NCP = Experiment(_ncp_tasks)
