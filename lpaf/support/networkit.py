"""NetworKit, which takes a while to import, and keeps its seed and threads in global state."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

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
