"""Opening a run, and moving through it, whether the server or the player makes the move."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from explorer.animation.frame import Frame
from explorer.animation.guessing import Guesses
from explorer.animation.scene import MAX_NODES_BY_MOVE, Force, Scene
from explorer.session.address import MAX_FORCES, Address
from explorer.session.hooks import HookCaller, Interruption
from explorer.session.jobs import Worker
from explorer.session.methods import why_unavailable
from explorer.session.names import after_renaming, with_names
from explorer.session.scenes import shared_scene
from explorer.session.sources import Source
from explorer.session.state import State
from lpaf import InputError
from lpaf.events import Hook
from lpaf.methods.registry import is_imported, method_named
from lpaf.runs.run import Run

_BY_PARTITION = ("communities", "map")
"""The views whose layout depends on the partition."""


class Playback:
    def __init__(self, state: State, hook: Hook | None = None) -> None:
        self._state = state
        self._hook = HookCaller(state, hook) if hook else None
        self.worker = Worker(state)
        self.aim: int | None = None
        """The step to which the server is moving the player, while the hook gets its events."""
        self._guesses: Guesses | None = None
        self._wanted = Address()
        """The run last asked for, which may not be on screen yet."""
        self._recorder = Worker(state)
        state.param.watch(lambda *_: self._record_for_watch(), ["page", "frame"])

    def open(
        self,
        address: Address,
        notice: str = "",
        at_end: bool = False,
        then: Callable[[], object] = lambda: None,
    ) -> None:
        """Compute the address's run in the background, show it, and call `then`."""
        state = self._state
        source, method = state.source_for(address), method_named(address.method)
        if address.markov_time != 1 and not method.takes_markov_time:
            address = address._replace(markov_time=1.0, step=0, forces=())
            notice += f" {method.title} cannot take a Markov time, so the time is back at 1."
        self._wanted = address = address._replace(network=source.key)
        state.param.update(playing=False, notice=notice.strip())
        # Inspect needs only the result, and a large network's trace takes several times as long.
        on_inspect = "inspect" in (state.page, address.page)
        uses_steps = bool(address.step or address.forces or address.guessing or self._hook)
        needs_trace = not on_inspect or uses_steps or at_end or not method.has_steps

        def show(outcome: tuple[Scene, str]) -> None:
            scene, warning = outcome
            state.notice = warning or state.notice
            to_end = at_end or not method_named(scene.run.method).has_steps
            step = len(scene.steps(address.every_visit)) - 1 if to_end else address.step
            self.present(scene, address._replace(step=step))
            then()

        self.worker.start(
            f"Running {method.title} on {source.title}…",
            lambda: _scene_for(source, address, needs_trace),
            show,
        )

    def present(self, scene: Scene, address: Address) -> None:
        """Show a run that has been computed, at the address's step."""
        state = self._state
        self._wanted = address._replace(method=scene.run.method)
        self._guesses = (self._guesses or Guesses()) if address.guessing else None
        if self._guesses:
            self._guesses.forget(scene)
        if self._hook:
            self._hook.restart(scene)
        frame = Frame(scene, address.every_visit, 0)
        with state.batch():
            self._carry_over(scene, address)
            source = state.source_for(address) if address.network else state.source
            state.param.update(source=source, seed=address.seed, show=address.show, playing=False)
            if address.step and address.step <= frame.last_step:
                frame = frame.at(address.step)
            elif address.step:
                state.notice = (
                    f"The address asks for step {address.step}, but this run ends at step "
                    f"{frame.last_step}. This is its start instead."
                )
            self._show(frame)

    def _carry_over(self, scene: Scene, address: Address) -> None:
        """Take the address's names, and keep the dragged places that fit the new run too."""
        state = self._state
        old = state.frame and state.frame.scene
        if not old or old.network.nodes != scene.network.nodes:
            state.dragged = {}
        elif not np.array_equal(old.result.labels, scene.result.labels):
            state.dragged = {k: v for k, v in state.dragged.items() if k not in _BY_PARTITION}
        if address.names:
            try:
                named = with_names(scene.result, state.names)
                state.names = after_renaming(state.names, named, dict(address.names))
            except InputError as error:
                state.notice = f"The names in the address do not fit this run. {error}"

    def rerun(self, **changes: Any) -> None:
        """Start over with another network, μ, seed, method or Markov time."""
        state, wanted = self._state, self._wanted
        address = state.run_address()._replace(
            network=wanted.network, mu=wanted.mu, seed=wanted.seed, method=wanted.method
        )
        # A Markov time suits one network only.
        address = address._replace(markov_time=1.0 if "network" in changes else wanted.markov_time)
        if "network" in changes and is_imported(address.method):
            address = address._replace(method="lpaf")
        # A visitor who changes μ at the end of a run wants to see the new result.
        at_end = "mu" in changes and bool(state.frame and state.frame.is_last)
        self.open(address._replace(step=0, forces=(), names=(), **changes), at_end=at_end)

    def _record_for_watch(self) -> None:
        state = self._state
        if state.page == "watch" and (frame := state.frame) and not frame.scene.is_recorded:
            # The views passed over this frame, so they get it again.
            self._recorder.start(
                f"Recording the run on {state.source.title}…",
                frame.scene.record,
                lambda _: state.param.trigger("frame"),
            )

    def cancel(self) -> None:
        """Cancel the run that is being computed, or the file that is being read."""
        self.worker.cancel()
        self._wanted = self._state.run_address()

    def force(self, node: int, label: int) -> None:
        """Give a node another label now, and let the method go on from there."""
        if frame := self._state.frame:
            if len(frame.scene.forks) == MAX_FORCES:
                raise InputError(
                    f"A run takes {MAX_FORCES} forced labels at most; undo them first."
                )
            address = self._state.run_address()._replace(step=0, names=())
            self.worker.start(
                f"Running {frame.scene.method} from there…",
                lambda: frame.scene.forced(Force(frame.position, node, label)),
                lambda scene: self.present(scene, address),
            )

    def undo(self) -> None:
        """Return to the original run, at the step where the first label was forced."""
        if (frame := self._state.frame) and frame.scene.fork:
            original, force = frame.scene.forks[0]
            with self._state.batch():
                self._carry_over(original, Address())
                self._show(Frame(original, frame.every_visit, force.position).snap_to_step())

    def seek(self, step: int) -> None:
        """Move the player to a step."""
        if frame := self._state.frame:
            with self._state.batch():
                self._state.param.update(playing=False, notice="")
                self._show(frame.at(step))

    def follow(self, step: int, by_hand: bool) -> None:
        """Take note of the step to which the player has moved by itself."""
        state, reach = self._state, self.reach()
        if frame := state.frame:
            step = step if reach is None else min(step, max(reach, frame.step))
            if by_hand:
                state.notice = ""
            if by_hand or step != frame.step:
                self._set(frame.at(step))

    def pass_to(self, step: int) -> None:
        """Give the hook the events up to a step, so that the player may go there."""
        if self._hook and (frame := self._state.frame):
            self.aim = None
            self._hook.pass_to(frame.scene, frame.at(step).end, self._interrupt)

    def reach(self) -> int | None:
        """Return the last step whose events the hook has had, or None if there is no hook."""
        if not (self._hook and (frame := self._state.frame)):
            return None
        n_sent = self._hook.n_sent(frame.scene)
        last = _frame_before(frame, n_sent)
        return last.step - (last.end >= n_sent)

    def answered(self) -> list[int]:
        frame = self._state.frame
        return self._guesses.answered(frame) if self._guesses and frame else []

    def reveal(self) -> None:
        if (frame := self._state.frame) and frame.asking and self._guesses:
            self._guesses.reveal(frame)
            self._set(frame)

    def show_every_visit(self, every_visit: bool) -> None:
        if frame := self._state.frame:
            self._show(replace(frame, every_visit=every_visit).snap_to_step())

    def guess_first(self, guessing: bool) -> None:
        self._guesses = Guesses() if guessing else None
        if frame := self._state.frame:
            self._show(frame.snap_to_step())

    def guess(self, label: int) -> None:
        if self._guesses and (frame := self._state.frame) and frame.asking:
            self._guesses.answer(frame, label)
            self._set(frame)

    def _show(self, frame: Frame) -> None:
        """Show the frame. Until the hook has had its events, show the last one that it has had."""
        if self._hook and (n_sent := self._hook.n_sent(frame.scene)) <= frame.end:
            self.aim = frame.step
            self._set(_frame_before(frame, n_sent))

            def go_on(interruption: Interruption | None) -> None:
                self.aim = None
                if interruption:
                    self._interrupt(interruption)
                elif self._state.frame and self._state.frame.position != frame.position:
                    self._set(frame)

            self._hook.pass_to(frame.scene, frame.end, go_on)
        else:
            self.aim = None
            self._set(frame)

    def _interrupt(self, interruption: Interruption | None) -> None:
        if interruption and (frame := self._state.frame):
            scene, position = frame.scene, interruption.position
            # If the hook stopped at a visit that is not a step, show every visit so that it is.
            is_visit = scene.trace.kind_at(position) in ("stay", "move")
            every_visit = frame.every_visit or (is_visit and position not in frame.steps)
            with self._state.batch():
                self._state.param.update(playing=False, notice=interruption.notice)
                self._set(Frame(scene, bool(every_visit), position).snap_to_step())

    def _set(self, frame: Frame) -> None:
        quiz = self._guesses.quiz_at(frame) if self._guesses else None
        self._state.param.update(frame=replace(frame, quiz=quiz), probe=None, why=None)


def _scene_for(source: Source, address: Address, needs_trace: bool) -> tuple[Scene, str]:
    """Return the address's run, or else the nearest that is possible, with a notice of that."""
    network, about = source.load(), source.description()
    run = partial(Run.prepare, network, address.seed, markov_time=address.markov_time)
    if why := why_unavailable(address.method, network):
        return shared_scene(run(), about), f"{why} This is LPAf."
    record = needs_trace or network.n_nodes <= MAX_NODES_BY_MOVE
    scene = original = shared_scene(run(address.method), about, record=record)
    try:
        for force in address.forces:
            scene = scene.forced(force)
    except InputError as error:
        return original, f"{error} This is the original run instead."
    return scene, ""


def _frame_before(frame: Frame, position: int) -> Frame:
    """Return the run's last step that starts before the position, or else its first."""
    return Frame(frame.scene, frame.every_visit, max(position - 1, 0)).snap_to_step()
