"""LPAf and lpaf-refined against Infomap and NetworKit: time, L and peak memory, on one thread.

    python -m benchmarks.engine [NETWORK ...]

A network is a bundled name, one of `hubs.py`, a file, or a number of nodes for LFR. All but the
last kind count as real. Memory needs Linux.
"""

import ctypes
import pickle
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from statistics import fmean, geometric_mean, median
from typing import Any, NamedTuple

import networkit
import numpy as np

import lpaf
from benchmarks.hubs import WITH_HUBS
from benchmarks.rig import megabytes
from lpaf.core.network import build_network, edges_of
from lpaf.io.datasets import DATASETS
from lpaf.methods import infomap
from lpaf.support.networkit_worker import undirected_graph

REAL = ("celegans", "blogs", "netsci", "power", "condmat", *WITH_HUBS)
GENERATED = ("5000", "50000", "500000")
TRIALS = 10

Run = Callable[[int], Any]


class Implementation(NamedTuple):
    prepare: Callable[[lpaf.Network], Run]
    """Builds the implementation's own graph, and returns the function to time."""
    codelength: Callable[[lpaf.Network, Any], float]


def _ours(method: str) -> Implementation:
    # A copy of the network has no cached flow, so the time includes computing it.
    return Implementation(
        lambda network: lambda seed: lpaf.detect(replace(network), seed=seed, method=method),
        lambda _, result: result.codelength,
    )


def _infomap(network: lpaf.Network) -> Run:
    links = infomap.infomap_network(network)
    return lambda seed: infomap.run_on(links, network.directed, seed=seed)


def _networkit(network: lpaf.Network) -> Run:
    """Prepare a run on an undirected copy, since NetworKit's method needs one."""
    edges = edges_of(build_network(network.nodes, edges_of(network), directed=False))
    graph = undirected_graph(networkit, network.n_nodes, edges)
    graph = graph if network.weighted else networkit.graphtools.toUnweighted(graph)
    networkit.setNumberOfThreads(1)

    def run(seed: int) -> Any:
        networkit.setSeed(seed, False)
        return networkit.community.LouvainMapEquation(graph).run()

    return run


def _networkit_codelength(network: lpaf.Network, outcome: Any) -> float:
    return lpaf.metrics.codelength(network, np.array(outcome.getPartition().getVector()))


IMPLEMENTATIONS = {
    "lpaf": _ours("lpaf"),
    "refined": _ours("lpaf-refined"),
    "Infomap": Implementation(_infomap, lambda _, result: result.codelength),
    "NetworKit": Implementation(_networkit, _networkit_codelength),
}


def network_named(name: str) -> lpaf.Network:
    if name.isdigit():
        return lpaf.generators.lfr(int(name), 0.4, community_sizes=(20, 100), seed=1)
    if name in WITH_HUBS:
        return WITH_HUBS[name]()
    return lpaf.load(name) if name in DATASETS else lpaf.read(name)


def time_all(network: lpaf.Network) -> tuple[dict[str, float], dict[str, list[float]]]:
    """Return each implementation's median seconds and its L in each trial. They run in turns."""
    runs = {
        name: implementation.prepare(network) for name, implementation in IMPLEMENTATIONS.items()
    }
    seconds: dict[str, list[float]] = {name: [] for name in runs}
    lengths: dict[str, list[float]] = {name: [] for name in runs}
    for seed in range(1, TRIALS + 1):
        for name, run in runs.items():
            start = time.perf_counter()
            outcome = run(seed)
            seconds[name].append(time.perf_counter() - start)
            lengths[name].append(IMPLEMENTATIONS[name].codelength(network, outcome))
    return {name: median(each) for name, each in seconds.items()}, lengths


def peak_memory(network: lpaf.Network) -> dict[str, list[float]]:
    """Return the MB that a run adds and the process's peak MB, each in a fresh process."""
    with tempfile.NamedTemporaryFile() as file:
        Path(file.name).write_bytes(pickle.dumps(network))
        command = [sys.executable, "-m", "benchmarks.engine", "--memory", file.name]
        return {
            name: [float(x) for x in subprocess.check_output([*command, name]).split()]
            for name in IMPLEMENTATIONS
        }


def _print_own_memory(file: str, name: str) -> None:
    for small in ("karate", "celegans"):  # warm up, so that loading code is not measured
        IMPLEMENTATIONS[name].prepare(pickle.loads(pickle.dumps(lpaf.load(small))))(1)
    run = IMPLEMENTATIONS[name].prepare(pickle.loads(Path(file).read_bytes()))
    ctypes.CDLL(None).malloc_trim(0)  # or the run could reuse freed memory unmeasured
    Path("/proc/self/clear_refs").write_text("5")
    before = megabytes("VmRSS")
    run(1)
    print(megabytes("VmHWM") - before, megabytes("VmHWM"))


def compare(kind: str, names: list[str]) -> None:
    """Print a row for each network, and the geometric means of the speeds on the larger ones."""
    columns = (f"{kind} network", "nodes", "edges", *IMPLEMENTATIONS, "Infomap's best L")
    print("\n|", " | ".join(columns), "|\n" + "|---" * len(columns) + "|")
    large = []
    for name in names:
        network = network_named(name)
        if not network.n_edges:
            print(f"| {name} | skipped: it has no edges on this machine |")
            continue
        (seconds, lengths), memory = time_all(network), peak_memory(network)
        best = min(lengths["Infomap"])
        cells = (
            f"{1000 * seconds[each]:,.1f} ms, {100 * (fmean(lengths[each]) / best - 1):+.3f} %, "
            f"{memory[each][0]:,.1f} of {memory[each][1]:,.0f} MB"
            for each in IMPLEMENTATIONS
        )
        size = f"{network.n_nodes:,} | {network.n_edges:,}"
        print(f"| {name} | {size} |", " | ".join(cells), f"| {best:.4f} |", flush=True)
        large += [seconds] * (network.n_nodes >= 1000)
    for theirs, ours in (("Infomap", "lpaf"), ("NetworKit", "lpaf"), ("Infomap", "refined")):
        if large:
            ratio = geometric_mean(each[theirs] / each[ours] for each in large)
            print(f"From 1,000 nodes on, {ours} is {ratio:.2f} times as fast as {theirs}.")


def main(names: list[str]) -> None:
    for kind, is_generated in (("real", False), ("generated", True)):
        if chosen := [name for name in names if name.isdigit() == is_generated]:
            compare(kind, chosen)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--memory"]:
        _print_own_memory(*sys.argv[2:])
    else:
        main(sys.argv[1:] or [*REAL, *GENERATED])
