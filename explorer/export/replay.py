"""A run as one HTML file that plays without Python or the internet, for a course page."""

import base64
import gzip
from types import SimpleNamespace

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.pages.watch.algorithm import AlgorithmView
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.ncp import NcpView
from explorer.pages.watch.network import NetworkView
from explorer.pages.watch.timeline import TimelineView
from explorer.session.state import SPEEDS
from explorer.ui.canvas import CANVAS_SCRIPTS, compact, figure_of, geometry_of, moment_of
from explorer.ui.rendering import render, scripts, styles
from explorer.ui.transport import JUMPS, TransportView
from explorer.ui.view import FrameView
from lpaf import InputError, Result
from lpaf.runs.result import at_markov_time

MAX_NODES, MAX_EDGES, MAX_STEPS = 500, 20_000, 2_000
_VIEWS = (NetworkView, TimelineView, CaptionView, DeltasView, AlgorithmView, NcpView)


def check_size(n_nodes: int, n_edges: int, n_steps: int = 0) -> None:
    sizes = {
        "nodes": (n_nodes, MAX_NODES),
        "edges": (n_edges, MAX_EDGES),
        "steps": (n_steps, MAX_STEPS),
    }
    for what, (number, most) in sizes.items():
        if number > most:
            raise InputError(
                f"A replay has a limit of {most:,} {what}, and this one has {number:,}."
            )


def replay_html(
    scene: Scene, title: str, every_visit: bool = False, named: Result | None = None
) -> str:
    """It holds what the app's own views make of each frame, so the two cannot drift apart.

    `named` is the scene's result with names for its communities, which the last step shows.
    """
    start = Frame(scene, every_visit, 0)
    check_size(scene.network.n_nodes, scene.network.n_edges, start.last_step)
    frames = [start.at(step) for step in range(start.last_step + 1)]
    resting = SimpleNamespace(frame=start.at(1), playing=False, speed=1)
    data = {
        "geometry": geometry_of(figure_of(scene)),
        "styles": {view.part: view.stylesheet() for view in (*_VIEWS, TransportView)},
        "transport": render("ui/transport", state=resting, speeds=SPEEDS, brief=False, replay=True),
        "html": {view.part: [_html(view, frame, named) for frame in frames] for view in _VIEWS},
        "moments": [moment_of(frame, named=named) for frame in frames],
        "jumps": {name: [jump(frame) for frame in frames] for name, jump in JUMPS.items()},
    }
    run = f"seed {scene.run.seed}{at_markov_time(scene.result)}"
    return render(
        "export/replay",
        title=f"{scene.method} on {title}, {run}{', after a what-if' if scene.fork else ''}",
        description=scene.description,
        style=styles("ui/theme", "ui/layout", "pages/watch/layout", "export/replay"),
        script=scripts(
            "ui/scripts/markup",
            *CANVAS_SCRIPTS,
            "ui/scripts/keys",
            "ui/scripts/clock",
            "export/replay",
        ),
        data=base64.b64encode(gzip.compress(compact(data).encode(), mtime=0)).decode(),
    )


def _html(view: type[FrameView], frame: Frame, named: Result | None) -> str:
    if named and view is DeltasView:
        return DeltasView.draw(frame, names=named.names)
    return view.draw(frame)
