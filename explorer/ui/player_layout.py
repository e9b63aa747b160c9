"""Which views a player has, and the scripts that show them, for the app and for a replay."""

from typing import Any, NamedTuple

from explorer.animation.frame import Frame
from explorer.session.state import SPEEDS
from explorer.ui.canvas import CANVAS_SCRIPTS
from explorer.ui.frames import Frames
from explorer.ui.rendering import imported, render, scripts, styles
from explorer.ui.view import FrameView, OverlayView

SCRIPTS = "{ patch, listenToControls, ancestorAcrossShadows, takeKey, NetworkCanvas }"
"""What scripts/player.d.ts calls `Scripts`."""


class Layout(NamedTuple):
    name: str
    """The class of the grid."""
    views: tuple[type[FrameView], ...]
    overlays: tuple[type[OverlayView], ...] = ()
    controls: str | None = "full"
    """Or "brief", or None for neither buttons nor keys."""
    sides: int = 1


def layout_data(layout: Layout) -> dict[str, Any]:
    own = {view.part: view.own_styles() for view in (*layout.views, *layout.overlays)}
    controls = {"transport": styles("ui/transport")} if layout.controls else {}
    return {
        "name": layout.name,
        "views": [view.part for view in layout.views],
        "sides": layout.sides,
        "others": [*controls, *(view.part for view in layout.overlays)],
        "baseStyle": styles("ui/base"),
        "styles": own | controls,
        "speeds": SPEEDS,
    }


def run_data(layout: Layout, frames: Frames) -> dict[str, Any]:
    start, brief = Frame(frames.scenes[0], frames.every_visit, 0), layout.controls == "brief"
    controls = render(
        "ui/transport", frame=start, action_names=frames.action_names, speeds=SPEEDS, brief=brief
    )
    return {**frames.describe(), "transport": controls}


def player_script(function: str, module: str) -> str:
    """Return a module in which `function` and the names in `SCRIPTS` are defined."""
    shared = scripts("ui/scripts/markup", "ui/scripts/keys", *CANVAS_SCRIPTS)
    return f"{shared}\n{imported(function, module)}\n"
