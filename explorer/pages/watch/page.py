"""The Watch page: a run, decision by decision."""

from explorer.pages.watch.algorithm import AlgorithmView
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.ncp import NcpView
from explorer.pages.watch.network import NetworkView
from explorer.pages.watch.probe import ProbeView
from explorer.pages.watch.timeline import TimelineView
from explorer.pages.watch.why import WhyView
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.components import Box
from explorer.ui.transport import TransportView


def watch_page(state: State, playback: Playback) -> Box:
    return Box(
        NetworkView(state, playback),
        TransportView(state, playback),
        TimelineView(state, playback),
        CaptionView(state, playback),
        DeltasView(state, playback),
        AlgorithmView(state),
        NcpView(state),
        ProbeView(state, playback),
        WhyView(state),
        layout="watch",
        grids=["pages/watch/layout"],
    )
