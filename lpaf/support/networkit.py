"""Access to NetworKit, which runs in a child process that is started at its first use.

While NetworKit works it takes over the signal for Ctrl-C, and then drops it or aborts. Its LFR
generator can also loop for ever. A process of its own can be ended in either case.
"""

import atexit
import math
import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

from lpaf.support import networkit_worker


class _Worker:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: Any = None

    def ask(self, request: object) -> object:
        with self._lock:
            if self._process and self._process.poll() is not None:
                self.stop()
            self._process = self._process or _start()
            process: Any = self._process
            try:
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                return pickle.load(process.stdout)
            except (EOFError, BrokenPipeError, pickle.UnpicklingError):
                status = process.wait()
                self.stop()
            except BaseException:
                self.stop()
                raise
        if status == networkit_worker.OUT_OF_TIME:
            raise TimeoutError
        raise RuntimeError(
            f"NetworKit's process ended with status {status}; it may have run out of memory."
        )

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError), process:  # this closes the pipes, and waits
                pass

    def disown(self) -> None:
        """After a fork, leave the process to the parent. Two callers would mix up its answers."""
        process, self._process, self._lock = self._process, None, threading.Lock()
        if process:
            process.stdin.raw.close()
            process.stdout.raw.close()
            process.poll()  # it learns that this is not its child, and so does not warn


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        # Without -P, the script would import this module in place of NetworKit.
        [sys.executable, "-P", networkit_worker.__file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        # These keep the terminal's Ctrl-C from it: the first on POSIX, the second on Windows.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


_worker = _Worker()
atexit.register(_worker.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_worker.disown)


def run_networkit(job: str, *arguments: object, seed: int, seconds: float = math.inf) -> Any:
    """Return the result of the function of `networkit_worker` that is named `job`.

    Raise `TimeoutError` if it needs more than `seconds` of processor time.
    """
    answer = _worker.ask((job, seed, seconds, arguments))
    if isinstance(answer, Exception):
        raise answer
    return answer
