"""The Watch page's views, for a lesson about a run."""

from explorer.pages.learn.lessons.views import GRIDS
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.network import NetworkView
from explorer.pages.watch.page import WATCH, asking_actions
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.player import Player
from explorer.ui.player_layout import Layout
from explorer.ui.view import View

VIEWS = (NetworkView, CaptionView, DeltasView)


def run_views(state: State, playback: Playback, controls: View | None = None) -> Player:
    """The lesson's own `controls` take the place of the player's."""
    name = "lesson-run lesson-quiz" if controls else "lesson-run"
    layout = Layout(name, VIEWS, WATCH.overlays, None if controls else "brief")
    parts = [controls] if controls else []
    return Player(
        state, playback, layout, asking_actions(state, playback), grids=GRIDS, parts=parts
    )
