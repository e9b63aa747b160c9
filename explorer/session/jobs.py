"""Slow work, done off the server's event loop so that every page stays responsive."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import panel as pn
from panel.io.state import set_curdoc

from explorer.server.connection import has_left
from explorer.session.state import State
from lpaf import InputError
from lpaf.support import jit
from lpaf.support.parallel import n_cores

_Outcome = TypeVar("_Outcome")
_BUSY_DELAY = 0.2
"""Seconds before a busy message appears. For a shorter job, it would only flicker."""
_LONG_JOB_POOL = ThreadPoolExecutor(max(2, n_cores() // 2), "long-work")
"""A separate pool for jobs of many runs, so that a single run never queues behind them."""


class _Cancelled(Exception):
    pass


class Progress:
    """A callback for a job to report the fraction done. It raises if the job was cancelled."""

    share = 0.0
    cancelled = False

    def __call__(self, share: float) -> None:
        if self.cancelled:
            raise _Cancelled
        self.share = share


class Worker:
    """Runs one job at a time. A new job replaces the old, whose outcome is never shown.

    `on_status` is called with what the visitor is waiting for, and with "" when the wait is over.
    By default it sets the state's `busy`.
    """

    def __init__(
        self,
        state: State,
        on_status: Callable[[str], object] | None = None,
        long: bool = False,
        threads: ThreadPoolExecutor | None = None,
    ) -> None:
        self._threads = _LONG_JOB_POOL if long else threads
        self._state = state
        self._on_status = on_status or (lambda message: state.param.update(busy=message))
        self._task: asyncio.Task[None] | None = None
        self._progress = Progress()
        state.on_close.append(self.abandon)

    def start(
        self,
        waiting_for: str,
        work: Callable[[], _Outcome],
        show: Callable[[_Outcome], object],
        progress: Progress | None = None,
        after: float = 0,
    ) -> None:
        """Start the work `after` that many seconds, unless another job has replaced it by then."""
        self.abandon()
        self._progress = progress or Progress()
        if self.runs_in_background:
            # A job that a click on a chart starts would otherwise have no document to hold.
            with set_curdoc(pn.state.curdoc):
                self._task = asyncio.create_task(self._run(waiting_for, work, show, after))
        else:
            self._finish(work, show)

    @property
    def runs_in_background(self) -> bool:
        return self._state.is_shown and _running_loop() is not None

    @property
    def is_busy(self) -> bool:
        return self._task is not None and not (self._task.done() or self._task.cancelling())

    def abandon(self) -> None:
        self._progress.cancelled = True
        if self._task:
            self._task.cancel()

    def cancel(self) -> None:
        self.abandon()
        self._on_status("")

    async def _run(
        self,
        waiting_for: str,
        work: Callable[[], _Outcome],
        show: Callable[[_Outcome], object],
        after: float,
    ) -> None:
        if after:
            await asyncio.sleep(after)
        outcome = asyncio.get_running_loop().run_in_executor(self._threads, work)
        try:
            while not (await asyncio.wait([outcome], timeout=_BUSY_DELAY))[0]:
                if has_left():
                    self._state.close()
                    return
                if jit.is_compiling():
                    waiting_for = jit.COMPILING
                self._on_status(waiting_for)
        finally:
            outcome.cancel()
        self._task = None
        self._finish(outcome.result, show)

    def _finish(self, outcome: Callable[[], _Outcome], show: Callable[[_Outcome], object]) -> None:
        with pn.io.hold():
            try:
                try:
                    result = outcome()
                finally:
                    self._on_status("")
                show(result)
            except InputError as error:
                self._state.notice = str(error)
            except Exception as error:
                logging.getLogger("lpaf").exception("A job failed.")
                self._state.notice = (
                    f"That failed ({type(error).__name__}); the server's log has the details."
                )


def _running_loop() -> asyncio.AbstractEventLoop | None:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None
