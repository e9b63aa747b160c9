"""The Inspect page: what the groups are, how good they are, and how far to trust them."""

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

_VIEWS = (
    SummaryView,
    PictureView,
    TableView,
    TabsView,
    ProfileView,
    NodeView,
    GroupsView,
    StabilityView,
    ScalesView,
    ModuleView,
    SubmodulesView,
    LevelsView,
)


def inspect_page(inspector: Inspector) -> Box:
    state = inspector.state

    def layout() -> str:
        return "inspect on-levels" if state.focus.tab == "levels" else "inspect"

    box = Box(
        *(view(inspector) for view in _VIEWS), layout=layout(), grids=["pages/inspect/layout"]
    )
    state.param.watch(lambda _: box.param.update(layout=layout()), "focus")
    return box
