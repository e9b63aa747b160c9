"""`analysis.hierarchy` against multilevel Infomap: L and processor time, on one thread.

    python -m benchmarks.hierarchy [NETWORK ...]

A network is a bundled name, a file, or a number of nodes for LFR. The default is all bundled ones.
The exit status is 1 if a target is missed: our mean L at most 0.1 % above Infomap's best of ten
trials, and from 1,000 nodes on, a search that takes at most two trials.
"""

import sys
import time
from dataclasses import replace
from statistics import fmean, median
from typing import NamedTuple

import infomap

import lpaf
from benchmarks.engine import TRIALS, network_named
from lpaf.io.datasets import DATASETS
from lpaf.methods.infomap import infomap_network

MAX_EXCESS, MAX_TRIALS, TIMED_FROM_NODES = 0.001, 2, 1000


class Trial(NamedTuple):
    seconds: float
    codelength: float
    depth: int


def trials(network: lpaf.Network) -> tuple[list[Trial], list[Trial]]:
    """Return our trials and Infomap's. They run in turns, so that both meet the same load."""
    links, ours, theirs = infomap_network(network), [], []
    for seed in range(1, TRIALS + 1):
        start = time.process_time()
        # A copy of the network has no cached flow, so the time includes computing it.
        tree = lpaf.analysis.hierarchy(replace(network), seed=seed)
        middle = time.process_time()
        found = infomap.run(links, directed=network.directed, seed=seed)
        theirs.append(Trial(time.process_time() - middle, found.codelength, found.num_levels - 1))
        ours.append(Trial(middle - start, tree.codelength, tree.depth))
    return ours, theirs


def row(name: str) -> tuple[list[str], bool]:
    """Return a network's cells, and whether it meets the targets."""
    network = network_named(name)
    ours, theirs = trials(network)
    mean = fmean(trial.codelength for trial in ours)
    best = min(theirs, key=lambda trial: trial.codelength)
    excess = mean / best.codelength - 1 if best.codelength else mean
    our_time, their_time = (median(trial.seconds for trial in each) for each in (ours, theirs))
    is_short = excess <= MAX_EXCESS
    is_fast = our_time <= MAX_TRIALS * their_time or network.n_nodes < TIMED_FROM_NODES
    cells = [
        name,
        f"{network.n_nodes:,}",
        f"{mean:.4f}",
        f"{best.codelength:.4f}",
        f"{100 * excess:+.3f} %" + " (missed)" * (not is_short),
        f"{median(trial.depth for trial in ours):g}, {best.depth}",
        f"{1000 * our_time:,.0f}, {1000 * their_time:,.0f}",
        f"{our_time / their_time:.2f}" + " (missed)" * (not is_fast),
    ]
    return cells, is_short and is_fast


def main(names: list[str]) -> int:
    lpaf.analysis.hierarchy(lpaf.load("netsci"), seed=1)  # so that loading code is not measured
    print(
        "| network | nodes | our mean L | Infomap's best L | difference "
        "| depth: ours, Infomap | ms: ours, Infomap | in Infomap trials |\n|---" + "|--:" * 7 + "|"
    )
    missed = False
    for name in names:
        cells, is_met = row(name)
        print("|", " | ".join(cells), "|", flush=True)
        missed |= not is_met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(DATASETS)))
