"""`analysis.overlap`: its saving and processor time, beside one trial of Infomap.

    python -m benchmarks.overlap [--exact] [NETWORK ...]

A network is a bundled name, a file, a number of nodes for LFR, "hubs" or "dense". The default is
all bundled ones and those two. `--exact` also adds memberships one at a time to the end, which
takes minutes on blogs and power. The exit status is 1 if football takes over 1 s, or condmat 30 s.
"""

import math
import sys
import time
from collections.abc import Callable
from statistics import median

import networkx as nx
import numpy as np

import lpaf
from benchmarks.engine import network_named
from lpaf.core.convert import as_network
from lpaf.core.flow import link_flows
from lpaf.engine.overlap import find_cover
from lpaf.engine.overlap_states import codelength, states_of
from lpaf.io.datasets import DATASETS
from lpaf.methods import infomap

MAX_SECONDS = {"football": 1, "condmat": 30}
TRIALS = 3


def dense() -> lpaf.Network:
    """Return all pairs of 1,000 nodes in 20 groups. A fifth of the nodes have a second group."""
    groups = np.arange(1000) % 20
    is_strong = groups[:, None] == groups
    is_strong[:200] |= (groups[:200, None] + 1) % 20 == groups
    weights = np.where(is_strong, 0.9, 0.02) * np.random.default_rng(1).random(is_strong.shape)
    return as_network(weights + weights.T)


GENERATED: dict[str, Callable[[], lpaf.Network]] = {
    "hubs": lambda: as_network(nx.barabasi_albert_graph(10_000, 3, seed=1)),
    "dense": dense,
}


def row(name: str, is_exact: bool) -> tuple[list[str], bool]:
    """Return a network's cells, and whether it meets its target."""
    network = GENERATED[name]() if name in GENERATED else network_named(name)
    result, links = lpaf.detect(network, seed=1), infomap.infomap_network(network)
    ours, theirs = [], []
    for seed in range(1, TRIALS + 1):  # in turns, so that both meet the same load
        start = time.process_time()
        cover = lpaf.analysis.overlap(network, result)
        middle = time.process_time()
        infomap.run_on(links, network.directed, seed=seed)
        theirs.append(time.process_time() - middle)
        ours.append(middle - start)
    is_met = median(ours) <= MAX_SECONDS.get(name, math.inf)
    cells = [
        name,
        f"{network.n_nodes:,}",
        f"{sum(len(shares) > 1 for shares in cover.memberships.values()):,}",
        f"{result.codelength:.4f}",
        f"{cover.saving:.4f}",
        f"{1000 * median(ours):,.0f}" + " (missed)" * (not is_met),
        f"{median(ours) / median(theirs):.1f}",
    ]
    if is_exact:
        start = time.process_time()
        walk = states_of(link_flows(network), result.labels, 1)
        saving = result.codelength - codelength(find_cover(walk, lambda _: None, math.inf))
        cells += [f"{saving:.4f}", f"{1000 * (time.process_time() - start):,.0f}"]
    return cells, is_met


def main(arguments: list[str]) -> int:
    names = [name for name in arguments if name != "--exact"] or [*DATASETS, *GENERATED]
    is_exact = "--exact" in arguments
    result = lpaf.detect(lpaf.load("karate"), seed=1)
    start = time.process_time()
    lpaf.analysis.overlap(result.network, result)
    print(f"The first call, which loads or compiles, took {time.process_time() - start:.1f} s.\n")
    titles = ["nodes", "shared", "L before", "saving", "ms", "in Infomap trials"]
    titles += ["saving, one at a time", "ms"] * is_exact
    print("| network |", " | ".join(titles), "|\n|---" + "|--:" * len(titles) + "|")
    missed = False
    for name in names:
        cells, is_met = row(name, is_exact)
        print("|", " | ".join(cells), "|", flush=True)
        missed |= not is_met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
