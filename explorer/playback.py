"""Moving through a run, and telling the hook of the events that are passed on the way."""

import logging
from dataclasses import replace

import numpy as np

from explorer.address import Address
from explorer.frame import Frame
from explorer.jobs import Worker
from explorer.scene import Scene
from explorer.state import SPEEDS, State
from lpaf import Stop
from lpaf.events import Hook


class Playback:
    def __init__(self, state: State, hook: Hook | None = None) -> None:
        self._state = state
        self._hook = hook
        self.worker = Worker(state)
        self._unheard = 0
        """The position of the first event that the hook has not had."""
        self.wanted = Address()
        """The run last asked for, which may not be on screen yet."""

    def open(self, address: Address, notice: str = "") -> None:
        state = self._state
        source = state.sources[address.network or state.source.key]
        self.wanted = address
        state.param.update(playing=False, notice=notice)

        self.worker.start(
            f"Running LPAf on {source.title}…",
            lambda: Scene(source.load(), address.seed, source.about),
            lambda scene: self.present(scene, address._replace(network=source.key)),
        )

    def present(self, scene: Scene, address: Address) -> None:
        """Put a run that is ready on screen."""
        state = self._state
        self._unheard, self.wanted = 0, address
        frame = Frame(scene, address.every_visit, 0)
        with state.batch():
            source = state.sources[str(address.network)]
            state.param.update(source=source, seed=address.seed, show=address.show, playing=False)
            if address.step <= frame.last_step:
                frame = frame.at(address.step)
            else:
                state.notice = (
                    f"The address asks for step {address.step}, but this run ends at step "
                    f"{frame.last_step}. This is its start instead."
                )
            self._show(frame)

    def rerun(self, network: str | None = None, seed: int | None = None) -> None:
        """Start over with another network or seed."""
        self.open(
            self._state.address()._replace(
                network=network or self.wanted.network,
                seed=self.wanted.seed if seed is None else seed,
                step=0,
            )
        )

    def toggle(self) -> None:
        state = self._state
        if state.playing or not state.frame:
            state.playing = False
            return
        if state.frame.is_last:
            self.seek(0)
        state.param.update(playing=True, notice="")

    def advance(self, steps: int) -> None:
        """Play on. A slow screen drops frames, but never a merge round's."""
        frame = self._state.frame
        if frame and self._state.playing:
            self._show(frame.at(min(frame.step + steps, frame.next_merge())))

    def seek(self, step: int) -> None:
        if frame := self._state.frame:
            with self._state.batch():
                self._state.param.update(playing=False, notice="")
                self._show(frame.at(step))

    def show_every_visit(self, every_visit: bool) -> None:
        if frame := self._state.frame:
            self._state.frame = replace(frame, every_visit=every_visit).on_a_step()

    def change_speed(self, notches: int) -> None:
        notch = np.clip(SPEEDS.index(self._state.speed) + notches, 0, len(SPEEDS) - 1)
        self._state.speed = SPEEDS[notch]

    def _show(self, frame: Frame) -> None:
        state = self._state
        if interruption := self._tell_hook(frame):
            position, notice = interruption
            # A visit that changes nothing is a step only while every visit is shown.
            every_visit = frame.every_visit or frame.scene.trace.kinds[position] == "stay"
            frame = Frame(frame.scene, bool(every_visit), position).on_a_step()
            state.param.update(frame=frame, playing=False, notice=notice)
        else:
            state.param.update(frame=frame, playing=state.playing and not frame.is_last)

    def _tell_hook(self, frame: Frame) -> tuple[int, str] | None:
        """Pass on the new events up to the frame's. If the hook raises: where, and what to say."""
        if self._hook is None:
            return None
        for position in range(self._unheard, frame.position + 1):
            self._unheard = position + 1
            event = frame.scene.trace[position]
            try:
                self._hook(event)
            except Stop:
                return position, f"The hook paused the run at this event:\n{event}"
            except Exception as error:
                logging.getLogger("lpaf").exception("The hook failed at this event: %s", event)
                return position, f"The hook raised {error!r} at this event:\n{event}"
        return None
