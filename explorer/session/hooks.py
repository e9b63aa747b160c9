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
_CALL_LOCK = RLock()
"""Without an event loop, a call is not made in that thread, so this keeps calls apart."""
_TIME_SLICE = 0.05
"""The seconds after which the thread turns to another visitor's events."""


class Interruption(NamedTuple):
    position: int
    notice: str


@dataclass
class _Delivery:
    n_sent: int = 0
    """How many of the run's events the hook has had."""
    target: int = -1
    """The position of the last event to send."""


class HookCaller:
    """Gives one visitor's hook each event of a run once, in order. Calls never overlap."""

    def __init__(self, state: State, hook: Hook) -> None:
        self._state, self._hook = state, hook
        self._worker = Worker(state, lambda _: None, threads=_THREAD)
        self._runs: WeakKeyDictionary[Scene, _Delivery] = WeakKeyDictionary()
        self._current = _Delivery()
        self._then: Callable[[Interruption | None], object] = lambda _: None
        state.on_close.append(self.stop)

    def n_sent(self, scene: Scene) -> int:
        return self._runs.setdefault(scene, _Delivery()).n_sent

    def stop(self) -> None:
        self._current.target = -1
        self._worker.abandon()

    def restart(self, scene: Scene) -> None:
        """Begin a new run. Its scene may have been shown before, since visitors share them."""
        self.stop()
        self._runs[scene] = _Delivery()

    def pass_to(
        self, scene: Scene, position: int, then: Callable[[Interruption | None], object]
    ) -> None:
        """Send the events up to the position, and then call `then`. This replaces the target."""
        delivery = self._runs.setdefault(scene, _Delivery())
        if delivery is not self._current:
            self.stop()
        self._current, self._then, delivery.target = delivery, then, position
        # A call that is under way may still raise, and that must not be lost.
        if not self._worker.is_busy:
            self._take_turn(scene, delivery)

    def _take_turn(self, scene: Scene, delivery: _Delivery) -> None:
        def after(interruption: Interruption | None) -> None:
            with self._state.batch():
                self._state.hook_turns += 1
                if is_over := interruption or delivery.n_sent > delivery.target:
                    self._then(interruption)
            if not is_over:
                self._take_turn(scene, delivery)

        context, is_shared = copy_context(), self._worker.runs_in_background
        self._worker.start("", lambda: context.run(self._call, scene, delivery, is_shared), after)

    def _call(self, scene: Scene, delivery: _Delivery, is_shared: bool) -> Interruption | None:
        end = time.monotonic() + _TIME_SLICE
        while (position := delivery.n_sent) <= delivery.target:
            event = scene.trace[position]
            try:
                with _CALL_LOCK:
                    self._hook(event)
            except Stop:
                return Interruption(position, f"The hook paused the run at this event:\n{event}")
            except Exception as error:
                logging.getLogger("lpaf").exception("The hook failed at this event: %s", event)
                return Interruption(position, f"The hook raised {error!r} at this event:\n{event}")
            finally:
                delivery.n_sent = position + 1
            if is_shared and time.monotonic() > end:
                break
        return None
