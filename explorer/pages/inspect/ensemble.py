"""Statistics over runs with many seeds on one network."""

from collections.abc import Iterator
from typing import NamedTuple

from explorer.session.jobs import Progress
from lpaf import Network, Result, analysis
from lpaf.analysis.chance import ChanceRange
from lpaf.analysis.ncp import Profile
from lpaf.analysis.stability import Stability
from lpaf.methods.registry import is_imported, method_named


class Ensemble(NamedTuple):
    network: Network
    method: str
    n_seeds: int
    stability: Stability
    profiles: dict[str, Profile]
    """Each method's network community profile, pooled over its runs."""
    chance: ChanceRange
    """What the method saves on randomly shuffled copies of the network."""


def seed_choices(network: Network) -> tuple[int, ...]:
    """Return the numbers of seeds to choose from. The first is the default."""
    if network.n_edges < 5000:
        return 100, 20, 500
    return (20, 100) if network.n_edges < 200_000 else (5, 20)


def _n_shuffles(like: Result, n_seeds: int) -> int:
    if like.method == "finetune" and like.network.n_nodes > 500:
        return 3  # each takes seconds, and the profile waits for them
    return max(n_seeds // 10, min(n_seeds, 10))


def run_ensemble(like: Result, n_seeds: int, progress: Progress) -> Ensemble:
    """Repeat a result's run with many seeds."""
    network, method, time = like.network, like.method, like.markov_time
    methods = dict.fromkeys(["lpaf", "lpa", method])
    n_shuffles, done = _n_shuffles(like, n_seeds), 0

    def runs(name: str) -> Iterator[Result]:
        nonlocal done
        seeds = range(n_seeds if method_named(name).is_random else 1)
        its_time = time if method_named(name).takes_markov_time else 1
        for result in analysis.runs(network, seeds, method=name, markov_time=its_time):
            done += 1
            progress(0.9 * done / (n_seeds * len(methods)))
            yield result

    def shuffles() -> Iterator[int]:
        for seed in range(n_shuffles):
            progress(0.9 + 0.1 * seed / n_shuffles)
            yield seed

    results = {name: list(runs(name)) for name in methods}
    stability = analysis.stability(results[method])
    profiles = {
        name: analysis.pooled_ncp(each) for name, each in results.items() if not is_imported(name)
    }
    # A partition from elsewhere has no method to run, so LPAf shows what a search would find.
    search = "lpaf" if is_imported(method) else method
    chance = analysis.chance_range(network, shuffles(), method=search, markov_time=time)
    return Ensemble(network, method, n_seeds, stability, profiles, chance)
