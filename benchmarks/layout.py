"""Time the layout by community, and show how its cost grows with ten times the nodes."""

import time
from collections.abc import Callable

import numpy as np
from scipy.spatial import KDTree

import lpaf
from benchmarks.timing import fastest, report
from lpaf.core.network import Edges, build_network
from lpaf.drawing.by_community import community_layout
from lpaf.io.datasets import DATASETS
from lpaf.support.arrays import Ints

SMALL, LARGE = 10_000, 100_000
Case = tuple[lpaf.Network, Ints]


def planted(n: int, size: int, mixing: float) -> Case:
    """Return a random network of mean degree 6, with `mixing` of its edges between groups."""
    random = np.random.default_rng(0)
    sources = np.repeat(np.arange(n), 3)
    inside = sources // size * size + random.integers(size, size=len(sources))
    anywhere = random.integers(n, size=len(sources))
    targets = np.where(random.random(len(sources)) < mixing, anywhere, inside)
    edges = Edges(sources, targets, np.ones(len(sources)))
    return build_network(range(n), edges, directed=False), np.arange(n) // size


CASES: dict[str, Callable[[int], Case]] = {
    "communities of 20": lambda n: planted(n, 20, 0.2),
    "one community": lambda n: planted(n, n, 0),
    "all nodes alone": lambda n: (planted(n, 20, 0.2)[0], np.arange(n)),
    "one half, the others alone": lambda n: (
        planted(n, 20, 0.2)[0],
        np.maximum(np.arange(n) - n // 2, 0),
    ),
    "components of 5": lambda n: planted(n, 5, 0),
}


def seconds(network: lpaf.Network, labels: Ints) -> float:
    """Return the least processor time of three layouts."""
    return fastest(lambda: community_layout(network, labels), repeats=3, clock=time.process_time)[0]


def share_of_own_neighbours(network: lpaf.Network, labels: Ints) -> float:
    """Return how many of a node's three nearest share its community, if that has six or more."""
    points = community_layout(network, labels).nodes.points
    nearest = KDTree(points).query(points, 4)[1][:, 1:]
    return float((labels[nearest] == labels[:, None])[np.bincount(labels)[labels] >= 6].mean())


def main() -> None:
    for name in DATASETS:
        result = lpaf.detect(lpaf.load(name), seed=1)
        share = share_of_own_neighbours(result.network, result.labels)
        what = f"{name} ({share:.1%} of the nearest nodes are own)"
        report(what, 1000 * seconds(result.network, result.labels), "ms", 1000)
    print(f"\n{'':<28}{SMALL:>9,}{LARGE:>9,} nodes; budget 15 times")
    for title, case in CASES.items():
        small, large = seconds(*case(SMALL)), seconds(*case(LARGE))
        print(f"{title:<28}{small:7.2f} s{large:7.2f} s{large / small:6.1f} times")


if __name__ == "__main__":
    main()
