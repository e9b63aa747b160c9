"""The network of a run, coloured by partition."""

from collections.abc import Hashable
from typing import Any

from explorer.animation.frame import Frame
from explorer.session.address import SHOWS
from explorer.ui.canvas import Picture
from explorer.ui.legends import colour_keys, node_keys
from explorer.ui.view import FrameView
from lpaf.io.writers.legend import Key
from lpaf.io.writers.picture import caption
from lpaf.io.writers.stamp import describe_run
from lpaf.support.messages import count


class NetworkView(FrameView):
    part = "network"
    more_styles = ("ui/network",)
    has_answer = True

    @staticmethod
    def inputs(frame: Frame) -> Hashable:
        return frame.kind, frame.codelengths, frame.community_counts

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        scene = frame.scene
        return {"decimals": scene.decimals, "shortened": scene.has_short_tags, "shows": SHOWS}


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
