"""The Compare page: the methods against each other."""

from explorer.comparison.comparer import Comparer
from explorer.comparison.pair import DifferenceView, OverlayView, SideView
from explorer.comparison.scores import ScoresView
from explorer.comparison.sweep import SweepView
from explorer.components import Box
from explorer.state import State


def compare_page(state: State) -> Box:
    comparer = Comparer(state)
    return Box(
        ScoresView(comparer),
        SweepView(comparer),
        SideView(comparer, "left"),
        SideView(comparer, "right"),
        DifferenceView(comparer),
        OverlayView(comparer),
        layout="compare",
    )
