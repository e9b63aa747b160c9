"""The server's end of the player, which shows a run in the browser. See scripts/player*.mjs.

The browser moves through the run by itself, and reports its step now and then and before any
action. The server moves it only by a cue.
"""

import asyncio
import logging
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

import panel as pn
import param
from panel.io.state import set_curdoc
from panel.viewable import Children

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.session.address import SHOWS, whole_number
from explorer.session.playback import Playback
from explorer.session.state import SPEEDS, State
from explorer.ui.batches import batch_of
from explorer.ui.camera import Camera, camera_from
from explorer.ui.canvas import Picture, compact, figure_of, geometry_of, moment_of, raster_server
from explorer.ui.components import Actions, Component
from explorer.ui.frames import Frames
from explorer.ui.player_layout import SCRIPTS, Layout, layout_data, player_script, run_data
from explorer.ui.rendering import styles
from lpaf import InputError

_MAX_FETCHES = 8
_LEAST_SPEED = 5
"""In steps a second. A visitor who plays slower, or not at all, can still press keys that fast."""
_KEEP_THE_STEP = ("at", "guess", "reveal", "node")
"""After these the browser is where it wants to be, so a change of the frame needs no cue."""
_geometries: WeakKeyDictionary[Scene, str] = WeakKeyDictionary()


