"""The patches, links and names of a network's figure by community."""

from collections.abc import Mapping, Sequence
from typing import Any

import holoviews as hv
import numpy as np

from lpaf.core.network import Network
from lpaf.drawing import annotations
from lpaf.drawing.annotations import NAME_SIZE, TITLE_SIZE, Title, tint
from lpaf.drawing.by_community import CommunityLayout
from lpaf.drawing.force import Points
from lpaf.drawing.page import WIDE_PAGE
from lpaf.drawing.palette import GRID, INK, MUTED
from lpaf.drawing.patch_links import Lines
from lpaf.plot.polygons import polygons
from lpaf.plot.theme import styled
from lpaf.support.arrays import Floats
from lpaf.support.messages import abridged, printable

KEY_HEIGHT = 24
"""The room that the key needs under the page."""
_MAX_TO_TINT = 50
"""HoloViews takes 20 ms to save a polygon, so the smaller patches are parts of one grey polygon."""


def under_nodes(layout: CommunityLayout, lines: Lines, colours: Sequence[str]) -> list[Any]:
    """Return the quiet links as Segments, and over them the patches as Polygons."""
    sources, targets, _ = layout.links
    points, widths = layout.patches.points, lines.straight
    straight = np.column_stack([points[sources], points[targets], widths])[widths > 0]
    rows = [straight, *(_steps(curve, width) for _, curve, width in lines.detours)]
    sizes = np.bincount(layout.labels)
    by_size = np.argsort(-sizes, kind="stable").tolist()
    shapes = [
        {**_ring(_rim(layout, k)), "community": k, "nodes": sizes[k], "tint": tint(colours[k])}
        for k in sorted(by_size[:_MAX_TO_TINT])
    ]
    # A column that holds only one colour is ignored when the figure is saved.
    fill = "tint" if len({shape["tint"] for shape in shapes}) > 1 else shapes[0]["tint"]
    patches = [styled(polygons(shapes, ["x", "y"]), color=fill, line_width=0)]
    if others := by_size[_MAX_TO_TINT:]:
        rims = np.concatenate([[*_rim(layout, k), complex(np.nan, np.nan)] for k in others])
        patches.append(styled(hv.Polygons([_ring(rims[:-1])]), color=GRID, line_width=0))
    return [_segments(rows, lines.grey, "Links"), *patches]


def over_nodes(
    network: Network,
    layout: CommunityLayout,
    lines: Lines,
    names: Mapping[int, str],
    tags: Sequence[str],
) -> list[Any]:
    """Return the largest communities' outlines and links as Segments, the titles, and the key.

    A title is the community's name, or else its leading member's, or else its tag.
    """
    rows = [_steps(_rim(layout, k), 1.8) for k in layout.largest.tolist()]
    rows += [_steps(curve, width) for _, curve, width in lines.bold]
    texts = annotations.leaders(network, layout)
    for k, name in names.items():
        texts[k] = abridged(printable(name), 24)
    titles = annotations.titles(layout, lines, texts, tags)
    lesser = annotations.lesser_titles(layout, texts, titles)
    spot = WIDE_PAGE[0] / 2, -0.7 * KEY_HEIGHT
    key = hv.Labels([(*spot, annotations.key_text(layout))], ["x", "y"], "text", group="Key")
    return [
        _segments(rows, INK, "Largest"),
        *_boxes(lesser, NAME_SIZE, line_width=0, alpha=0.85),
        *_boxes(titles, TITLE_SIZE, line_width=1),
        styled(key, text_color=MUTED, text_font_size="11px"),
    ]


def _rim(layout: CommunityLayout, k: int) -> Points:
    centre, radius = complex(*layout.patches.points[k]), layout.patches.radii[k]
    turns = np.linspace(0, 1, int(np.clip(2 * radius, 16, 120)))
    rim: Points = centre + radius * np.exp(2j * np.pi * turns)
    return rim


def _ring(points: Points) -> dict[str, Any]:
    return {"x": points.real, "y": points.imag}


def _steps(curve: Points, width: float) -> Floats:
    """Return a row for each step of the curve. They overlap, so that no gap shows between them."""
    a, b = curve[:-1], curve[1:] + 0.2 * np.diff(curve)
    return np.column_stack([a.real, a.imag, b.real, b.imag, np.full(len(a), width)])


def _segments(rows: list[Floats], colour: str, group: str) -> Any:
    table = np.vstack([np.empty((0, 5)), *rows])
    segments = hv.Segments(table, ["x", "y", "x1", "y1"], "width", group=group)
    return styled(segments, color=colour, line_width="width")


def _boxes(titles: Sequence[Title], size: float, **look: Any) -> list[Any]:
    if not titles:
        return []
    corners = [(title.middle - title.size / 2, title.middle + title.size / 2) for title in titles]
    boxes = hv.Rectangles([(low.real, low.imag, high.real, high.imag) for low, high in corners])
    rows = [(title.middle.real, title.middle.imag, "\n".join(title.lines)) for title in titles]
    return [
        styled(boxes, color="white", line_color=INK, **look),
        styled(hv.Labels(rows, ["x", "y"], "text"), text_color=INK, text_font_size=f"{size - 1}px"),
    ]
