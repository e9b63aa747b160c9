"""The playback controls, with their keyboard shortcuts and the timer that advances the run."""

from collections.abc import Callable
from typing import Any

from explorer.animation.frame import Frame
from explorer.session.address import whole_number
from explorer.session.playback import Playback
from explorer.session.state import SPEEDS, State
from explorer.ui.components import Markup
from explorer.ui.rendering import scripts
from explorer.ui.view import View

JUMPS: dict[str, Callable[[Frame], int]] = {
    "restart": lambda frame: 0,
    "back": lambda frame: frame.step - 1,
    "step": lambda frame: frame.step + 1,
    "sweep": Frame.next_sweep,
    "merge": Frame.next_merge,
    "finish": lambda frame: frame.last_step,
}
_MERGE_DWELL = 3
"""A merge round shows more, so it lasts this many times as long, except at extreme speeds."""


class TransportMarkup(Markup):
    _esm = scripts(
        "ui/scripts/markup", "ui/scripts/keys", "ui/scripts/clock", "ui/scripts/transport"
    )


class TransportView(View):
    part = "transport"
    watches = ("frame", "playing", "speed")
    component = TransportMarkup
    needs_trace = True

    def __init__(self, state: State, playback: Playback, brief: bool = False) -> None:
        self._brief = brief

        def jump(name: str) -> None:
            if name == "step":
                playback.step_forward()
            elif state.frame:
                playback.seek(JUMPS[name](state.frame))

        def set_speed(text: str) -> None:
            state.speed = next((speed for speed in SPEEDS if str(speed) == text), state.speed)

        super().__init__(
            state,
            {
                "jump": jump,
                "toggle": lambda _: playback.toggle(),
                "tick": lambda steps: playback.advance(whole_number(steps, "A number of steps")),
                "visits": lambda checked: playback.show_every_visit(bool(checked)),
                "speed": set_speed,
                "faster": lambda _: playback.change_speed(+1),
                "slower": lambda _: playback.change_speed(-1),
            },
        )

    def context(self) -> dict[str, Any]:
        frame, speed = self.state.frame, self.state.speed
        is_held_longer = frame and frame.kind == "merge" and 0.5 < speed < 10
        return {
            "speeds": SPEEDS,
            "dwell": 1000 / speed * (_MERGE_DWELL if is_held_longer else 1),
            "brief": self._brief,
        }
