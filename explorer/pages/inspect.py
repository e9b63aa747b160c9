"""The Inspect page: what the groups are, how good they are, and how far to trust them."""

from explorer.components import Box
from explorer.inspection.groups import GroupsView
from explorer.inspection.inspector import Inspector
from explorer.inspection.node import NodeView
from explorer.inspection.picture import PictureView
from explorer.inspection.profile import ProfileView
from explorer.inspection.stability import StabilityView
from explorer.inspection.summary import SummaryView
from explorer.inspection.table import TableView
from explorer.inspection.tabs import TabsView
from explorer.playback import Playback
from explorer.state import State

_VIEWS = (
    SummaryView,
    PictureView,
    TableView,
    TabsView,
    ProfileView,
    NodeView,
    GroupsView,
    StabilityView,
)


def inspect_page(state: State, playback: Playback) -> Box:
    inspector = Inspector(state, playback)
    return Box(*(view(inspector) for view in _VIEWS), layout="inspect")
