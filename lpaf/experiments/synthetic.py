"""The paper's experiments on networks with planted groups. Each repetition uses a new network."""

from collections.abc import Iterable, Iterator
from functools import partial

from lpaf import generators, metrics
from lpaf.core.network import Network
from lpaf.experiments.plan import Experiment, Task
from lpaf.experiments.trials import Row, averaged, timed

_GN_MUS = [k / 20 for k in range(17)]
_LFR_MUS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8)
_SIZES = {"small": (10, 50), "big": (20, 100)}
_SCALES = (1000, 2000, 5000, 10_000, 20_000, 50_000)


def against_planted(network: Network, methods: Iterable[str], seed: int) -> Iterator[Row]:
    truth = network.attributes["truth"]
    planted = {
        "planted_codelength": metrics.codelength(network, truth),
        "real_mu": metrics.mixing(network, truth),
    }
    for method in methods:
        result, seconds = timed(network, method, seed)
        yield {
            "method": method,
            "nmi": metrics.nmi(result, truth),
            "community_ratio": len(result.communities) / len(set(truth)),
            "seconds": seconds,
            "codelength": result.codelength,
            **planted,
        }


def on_gn(mu: float, methods: tuple[str, ...], seed: int) -> list[Row]:
    network = generators.gn(mu, seed=seed)
    return [{"mu": mu, **row} for row in against_planted(network, methods, seed)]


def on_lfr(nodes: int, sizes: str, mu: float, methods: tuple[str, ...], seed: int) -> list[Row]:
    network = generators.lfr(nodes, mu, community_sizes=_SIZES[sizes], seed=seed)
    setting = {"nodes": nodes, "sizes": sizes, "mu": mu}
    return [setting | row for row in against_planted(network, methods, seed)]


def _gn_tasks(methods: tuple[str, ...], full: bool) -> Iterator[Task]:
    seeds = range(100 if full else 20)
    return (Task(on_gn, (mu, methods, seed)) for mu in _GN_MUS for seed in seeds)


def _lfr_tasks(methods: tuple[str, ...], full: bool) -> Iterator[Task]:
    return (
        Task(on_lfr, (nodes, sizes, mu, methods, seed))
        for nodes, repetitions in ((1000, 5), (5000, 2))
        for sizes in _SIZES
        for mu in _LFR_MUS
        for seed in range(100 if full else repetitions)
    )


def _scaling_tasks(methods: tuple[str, ...], full: bool) -> Iterator[Task]:
    quick = tuple(method for method in methods if method != "finetune")
    seeds = range(30 if full else 2)
    return (Task(on_lfr, (nodes, "big", 0.4, quick, seed)) for nodes in _SCALES for seed in seeds)


_by_setting = partial(averaged, by=("nodes", "sizes", "mu", "method"))
GN = Experiment(_gn_tasks, partial(averaged, by=("mu", "method")))
LFR = Experiment(_lfr_tasks, _by_setting)
SCALING = Experiment(_scaling_tasks, _by_setting)
