"""The process that runs NetworKit for `networkit.py`. To start quickly, it imports little."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpaf.support.child_process import serve

OUT_OF_TIME = 124
"""The exit status after a job has used up its processor time."""

_LFR_TRIES = 20
_UNUSED_EXTRAS = ("IPython", "matplotlib", "networkx", "pandas", "seaborn", "sklearn")
"""NetworKit imports these if it can, which takes several times as long as its own import."""

Array = NDArray[Any]


def undirected_graph(networkit: Any, n_nodes: int, edges: tuple[Array, Array, Array]) -> Any:
    sources, targets, weights = edges
    # NetworKit reads the arrays' raw memory without checking their types.
    ends = sources.astype(np.uint64), targets.astype(np.uint64)
    return networkit.GraphFromCoo((np.array(weights), ends), n=n_nodes, weighted=True)


def louvain(networkit: Any, n_nodes: int, edges: tuple[Array, Array, Array]) -> Array:
    """Return each node's community."""
    graph = undirected_graph(networkit, n_nodes, edges)
    # NetworKit's other strategies visit the nodes in a fixed order and ignore the seed.
    method = networkit.community.PLM(graph, par="none randomized").run()
    return np.array(method.getPartition().getVector())


def lfr(
    networkit: Any, n_nodes: int, mu: float, sizes: tuple[int, int], degrees: tuple[int, int]
) -> tuple[Array, Array] | str:
    """Return the edges' ends in pairs and each node's group, or else the reason for failing."""
    # Some draws of degrees do not fit into the communities that were drawn with them.
    for _ in range(_LFR_TRIES):
        try:
            generator = networkit.generators.LFRGenerator(n_nodes)
            generator.generatePowerlawDegreeSequence(*degrees, -2)
            generator.generatePowerlawCommunitySizeSequence(*sizes, -1)
            generator.setMu(mu)
            generator.run()  # `generate` would hold the GIL, and so stop the other threads
        except RuntimeError as error:
            reason = str(error).rstrip(".")
        else:
            ends = np.fromiter(chain.from_iterable(generator.getGraph().iterEdges()), np.int32)
            return ends, np.array(generator.getPartition().getVector())
    return reason


_JOBS: dict[str, Callable[..., object]] = {"louvain": louvain, "lfr": lfr}


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Exit once the block has had that much processor time, which a busy machine does not alter."""
    deadline, done = time.process_time() + seconds, threading.Event()

    def watch() -> None:
        while not done.wait(0.1):
            if time.process_time() > deadline:
                os._exit(OUT_OF_TIME)

    threading.Thread(target=watch).start()
    try:
        yield
    finally:
        done.set()


def _answer(job: str, seed: int, seconds: float, arguments: Any) -> tuple[object, float]:
    """Return the job's result, and the processor time that it took."""
    import networkit

    # A seed determines NetworKit's results only on one thread.
    networkit.setNumberOfThreads(1)
    networkit.setSeed(seed, False)
    with _time_limit(seconds):
        start = time.process_time()
        return _JOBS[job](networkit, *arguments), time.process_time() - start


if __name__ == "__main__":
    sys.modules.update(dict.fromkeys(_UNUSED_EXTRAS))  # type: ignore[arg-type]
    serve(_answer)
