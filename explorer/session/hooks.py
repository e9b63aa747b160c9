"""Calling the hook with the events that playback passes, off the event loop."""

import logging
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass
from threading import RLock
from typing import NamedTuple
from weakref import WeakKeyDictionary

from explorer.animation.scene import Scene
from explorer.session.jobs import Worker
from explorer.session.state import State
from lpaf import Stop
from lpaf.events import Hook

_THREAD = ThreadPoolExecutor(1, "hook")
_IN_A_CALL = RLock()
"""For the calls that are made without an event loop, and so not in that thread."""
_TURN = 0.05
"""The seconds after which the thread turns to another visitor's events."""


class Interruption(NamedTuple):
    position: int
    notice: str


@dataclass
class _Progress:
    heard: int = 0
    """The position of the first event that the hook has not had."""
    target: int = -1


class HookCaller:
    """Gives one visitor's hook each event of a run once, in order. Calls never overlap."""

    def __init__(self, state: State, hook: Hook) -> None:
        self._state, self._hook = state, hook
        self._worker = Worker(state, lambda _: None, threads=_THREAD)
        self._runs: WeakKeyDictionary[Scene, _Progress] = WeakKeyDictionary()
        self._current = _Progress()
        self._then: Callable[[Interruption | None], object] = lambda _: None
        state.on_close.append(self.stop)

    def heard(self, scene: Scene) -> int:
        return self._runs.setdefault(scene, _Progress()).heard

    def stop(self) -> None:
        self._current.target = -1
        self._worker.abandon()

    def restart(self, scene: Scene) -> None:
        """Begin a new run. Its scene may have been shown before, since visitors share them."""
        self.stop()
        self._runs[scene] = _Progress()

    def pass_to(
        self, scene: Scene, position: int, then: Callable[[Interruption | None], object]
    ) -> None:
        """Send the events up to the position, and then call `then`. This replaces any other aim."""
        progress = self._runs.setdefault(scene, _Progress())
        if progress is not self._current:
            self.stop()
        self._current, self._then, progress.target = progress, then, position
        # A call that is under way may still raise, and that must not be lost.
        if not self._worker.is_busy:
            self._take_turn(scene, progress)

    def _take_turn(self, scene: Scene, progress: _Progress) -> None:
        def after(interruption: Interruption | None) -> None:
            with self._state.batch():
                self._state.hook_turns += 1
                if is_over := interruption or progress.heard > progress.target:
                    self._then(interruption)
            if not is_over:
                self._take_turn(scene, progress)

        context, is_shared = copy_context(), self._worker.runs_in_background
        self._worker.start("", lambda: context.run(self._call, scene, progress, is_shared), after)

    def _call(self, scene: Scene, progress: _Progress, is_shared: bool) -> Interruption | None:
        end = time.monotonic() + _TURN
        while (position := progress.heard) <= progress.target:
            event = scene.trace[position]
            try:
                with _IN_A_CALL:
                    self._hook(event)
            except Stop:
                return Interruption(position, f"The hook paused the run at this event:\n{event}")
            except Exception as error:
                logging.getLogger("lpaf").exception("The hook failed at this event: %s", event)
                return Interruption(position, f"The hook raised {error!r} at this event:\n{event}")
            finally:
                progress.heard = position + 1
            if is_shared and time.monotonic() > end:
                break
        return None
