"""Jobs for the methods' scores and the sweep over μ. Their means are shown as results arrive."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from explorer.session.methods import methods_for, why_unavailable
from explorer.session.sources import GENERATORS
from lpaf import Network, detect, metrics
from lpaf.core.network import cached_per_network
from lpaf.experiments.running import missing_methods
from lpaf.experiments.trials import Row, measures, timed, trial
from lpaf.methods.registry import METHODS, is_imported

SWEEP_MUS = (0.1, 0.2, 0.3, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8)
SWEEP_NETWORKS = {"gn": 5, "lfr": 2}

Job = Callable[[], list[Row]]


class Trials(NamedTuple):
    rows: tuple[Row, ...] = ()
    share: float | None = None
    """The fraction done, or None if the jobs are not running."""
    is_complete: bool = False


def seeds_for(network: Network) -> int:
    return 20 if network.n_edges < 5000 else 5 if network.n_edges < 200_000 else 2


def score_jobs(network: Network, groups: str | None) -> Iterator[Job]:
    """Yield the jobs seed by seed, so that every method has a result early.

    `groups` is the attribute that NMI and AMI are measured against.
    """
    methods = {k: v for k, v in methods_for(network).items() if not why_unavailable(k, network)}
    for seed in range(seeds_for(network)):
        for method in (each for each in methods if seed == 0 or methods[each].is_random):
            yield partial(_score, network, method, seed, groups)


@cached_per_network
def _score_cache(_: Network) -> dict[tuple[str, int, str | None], Row]:
    """Return the network's score cache. It is shared, since visitors ask for the same scores."""
    return {}


def _score(network: Network, method: str, seed: int, groups: str | None) -> list[Row]:
    known, key = _score_cache(network), (method, seed, groups)
    if key not in known:
        known[key] = _measured(network, *key)
    return [known[key]]


def _measured(network: Network, method: str, seed: int, groups: str | None) -> Row:
    row: Row = {"method": method}
    if is_imported(method):  # it was found elsewhere, in a time that is not known
        result = detect(network, seed=seed, method=method)
    else:
        result, row["seconds"] = timed(network, method, seed)
    row |= measures(network, result.labels)
    ours, known = metrics.with_known(result.labels, network.attributes[groups] if groups else ())
    if texts := [str(group) for group in known]:
        row |= {"nmi": metrics.nmi(ours, texts), "ami": metrics.ami(ours, texts)}
    return row


def sweep_methods() -> tuple[str, ...]:
    return tuple(method for method in METHODS if method not in missing_methods())


def sweep_jobs(generator: str) -> Iterator[Job]:
    seeds = range(SWEEP_NETWORKS[generator])
    methods = sweep_methods()
    for seed in seeds:
        yield from (partial(_sweep_point, generator, mu, seed, methods) for mu in SWEEP_MUS)


@cache
def _sweep_point(generator: str, mu: float, seed: int, methods: tuple[str, ...]) -> list[Row]:
    network = GENERATORS[generator].generate(mu, seed=seed)
    return [{"mu": mu, **trial(network, method, seed)} for method in methods]
