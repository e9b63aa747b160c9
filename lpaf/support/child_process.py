"""A Python process that answers pickled requests, and ends with its parent.

Unlike one of `multiprocessing`, it neither copies its parent nor imports the user's main script.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NoReturn

_BROKEN_PIPE = OSError if sys.platform == "win32" else BrokenPipeError


class ChildEnded(RuntimeError):
    """The process ended before it had answered."""

    def __init__(self, name: str, status: int) -> None:
        super().__init__(name, status)
        self.name, self.status = name, status

    def __str__(self) -> str:
        return (
            f"{self.name}'s process ended with status {self.status}; it may have run out of memory."
        )


class ChildProcess:
    """Runs `module`, which must call `serve`. A request starts it if it is not running."""

    def __init__(self, name: str, module: str) -> None:
        self._name, self._module = name, module
        self._lock = threading.Lock()
        self._process: Any = None
        atexit.register(self.stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._disown)

    def start(self, *arguments: str) -> None:
        """Start it ahead of the first request, with these arguments. This never waits."""
        if self._lock.acquire(blocking=False):
            try:
                self._running(*arguments)
            finally:
                self._lock.release()

    def ask(self, *request: object) -> Any:
        """Return the answer, or raise the exception that the process met."""
        with self._lock:
            process = self._running()
            try:
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                answer = pickle.load(process.stdout)
            except (EOFError, _BROKEN_PIPE, pickle.UnpicklingError):
                status = process.wait()
                self.stop()
                raise ChildEnded(self._name, status) from None
            except BaseException:
                self.stop()
                raise
        if isinstance(answer, Exception):
            raise answer
        return answer

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError), process:  # this closes the pipes, and waits
                pass

    def _running(self, *arguments: str) -> Any:
        if self._process and self._process.poll() is not None:
            self.stop()
        self._process = self._process or subprocess.Popen(
            # With -P, it finds just the modules that this process finds.
            [sys.executable, "-P", "-m", self._module, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            # These keep the terminal's Ctrl-C from it: the first on POSIX, the second on Windows.
            # A new session would too, but Linux weighs priorities only within a session.
            process_group=0,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        return self._process

    def _disown(self) -> None:
        """After a fork, leave the process to the parent. Two callers would mix up its answers."""
        process, self._process, self._lock = self._process, None, threading.Lock()
        if process:
            process.stdin.raw.close()
            process.stdout.raw.close()
            process.poll()  # it learns that this is not its child, and so does not warn


def serve(answer: Callable[..., object], first: Callable[[], object] = lambda: None) -> NoReturn:
    """Call `first`, and then `answer` with each request until the parent is gone.

    Each request gets a thread, so that the end of the input is noticed at once.
    """
    # On Windows, loading a library can hang while a thread reads the standard input.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)  # what a library prints is no answer

    def reply(*request: object) -> None:
        try:
            data = pickle.dumps(answer(*request))
        except Exception as error:
            data = _pickled_error(error)
        with suppress(OSError):  # the parent has just gone
            answers.write(data)
            answers.flush()

    try:
        first()
        while True:
            threading.Thread(target=reply, args=pickle.load(requests)).start()
    finally:
        os._exit(0)


def _pickled_error(error: Exception) -> bytes:
    """Fall back on the error's text, since the parent would wait for ever for no answer."""
    try:
        pickle.loads(data := pickle.dumps(error))
    except Exception:
        return pickle.dumps(RuntimeError(f"{type(error).__name__}: {error}"))
    return data
