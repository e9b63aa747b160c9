"""`lpaf replay`: save a run as one HTML file that plays offline, or as a GIF."""

import sys
import warnings
from argparse import Namespace
from pathlib import Path

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.cli.detect import check_output
from explorer.cli.loading import load_source, saved_result
from explorer.cli.progress import progress_bar
from explorer.export.gif import check_gif, gif_of
from explorer.export.limits import GIF_LIMITS, REPLAY_LIMITS
from explorer.export.replay import replay_html
from explorer.export.slide import Slides
from lpaf.io.writing import WRITERS, encoded, save
from lpaf.runs.result import origin_of
from lpaf.runs.run import Run


def run(options: Namespace) -> None:
    check_output(options.output, [options.network, *(options.groups or ())])
    ending = Path(options.output.lower().removesuffix(".gz")).suffix[1:]
    is_gif = ending == "gif"
    source, opened = load_source(options)
    network = source.load()
    (GIF_LIMITS if is_gif else REPLAY_LIMITS).check(network.n_nodes, network.n_edges)
    if saved := saved_result(options, opened):
        prepared = origin_of(saved)[0]
    else:
        time = options.markov_time
        prepared = Run.prepare(network, options.seed, options.method, markov_time=time)
    scene = Scene(prepared, source.about)
    if is_gif:
        data = _gif(
            Frame(scene, options.every_visit, 0), Slides(source.title, saved or scene.result)
        )
    else:
        data = b"".join(encoded([replay_html(scene, source.title, options.every_visit, saved)]))
    save([data], Path(options.output))
    print(f"Wrote {options.output}, {len(data) / 1000:,.0f} kB.", file=sys.stderr)
    if ending in WRITERS:
        warnings.warn(
            f"It holds a web page, despite its name. For a .{ending} file, use lpaf detect.",
            stacklevel=1,
        )


def _gif(start: Frame, slides: Slides) -> bytes:
    check_gif(start)
    with progress_bar(start.last_step + 1, quiet=False) as bar:

        def show(share: float) -> None:
            bar.update(round(share * bar.total) - bar.n)

        return b"".join(gif_of(start, slides, show, warnings.warn))
