"""The network of a run, coloured by partition."""

from collections.abc import Callable
from functools import partial
from typing import Any

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.pages.watch.probe import pick_node
from explorer.session.address import SHOWS
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.canvas import Canvas, Figure, figure_of, moment_of
from explorer.ui.view import FrameView


class NetworkView(FrameView):
    part = "network"
    more_styles = ("ui/network",)
    watches = ("frame", "show", "probe", "presenting", "page")
    component = Canvas
    markup: Canvas
    _drawn: tuple[Scene, Figure] | None = None

    def __init__(self, state: State, playback: Playback | None = None) -> None:
        """Without a playback, a click does nothing."""
        actions: dict[str, Callable[[Any], object]] = {"show": self._choose_text}
        if playback:
            actions["node"] = partial(pick_node, state, playback)
        super().__init__(state, actions)
        self.markup.raster_on_request(state)

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        scene = frame.scene
        return {
            "decimals": 4 if scene.network.n_edges < 1000 else 6,
            "shortened": scene.tags != scene.label_names,
            "shows": SHOWS,
        }

    def refresh(self) -> None:
        super().refresh()
        state = self.state
        # Encoding a large network takes a while, so it waits until the page shows.
        if state.frame and state.page == "watch":
            self.markup.look = state.show + " large" * state.presenting
            if not self._drawn or self._drawn[0] is not state.frame.scene:
                self._drawn = state.frame.scene, figure_of(state.frame.scene)
            self.markup.draw(self._drawn[1], moment_of(state.frame, state.probe))

    def _choose_text(self, show: str) -> None:
        if show in SHOWS:
            self.state.show = show
