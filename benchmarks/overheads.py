"""Time the cost of network size, awkward shapes, recording a trace, many seeds and start-up."""

import subprocess
import sys
from collections import deque
from collections.abc import Callable
from functools import partial

import networkx as nx

import lpaf
from benchmarks.engine import IMPLEMENTATIONS, network_named
from benchmarks.timing import fastest
from lpaf.core.convert import as_network
from lpaf.runs.run import Run
from lpaf.runs.trace import Trace
from lpaf.support.parallel import n_cores


def hub_on_a_network(n_leaves: int) -> nx.Graph:
    graph = lpaf.load("football").to_networkx()
    hub = next(iter(graph))
    graph.add_edges_from((hub, leaf) for leaf in range(n_leaves))
    return graph


SHAPES: dict[str, Callable[[int], nx.Graph]] = {
    "star": nx.star_graph,
    "path": nx.path_graph,
    "hub on football": hub_on_a_network,
}


def merge_rounds(network: lpaf.Network) -> int:
    state, logs = Run.prepare(network, 1).start(recording=False)
    deque(logs, maxlen=0)
    return state.merge_rounds


def main() -> None:
    networks = [network_named(str(nodes)) for nodes in (5000, 50_000, 500_000)]
    runs = (partial(IMPLEMENTATIONS["lpaf"].prepare(network), 1) for network in networks)
    small, middle, large = fastest(*runs, repeats=5)
    print(f"LFR, ten times the edges: {middle / small:.1f} and {large / middle:.1f} times the time")

    for name, make in SHAPES.items():
        networks = [as_network(make(n)) for n in (10_000, 100_000)]
        small, large = fastest(*(partial(lpaf.detect, each, seed=1) for each in networks))
        rounds = " and ".join(str(merge_rounds(each)) for each in networks)
        print(
            f"{name}, 10,000 and 100,000 nodes: {rounds} merge rounds; "
            f"{1000 * large:.0f} ms, {large / small:.0f} times the smaller"
        )

    condmat = lpaf.load("condmat")
    plain, traced = fastest(
        lambda: lpaf.detect(condmat, seed=1), lambda: Trace(Run.prepare(condmat, 1))
    )
    print(f"condmat's whole trace: {traced / plain:.1f} times a plain run of {1000 * plain:.0f} ms")
    one, many = fastest(
        lambda: [lpaf.detect(condmat, seed=seed) for seed in range(20)],
        lambda: list(lpaf.analysis.runs(condmat, range(20))),
        repeats=3,
    )
    print(f"20 seeds of condmat on {n_cores()} cores: {one / many:.1f} times as fast as on one")

    commands = {
        "python alone": ["-c", ""],
        "import lpaf": ["-c", "import lpaf"],
        "lpaf detect karate": ["-m", "explorer.cli", "detect", "karate"],
    }
    starts = (
        partial(subprocess.run, [sys.executable, *each], capture_output=True, check=True)
        for each in commands.values()
    )
    for command, seconds in zip(commands, fastest(*starts, repeats=3), strict=True):
        print(f"{command}: {seconds:.2f} s")


if __name__ == "__main__":
    main()
