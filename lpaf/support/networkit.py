"""Access to NetworKit, which runs in a child process that is started at its first use.

While NetworKit works it takes over the signal for Ctrl-C, and then drops it or aborts. Its LFR
generator can also loop for ever. A process of its own can be ended in either case.
"""

import math
import threading
from typing import Any

from lpaf.support import networkit_worker
from lpaf.support.child_process import ChildEnded, ChildProcess

_worker = ChildProcess("NetworKit", networkit_worker.__name__)
_this_thread = threading.local()


def run_networkit(job: str, *arguments: object, seed: int, seconds: float = math.inf) -> Any:
    """Return the result of the function of `networkit_worker` that is named `job`.

    Raise `TimeoutError` if it needs more than `seconds` of processor time.
    """
    try:
        result, taken = _worker.ask(job, seed, seconds, arguments)
    except ChildEnded as ended:
        if ended.status == networkit_worker.OUT_OF_TIME:
            raise TimeoutError from None
        raise
    _this_thread.seconds = networkit_time() + taken
    return result


def networkit_time() -> float:
    """Return the seconds of processor time that NetworKit has spent on this thread's jobs."""
    return getattr(_this_thread, "seconds", 0.0)
