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
from explorer.ui.canvas import Canvas, Figure, Picture, figure_of, moment_of, offer_for_export
from explorer.ui.legends import colour_keys, node_keys
from explorer.ui.view import FrameView
from lpaf.io.writers.legend import Key
from lpaf.io.writers.picture import caption
from lpaf.io.writers.stamp import describe_run
from lpaf.support.messages import count


class NetworkView(FrameView):
    part = "network"
    more_styles = ("ui/network",)
    watches = ("frame", "show", "probe", "presenting", "page", "names")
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
        offer_for_export(state, "watch", self._pictures)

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
            self.markup.draw(self._drawn[1], moment_of(state.frame, state.probe, state.result))

    def _pictures(self) -> list[Picture]:
        frame, picture = self.state.frame, self.markup.picture()
        if not (frame and picture and self._drawn and self._drawn[0] is frame.scene):
            return []
        return [explained(picture, frame)]

    def _choose_text(self, show: str) -> None:
        if show in SHOWS:
            self.state.show = show


def explained(picture: Picture, frame: Frame) -> Picture:
    """Return the frame's picture with a caption and a legend."""
    moment, result = picture.moment, frame.scene.result
    keys = colour_keys(picture)
    if "1" in moment["active"]:
        keys.append(Key("active", "active"))
    if moment["merging"]:
        keys.append(Key("look", "links between merging communities"))
    keys += node_keys(picture, "visited now")
    if "names" not in picture.look:
        keys.append(Key("note", "On a node: its label."))
    communities = count(frame.community_counts[0], "community", "communities")
    before = f"{communities}, L {frame.codelengths[0]:z.4f} bits ({describe_run(result)})"
    step = f"Step {frame.step:,} of {frame.last_step:,}"
    return picture._replace(
        caption=f"{step}: {caption(result) if frame.is_last else before}", keys=keys
    )
