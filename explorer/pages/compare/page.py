"""The Compare page: the methods against each other."""

from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.pair import DifferenceView, OverlayView, SideView
from explorer.pages.compare.pictures import offer_pair
from explorer.pages.compare.scores import ScoresView
from explorer.pages.compare.sweep import SweepView
from explorer.ui.components import Box


def compare_page(comparer: Comparer) -> Box:
    views = SideView(comparer, "left"), SideView(comparer, "right")
    offer_pair(comparer, [view.markup for view in views])
    return Box(
        ScoresView(comparer),
        SweepView(comparer),
        *views,
        DifferenceView(comparer),
        OverlayView(comparer),
        layout="compare",
        grids=["pages/compare/layout"],
    )
