"""Statistics over runs with many seeds on one network."""

from collections.abc import Iterator
from typing import NamedTuple

from explorer.session.jobs import Progress
from lpaf import Network, Result, analysis
from lpaf.analysis.ncp import Profile
from lpaf.analysis.stability import Stability
from lpaf.methods.registry import METHODS


class Ensemble(NamedTuple):
    network: Network
    method: str
    stability: Stability
    profiles: dict[str, Profile]
    """Each method's network community profile, pooled over its runs."""
    chance: float
    """LPAf's mean saving in codelength on randomly shuffled copies of the network."""


def seed_choices(network: Network) -> tuple[int, ...]:
    """Return the numbers of seeds to choose from. The first is the default."""
    if network.n_edges < 5000:
        return 100, 20, 500
    return (20, 100) if network.n_edges < 200_000 else (5, 20)


def run_ensemble(like: Result, n_seeds: int, progress: Progress) -> Ensemble:
    """Repeat a result's run with many seeds."""
    network, method, time = like.network, like.method, like.markov_time
    methods = dict.fromkeys(["lpaf", "lpa", method])
    done = 0

    def runs(name: str) -> Iterator[Result]:
        nonlocal done
        seeds = range(n_seeds if METHODS[name].is_random else 1)
        its_time = time if METHODS[name].takes_markov_time else 1
        for result in analysis.runs(network, seeds, method=name, markov_time=its_time):
            done += 1
            progress(0.95 * done / (n_seeds * len(methods)))
            yield result

    results = {name: list(runs(name)) for name in methods}
    stability = analysis.stability(results[method])
    profiles = {name: analysis.pooled_ncp(each) for name, each in results.items()}
    chance = []
    for seed in range(max(n_seeds // 10, 1)):
        progress(0.95)
        chance.append(analysis.saving_by_chance(network, seed=seed, markov_time=time))
    return Ensemble(network, method, stability, profiles, sum(chance) / len(chance))
