"""The Inspect page: what the groups are, how good they are, and how far to trust them."""

from explorer.components import Box
from explorer.inspection.details import GroupsView, NodeView, StabilityView
from explorer.inspection.inspector import Inspector
from explorer.inspection.overview import SummaryView, TableView, TabsView
from explorer.inspection.picture import PictureView
from explorer.inspection.profile import ProfileView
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
