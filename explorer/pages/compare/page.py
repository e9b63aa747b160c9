"""The Compare page: the methods against each other."""

from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.pair import DifferenceView, OverlayView, SideView
from explorer.pages.compare.scores import ScoresView
from explorer.pages.compare.sweep import SweepView
from explorer.ui.components import Box


def compare_page(comparer: Comparer) -> Box:
    return Box(
        ScoresView(comparer),
        SweepView(comparer),
        SideView(comparer, "left"),
        SideView(comparer, "right"),
        DifferenceView(comparer),
        OverlayView(comparer),
        layout="compare",
        grids=["pages/compare/layout"],
    )
