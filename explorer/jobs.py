"""Slow work, done off the server's event loop so that every page stays responsive."""

import asyncio
import logging
from collections.abc import Callable
from typing import TypeVar

import panel as pn

from explorer.state import State
from lpaf import InputError, jit

_Outcome = TypeVar("_Outcome")
_PATIENCE = 0.2
"""Seconds before the visitor is told to wait: a shorter message would only flicker."""


class Worker:
    """Does one job at a time. A new job replaces the old, whose outcome is never shown."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._task: asyncio.Task[None] | None = None

    def start(
        self, waiting_for: str, work: Callable[[], _Outcome], show: Callable[[_Outcome], None]
    ) -> None:
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # a script, with no page to keep responsive yet
            self._finish(work, show)
            return
        if self._task:
            self._task.cancel()
        self._task = loop.create_task(self._run(waiting_for, work, show))

    async def _run(
        self, waiting_for: str, work: Callable[[], _Outcome], show: Callable[[_Outcome], None]
    ) -> None:
        outcome = asyncio.get_running_loop().run_in_executor(None, work)
        try:
            while not (await asyncio.wait([outcome], timeout=_PATIENCE))[0]:
                if jit.is_compiling():
                    waiting_for = jit.COMPILING
                self._state.busy = waiting_for
        finally:
            outcome.cancel()
        self._finish(outcome.result, show)

    def _finish(self, outcome: Callable[[], _Outcome], show: Callable[[_Outcome], None]) -> None:
        with pn.io.hold():
            self._state.busy = ""
            try:
                show(outcome())
            except InputError as error:
                self._state.notice = str(error)
            except Exception as error:
                logging.getLogger("lpaf").exception("A job failed.")
                self._state.notice = (
                    f"That failed with a {type(error).__name__}; the server's log has the details."
                )
