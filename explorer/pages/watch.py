"""The Watch page: a run, decision by decision."""

from explorer.components import Box
from explorer.playback import Playback
from explorer.state import State
from explorer.views.algorithm import AlgorithmView
from explorer.views.caption import CaptionView
from explorer.views.deltas import DeltasView
from explorer.views.ncp import NcpView
from explorer.views.network import NetworkView
from explorer.views.probe import ProbeView
from explorer.views.timeline import TimelineView
from explorer.views.transport import TransportView
from explorer.views.why import WhyView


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
    )
