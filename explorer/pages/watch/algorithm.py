"""The paper's Algorithm 1, with the line that is being carried out."""

from collections.abc import Hashable
from typing import Any

from explorer.animation.frame import Frame
from explorer.ui.view import FrameView


class AlgorithmView(FrameView):
    part = "algorithm"

    @staticmethod
    def inputs(frame: Frame) -> Hashable:
        return (current_line(frame),)

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        return {"line": current_line(frame)}


def current_line(frame: Frame) -> int | None:
    if frame.kind == "start":
        return 1
    if frame.kind == "merge":
        return 4 if frame.merging else 3
    if frame.kind == "finish":
        return None
    if frame.counts_votes:
        return 3
    return 2 if frame.position < frame.scene.merges[0] else 5
