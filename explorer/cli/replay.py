"""`lpaf replay`: save a run as one HTML file that plays offline."""

import sys
from argparse import Namespace
from pathlib import Path

from explorer.animation.scene import Scene
from explorer.cli.detect import check_output
from explorer.cli.loading import load_source, saved_result
from explorer.export.replay import check_size, replay_html
from lpaf.io.writing import encoded, save
from lpaf.runs.result import origin_of
from lpaf.runs.run import Run


def run(options: Namespace) -> None:
    check_output(options.output, [options.network, *(options.groups or ())])
    source, opened = load_source(options)
    network = source.load()
    check_size(network.n_nodes, network.n_edges)
    if saved := saved_result(options, opened):
        prepared = origin_of(saved)[0]
    else:
        time = options.markov_time
        prepared = Run.prepare(network, options.seed, options.method, markov_time=time)
    scene = Scene(prepared, source.about)
    page = replay_html(scene, source.title, options.every_visit, saved)
    save(encoded([page]), Path(options.output))
    print(f"Wrote {options.output}, {len(page) / 1000:,.0f} kB.", file=sys.stderr)
