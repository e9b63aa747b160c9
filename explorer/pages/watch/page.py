"""The Watch page: a run, decision by decision."""

from functools import partial

from explorer.pages.watch.algorithm import AlgorithmView
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.ncp import NcpView
from explorer.pages.watch.network import NetworkView, explained
from explorer.pages.watch.probe import ProbeView, pick_node
from explorer.pages.watch.timeline import TimelineView
from explorer.pages.watch.why import WhyView, open_why
from explorer.session.address import whole_number
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.canvas import Picture, offer_for_export
from explorer.ui.components import Actions
from explorer.ui.player import Player
from explorer.ui.player_layout import Layout
from explorer.ui.remedies import remedies

WATCH = Layout(
    "watch",
    (NetworkView, TimelineView, CaptionView, DeltasView, AlgorithmView, NcpView),
    (ProbeView, WhyView),
)


def asking_actions(state: State, playback: Playback) -> Actions:
    """Return the actions of Why, What if and a guess, which lessons have too."""
    return {
        "node": partial(pick_node, state, playback),
        "why": partial(open_why, state),
        "guess": lambda label: playback.guess(whole_number(label, "A label")),
        "reveal": lambda _: playback.reveal(),
        "close-why": lambda _: state.param.update(why=None),
        "close-probe": lambda _: state.param.update(probe=None, why=None),
    }


def watch_page(state: State, playback: Playback) -> Player:
    def force(label: str) -> None:
        if state.probe is not None:
            playback.force(state.probe, whole_number(label, "A label"))

    def pictures() -> list[Picture]:
        picture = player.picture()
        return [explained(picture, state.frame)] if picture and state.frame else []

    actions: Actions = {
        **asking_actions(state, playback),
        **remedies(state, playback),
        "force": force,
        "undo": lambda _: playback.undo(),
        "guessing": lambda checked: playback.guess_first(bool(checked)),
        "visits": lambda checked: playback.show_every_visit(bool(checked)),
    }
    player = Player(state, playback, WATCH, actions, grids=["pages/watch/layout"])
    offer_for_export(state, "watch", pictures)
    return player
