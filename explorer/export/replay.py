"""A run as one HTML file that plays without Python or the internet, for a course page."""

import base64
import re
from dataclasses import replace

from explorer.animation.scene import Scene
from explorer.export.limits import REPLAY_LIMITS
from explorer.export.replay_answers import Answers
from explorer.export.slide import run_title
from explorer.pages.watch.page import WATCH
from explorer.pages.watch.why import WhyView
from explorer.ui.canvas import figure_of, geometry_of
from explorer.ui.frames import Frames, packed
from explorer.ui.player_layout import SCRIPTS, layout_data, player_script, run_data
from explorer.ui.rendering import es_module, render, styles
from lpaf import Result

_LAYOUT = WATCH._replace(overlays=(WhyView,))
_OFFERS = ("why", "node")
_BUILT_IN_MODULE = re.compile(r'"data:text/javascript;base64,([^"]*)"')


def replay_html(
    scene: Scene, title: str, every_visit: bool = False, named: Result | None = None
) -> str:
    """Return the page. It holds the app's own player and frames, so the two cannot drift apart.

    `named` is the scene's result with names for its communities, which the last step shows.
    """
    names = (named or scene.result).names
    frames = Frames((scene,), every_visit, _LAYOUT.views, _OFFERS, names=names)
    REPLAY_LIMITS.check(scene.network.n_nodes, scene.network.n_edges, frames.last_step)
    answers, asking = Answers(frames), replace(frames, guessing=True)
    data = {
        "layout": layout_data(_LAYOUT),
        "run": run_data(_LAYOUT, frames),
        "geometry": geometry_of(figure_of(scene)),
    }
    script = player_script("replay", "export/replay") + f"await replay({SCRIPTS})"
    batches = range(frames.n_batches)
    return render(
        "export/replay",
        title=run_title(scene, title),
        description=scene.description,
        has_questions=answers.has_questions,
        omissions=answers.omissions,
        style=styles("ui/theme", "ui/layout", "pages/watch/layout", "export/replay"),
        loader=es_module("export/replay-loader"),
        modules=packed(_modules_of(script)),
        data=packed(data),
        frames=[packed((asking if k < answers.n_whole else frames).changes(k)) for k in batches],
        answers=[packed(answers.of_batch(k)) for k in batches],
    )


def _modules_of(script: str) -> list[str]:
    """Return the modules that are built into the script, each after those that it imports.

    Base64 within Base64 hardly compresses. replay-loader.mjs puts them together again.
    """
    numbers: dict[str, int] = {}

    def add(source: str) -> int:
        source = _BUILT_IN_MODULE.sub(
            lambda match: f'"module:{add(base64.b64decode(match[1]).decode())}"', source
        )
        return numbers.setdefault(source, len(numbers))

    add(script)
    return list(numbers)
