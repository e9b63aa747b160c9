"""NetworKit, which takes a while to import, and keeps its seed and threads in global state."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from lpaf.network import Edges

_lock = threading.Lock()


@contextmanager
def seeded_networkit(seed: int) -> Iterator[Any]:
    """For one caller at a time and on one thread: only then does a seed fix its results."""
    import networkit

    with _lock:
        threads = networkit.getMaxNumberOfThreads()
        networkit.setNumberOfThreads(1)
        networkit.setSeed(seed, False)
        try:
            yield networkit
        finally:
            networkit.setNumberOfThreads(threads)


def undirected_graph(networkit: Any, n_nodes: int, edges: Edges) -> Any:
    # It reads the arrays' memory as they lie, whatever their type.
    ends = edges.sources.astype(np.uint64), edges.targets.astype(np.uint64)
    return networkit.GraphFromCoo((np.array(edges.weights), ends), n=n_nodes, weighted=True)
