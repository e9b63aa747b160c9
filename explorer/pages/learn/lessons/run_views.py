"""The Watch page's views, for a lesson about a run."""

from explorer.pages.learn.lessons.views import lesson_box
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.network import NetworkView
from explorer.pages.watch.probe import ProbeView
from explorer.pages.watch.why import WhyView
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.components import Box
from explorer.ui.view import View


def run_views(state: State, playback: Playback, controls: View) -> Box:
    return lesson_box(
        NetworkView(state, playback),
        CaptionView(state),
        DeltasView(state, playback),
        ProbeView(state, None),
        WhyView(state),
        controls,
        layout="lesson-run",
    )
