"""A run as one HTML file that plays without Python or the internet, for a course page."""

from explorer.animation.scene import Scene
from explorer.export.limits import REPLAY_LIMITS
from explorer.export.slide import run_title
from explorer.pages.watch.page import WATCH
from explorer.ui.canvas import figure_of, geometry_of
from explorer.ui.frames import Frames, packed
from explorer.ui.player_layout import SCRIPTS, layout_data, player_script, run_data
from explorer.ui.rendering import render, styles
from lpaf import Result

_LAYOUT = WATCH._replace(overlays=())


def replay_html(
    scene: Scene, title: str, every_visit: bool = False, named: Result | None = None
) -> str:
    """It holds the app's own player and frames, so the two cannot drift apart.

    `named` is the scene's result with names for its communities, which the last step shows.
    """
    frames = Frames((scene,), every_visit, _LAYOUT.views, names=(named or scene.result).names)
    REPLAY_LIMITS.check(scene.network.n_nodes, scene.network.n_edges, frames.last_step)
    data = {
        "layout": layout_data(_LAYOUT),
        "run": run_data(_LAYOUT, frames),
        "geometry": geometry_of(figure_of(scene)),
    }
    return render(
        "export/replay",
        title=run_title(scene, title),
        description=scene.description,
        style=styles("ui/theme", "ui/layout", "pages/watch/layout", "export/replay"),
        script=player_script("replay", "export/replay") + f"await replay({SCRIPTS})",
        data=packed(data),
        frames="\n".join(packed(frames.changes(batch)) for batch in range(frames.n_batches)),
    )
