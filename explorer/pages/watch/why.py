"""The panel that takes a ΔL apart, from counts to terms to their total, or compares two."""

from typing import Any

from explorer.animation.choices import Choice, decimals_for
from explorer.animation.frame import Frame
from explorer.animation.guessing import wrong_guess
from explorer.pages.watch.hints import hint_for
from explorer.pages.watch.why_terms import Change
from explorer.session.address import whole_number
from explorer.session.state import State
from explorer.ui.fractions import edge_ends
from explorer.ui.rendering import render
from explorer.ui.view import OverlayView
from lpaf import InputError
from lpaf.drawing.raster import is_rastered


class WhyView(OverlayView):
    part = "why"

    @classmethod
    def draw(cls, state: State, action_names: tuple[str, ...]) -> str:
        if (frame := state.frame) is None or state.why is None:
            return ""
        if not state.why:
            return guess_html(frame)
        return why_html(frame, state.why, frame.visited if state.probe is None else state.probe)


def open_why(state: State, labels: str) -> None:
    """Open Why on a label, on a pair of them, or on "guess", for which `state.why` is empty."""
    if labels == "guess":
        if state.frame and wrong_guess(state.frame):
            state.why = ()
        return
    chosen = tuple(whole_number(label, "A label") for label in labels.split(","))[:2]
    if state.frame is None or max(chosen) >= len(state.frame.scene.tags):
        raise InputError("There is no such label.")
    if len(chosen) == 2 or state.probe is not None or state.frame.visited is not None:
        state.why = chosen


def why_html(frame: Frame, labels: tuple[int, ...], node: int | None) -> str:
    """Return the panel for merging two labels, or for moving the node to one label."""
    return render(WhyView.path(), **explain(frame, labels, node))


def guess_html(frame: Frame) -> str:
    """Return the panel that compares a wrong guess with the winner, or "" if there are no ΔLs."""
    if frame.counts_votes or not (pair := wrong_guess(frame)):
        return ""
    changes = [Change(frame, (label,), frame.visited) for label in pair]
    return render(WhyView.path("why_guess"), hint=hint_for(frame), **_context(frame, changes))


def explain(frame: Frame, labels: tuple[int, ...], node: int | None) -> dict[str, Any]:
    """Return L's terms before and after merging two labels, or moving the node to one label."""
    change = Change(frame, labels, node)
    return {"before": change.before, "after": change.after, **_context(frame, [change])}


def _context(frame: Frame, changes: list[Change]) -> dict[str, Any]:
    network, node = frame.scene.network, changes[0].node
    choices = [Choice(each.labels, each.delta, "") for each in reversed(changes)]
    return {
        "frame": frame,
        "changes": changes,
        "node": None if node is None else network.nodes[node],
        "rastered": is_rastered(network),
        "ends": edge_ends(network),
        "decimals": max(decimals_for(choices), frame.scene.decimals),
    }
