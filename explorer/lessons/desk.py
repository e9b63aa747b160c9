"""The Watch page's views, for a lesson about a run."""

from explorer.components import Box
from explorer.playback import Playback
from explorer.state import State
from explorer.views.base import View
from explorer.views.caption import CaptionView
from explorer.views.deltas import DeltasView
from explorer.views.network import NetworkView
from explorer.views.probe import ProbeView
from explorer.views.why import WhyView


def run_desk(state: State, playback: Playback, controls: View) -> Box:
    return Box(
        NetworkView(state, playback),
        CaptionView(state),
        DeltasView(state, playback),
        ProbeView(state, None),
        WhyView(state),
        controls,
        layout="lesson-run",
    )
