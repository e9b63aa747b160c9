"""The Watch page: a run, decision by decision."""

from explorer.components import Box
from explorer.playback import Playback
from explorer.state import State
from explorer.views.algorithm import AlgorithmView
from explorer.views.caption import CaptionView
from explorer.views.deltas import DeltasView
from explorer.views.ncp import NcpView
from explorer.views.network import NetworkView
from explorer.views.timeline import TimelineView
from explorer.views.transport import TransportView


def watch_page(state: State, playback: Playback, owns_page: bool) -> Box:
    return Box(
        NetworkView(state),
        TransportView(state, playback, owns_page),
        TimelineView(state, playback),
        CaptionView(state),
        DeltasView(state),
        AlgorithmView(state),
        NcpView(state),
        layout="watch",
    )
