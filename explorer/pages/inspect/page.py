"""The Inspect page: what the groups are, how good they are, and how far to trust them."""

from collections.abc import Sequence

from explorer.pages.inspect.base import FindingsView
from explorer.pages.inspect.groups import GroupsView
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.levels import LevelsView
from explorer.pages.inspect.module import ModuleView
from explorer.pages.inspect.node import NodeView
from explorer.pages.inspect.picture import PictureView
from explorer.pages.inspect.profile import ProfileView
from explorer.pages.inspect.scales import ScalesView
from explorer.pages.inspect.stability import StabilityView
from explorer.pages.inspect.submodules import SubmodulesView
from explorer.pages.inspect.summary import SummaryView
from explorer.pages.inspect.table import TableView
from explorer.pages.inspect.tabs import TabsView
from explorer.ui.components import Box

_ALWAYS_SHOWN = (SummaryView, PictureView, TableView, TabsView)
_PANES = (ProfileView, NodeView, GroupsView, StabilityView, ScalesView, LevelsView)
_OPENED_MODULE = (ModuleView, SubmodulesView)
_GRIDS = ["pages/inspect/layout"]


def inspect_page(inspector: Inspector) -> Box:
    state = inspector.state

    def layout() -> str:
        return "inspect on-levels" if state.focus.tab == "levels" else "inspect"

    page = Box(
        *(view(inspector) for view in _ALWAYS_SHOWN),
        _built_on_demand(inspector, _PANES, "panes"),
        _built_on_demand(inspector, _OPENED_MODULE, "opened"),
        layout=layout(),
        grids=_GRIDS,
    )
    state.param.watch(lambda _: page.param.update(layout=layout()), "focus")
    return page


def _built_on_demand(inspector: Inspector, views: Sequence[type[FindingsView]], layout: str) -> Box:
    """Return a box that gets each view when its tab first opens, so the page comes sooner."""
    box, waiting = Box(layout=layout, grids=_GRIDS), list(views)
    box.css_classes = [f"{layout}-view"]

    def add(*_: object) -> None:
        if due := [view for view in waiting if view.tab == inspector.state.focus.tab]:
            waiting[:] = [view for view in waiting if view not in due]
            box.parts = [*box.parts, *(view(inspector) for view in due)]

    inspector.state.param.watch(add, "focus")
    add()
    return box