class Player(Component):
    parts = Children(doc="Other views in the same grid.")
    # JSON text, since Bokeh would walk through a list item by item on each change.
    layout = param.String()
    cue = param.String(doc="The run, and the step that the server last asked for, with its frame.")
    geometry = param.String()
    overlay = param.String(doc="What is this visitor's own at one step.")
    hook = param.String(doc="The last step whose events the hook has had.")
    raster = param.String()
    look = param.String()

    _esm = (
        player_script("connect", "ui/scripts/player-server")
        + f"export const render = ({{ model }}) => connect(model, {SCRIPTS})"
    )

    def __init__(
        self,
        state: State,
        playback: Playback,
        layout: Layout,
        actions: Actions | None = None,
        *,
        grids: Sequence[str],
        parts: Sequence[object] = (),
        scenes: Callable[[], Sequence[Scene]] | None = None,
    ) -> None:
        """`scenes` gives the runs to show side by side. The state's must be the longest of them."""
        super().__init__(
            layout=compact(layout_data(layout)),
            parts=list(parts),
            stylesheets=[styles("ui/theme", "ui/layout", *grids)],
        )
        self._state, self._playback, self._layout, self._scenes = state, playback, layout, scenes
        self._action_names = tuple(actions or ())
        self._frames: Frames | None = None
        self._camera: Camera | None = None
        self._run_number = self._cue_number = 0
        self._is_following = False
        self._overlay_shown: object = None
        self._fetches: deque[asyncio.Task[None]] = deque()
        self.actions: Actions = {
            **(actions or {}),
            "at": self._follow,
            "pass": lambda step: playback.pass_to(whole_number(step, "A step")),
            "fetch": self._fetch,
            "show": lambda show: show in SHOWS and state.param.update(show=show),
            "camera": self._follow_camera,
            "view": raster_server(
                state,
                lambda: figure_of(state.frame.scene) if state.frame else None,
                lambda raster: self.param.update(raster=raster),
            ),
        }
        watch = state.param.watch
        watch(self._on_change, ["frame", "page", "names", "probe", "why", "hook_turns", "playing"])
        watch(lambda *_: self._show_look(), ["show", "presenting"])
        state.on_close.append(partial(self._cancel_fetches, 0))
        self._show_look()
        self._sync(needs_cue=True)

    def picture(self) -> Picture | None:
        """Return the network as the browser shows it."""
        state = self._state
        if not (state.frame and self._frames and state.frame.scene in self._frames.scenes):
            return None
        moment = moment_of(state.frame, state.probe, state.result)
        return Picture(figure_of(state.frame.scene), moment, self.look, self._camera)

    def _handle_msg(self, message: Any) -> None:
        name = message["action"]
        # What was sent before the last cue is about a step that is no longer on screen.
        if message["cue"] != self._cue_number and name not in ("fetch", "camera", "view", "show"):
            return
        with pn.io.hold():
            self._is_following = name in _KEEP_THE_STEP
            try:
                if action := self.actions.get(name):
                    action(message.get("value"))
            except InputError as error:
                self._state.notice = str(error)
            finally:
                self._is_following = False

    def _follow(self, report: dict[str, Any]) -> None:
        state = self._state
        with state.batch():
            self._playback.follow(whole_number(report["step"], "A step"), bool(report["byHand"]))
            state.playing = bool(report["playing"])
            state.speed = next((x for x in SPEEDS if x == report["speed"]), state.speed)

    def _follow_camera(self, view: object) -> None:
        self._camera = camera_from(view)

    def _show_look(self) -> None:
        # Pictures side by side are small, so their nodes are drawn larger.
        self.look = self._state.show + " large" * (self._state.presenting or self._layout.sides > 1)

    def _on_change(self, *changes: Any) -> None:
        names = {change.name for change in changes}
        needs_cue = bool(names & {"frame", "page"}) and not self._is_following
        if "playing" in names and not (self._state.playing or self._is_following or needs_cue):
            self._send_msg({"pause": True})
        self._sync(needs_cue)

    def _sync(self, needs_cue: bool) -> None:
        state, frame = self._state, self._state.frame
        # Encoding a large network takes a while, so it waits until the page shows.
        if not (frame and frame.scene.is_recorded and state.page == "watch"):
            return
        frames = Frames(
            tuple(self._scenes()) if self._scenes else (frame.scene,),
            frame.every_visit,
            self._layout.views,
            self._action_names,
            frame.quiz is not None,
            state.result.names,
        )
        changes = {"hook": compact({"reach": self._playback.reach()})}
        # Returning to the same run starts its questions afresh.
        if frames != self._frames or (needs_cue and frame.quiz and not self._playback.answered()):
            self._frames, needs_cue = frames, True
            self._run_number += 1
            self._cancel_fetches(0)
            changes["geometry"] = f"[{','.join(map(_geometry, frames.scenes))}]"
        if needs_cue:
            self._cue_number += 1
            changes["cue"] = self._cue(frames, frame)
        self.param.update(changes | self._overlay_change(frames, frame))

    def _cue(self, frames: Frames, frame: Frame) -> str:
        return compact(
            {
                "number": self._cue_number,
                "run": {"id": self._run_number, **run_data(self._layout, frames)},
                "step": frame.step,
                "wanted": max(frame.step, self._playback.aim or 0),
                "frame": frames.one(frame.step),
                "playing": self._state.playing,
                "speed": self._state.speed,
            }
        )

    def _overlay_change(self, frames: Frames, frame: Frame) -> dict[str, str]:
        state, quiz = self._state, frame.quiz
        is_open = state.probe is not None or state.why is not None
        is_guess = bool(quiz and quiz.guess is not None)
        answered = self._playback.answered()
        step = frame.step if is_open or is_guess else None
        shown = self._cue_number, step, state.probe, state.why, quiz and quiz.asked, answered
        if shown == self._overlay_shown:
            return {}
        self._overlay_shown = shown
        is_own = state.probe is not None or is_guess
        overlay = {
            "cue": self._cue_number,
            "step": frame.step,
            "isOpen": is_open,
            "isGuess": is_guess,
            "html": {
                view.part: view.draw(state, self._action_names) for view in self._layout.overlays
            },
            "frame": frames.one(frame.step, quiz, state.probe) if is_own else None,
            "answered": answered,
            "score": f"Guessed {quiz.right}/{quiz.asked}" if quiz and quiz.asked else "",
        }
        return {"overlay": compact(overlay)}

    def _fetch(self, request: dict[str, Any]) -> None:
        batch, lead = (whole_number(request[key], "A batch") for key in ("batch", "lead"))
        frames, run = self._frames, self._run_number
        if not (frames and request["run"] == run and batch < frames.n_batches):
            return

        async def send() -> None:
            try:
                packed = await batch_of(frames, batch, lead / max(self._state.speed, _LEAST_SPEED))
                self._send_msg({"run": run, "batch": batch, "frames": packed})
            except Exception:
                logging.getLogger("lpaf").exception("A batch of frames failed.")
                self._state.notice = "Some steps failed; the server's log has the details."

        self._fetches = deque(task for task in self._fetches if not task.done())
        self._cancel_fetches(_MAX_FETCHES - 1)
        with set_curdoc(pn.state.curdoc):
            self._fetches.append(asyncio.get_running_loop().create_task(send()))

    def _cancel_fetches(self, n_kept: int) -> None:
        while len(self._fetches) > n_kept:
            self._fetches.popleft().cancel()


def _geometry(scene: Scene) -> str:
    if scene not in _geometries:
        _geometries[scene] = compact(geometry_of(figure_of(scene)))
    return _geometries[scene]
