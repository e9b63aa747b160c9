"""Measure how reading scales with file size, and compare with networkx on the same edge list."""

import io
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import lpaf
from benchmarks.timing import fastest

STYLES = {
    "numbers, spaces": "{} {}\n",
    "names, commas, weights": "user{},user{},1.5\n",
    "quoted, semicolons, decimal commas": '"user {}";"user {}";1,5\n',
}


def megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def edge_list(style: str, n_edges: int) -> str:
    ends = np.random.default_rng(0).integers(n_edges // 5, size=(n_edges, 2))
    return "".join(style.format(u, v) for u, v in ends.tolist())


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        for title, style in STYLES.items():
            small.write_text(edge_list(style, 10**5))
            large.write_text(edge_list(style, 10**6))
            times = fastest(partial(lpaf.read, small), partial(lpaf.read, large), repeats=3)
            peaks = [megabytes(partial(lpaf.read, path)) for path in (small, large)]
            print(
                f"{title:<36} a million edges: {times[1]:.2f} s, {peaks[1]:.0f} MB; "
                f"{times[1] / times[0]:.1f} and {peaks[1] / peaks[0]:.1f} times a tenth of them"
            )
    data = edge_list(STYLES["numbers, spaces"], 10**6).encode()
    ours, theirs = fastest(
        lambda: lpaf.read(io.BytesIO(data)), lambda: nx.read_edgelist(io.BytesIO(data)), repeats=3
    )
    print(f"networkx.read_edgelist takes {theirs / ours:.1f} times as long")


if __name__ == "__main__":
    main()
