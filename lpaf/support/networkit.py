"""Access to NetworKit, which is slow to import and keeps its seed and thread count globally."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_lock = threading.Lock()


@contextmanager
def seeded_networkit(seed: int) -> Iterator[Any]:
    """Yield the seeded NetworKit module, to one caller at a time and limited to one thread.

    A seed determines NetworKit's results only under these conditions.
    """
    import networkit

    with _lock:
        threads = networkit.getMaxNumberOfThreads()
        networkit.setNumberOfThreads(1)
        networkit.setSeed(seed, False)
        try:
            yield networkit
        finally:
            networkit.setNumberOfThreads(threads)
