"""The files that a visitor can download."""

import io
from dataclasses import replace
from typing import NamedTuple

import numpy as np

import lpaf
from explorer.animation.frame import Frame
from explorer.export.replay import replay_html
from lpaf.drawing.by_community import CommunityLayout
from lpaf.drawing.placement import pinned
from lpaf.io.writers.community_picture import write_community_svg
from lpaf.io.writers.picture import png_of
from lpaf.io.writing import encoded
from lpaf.support.arrays import Floats

MAX_EVENTS = 500_000


class Export(NamedTuple):
    heading: str
    title: str
    hint: str


EXPORTS = {
    "csv": Export("The partition", "CSV", "for a spreadsheet, R or pandas"),
    "json": Export("The partition", "JSON", "with the method, the seed and L"),
    "clu": Export("The partition", ".clu", "for Infomap"),
    "gexf": Export("The network, with communities and positions", "GEXF", "for Gephi"),
    "graphml": Export(
        "The network, with communities and positions",
        "GraphML",
        "for networkx, igraph or Cytoscape",
    ),
    "svg": Export("The picture of the result", "SVG", "to print or edit"),
    "png": Export("The picture of the result", "PNG", "2,640 pixels wide"),
    "jsonl": Export("The run", "JSON Lines", "every event, one a line"),
    "html": Export("The run", "Replay", "one HTML file that plays offline"),
}


def export(
    frame: Frame,
    title: str,
    format: str,
    places: tuple[lpaf.Network, Floats | CommunityLayout] | None = None,
) -> bytes:
    scene = frame.scene
    if format == "html":
        return replay_html(scene, title, frame.every_visit).encode(errors="replace")
    if format == "jsonl" and len(scene.trace) > MAX_EVENTS:
        raise lpaf.InputError(
            f"This run has {len(scene.trace):,} events, and the app's limit is {MAX_EVENTS:,}; "
            "lpaf detect -o FILE.jsonl writes any number."
        )
    file, result = io.BytesIO(), scene.result
    arranged = places[1] if places and places[0] is scene.network else None
    if isinstance(arranged, CommunityLayout):
        if not np.array_equal(arranged.labels, result.labels):  # it is an earlier run's
            arranged = None
        elif format in ("svg", "png"):
            svg = write_community_svg(result, arranged)
            return png_of(svg) if format == "png" else b"".join(encoded(svg))
        else:
            arranged = arranged.nodes.points
    if arranged is not None:
        result = replace(result, network=pinned(scene.network, arranged))
    lpaf.write(result, file, format=format)
    return file.getvalue()
