"""The patches, links and names of a network's figure by community."""

from collections.abc import Sequence
from typing import Any

import holoviews as hv
import numpy as np

from lpaf.core.network import Network
from lpaf.drawing import annotations
from lpaf.drawing.annotations import NAME_SIZE, TITLE_SIZE, Title
from lpaf.drawing.by_community import CommunityLayout
from lpaf.drawing.page import WIDE_PAGE
from lpaf.drawing.palette import INK, MUTED
from lpaf.plot.polygons import polygons
from lpaf.plot.theme import styled

KEY_HEIGHT = 24
"""The room that the key needs under the page."""


def under_nodes(layout: CommunityLayout, colours: Sequence[str]) -> list[Any]:
    """Return the quiet links as Segments, and over them the patches as Polygons."""
    sources, targets, _ = layout.links
    points, (colour, widths) = layout.patches.points, annotations.quiet_links(layout)
    rows = np.column_stack([points[sources], points[targets], widths])[widths > 0]
    links = hv.Segments(rows, ["x", "y", "x1", "y1"], "width", group="Links")
    sizes = np.bincount(layout.labels).tolist()
    patches = polygons(
        [
            {**_rim(layout, k), "community": k, "nodes": size, "tint": annotations.tint(colours[k])}
            for k, size in enumerate(sizes)
        ],
        ["x", "y"],
    )
    return [
        styled(links, color=colour, line_width="width"),
        styled(patches, color="tint", line_width=0, show_legend=False),
    ]


def over_nodes(network: Network, layout: CommunityLayout) -> list[Any]:
    """Return the largest communities' outlines and links as Paths, the names, and the key."""
    widths = annotations.link_widths(layout)
    lines = [(_rim(layout, k), 1.8) for k in layout.largest.tolist()]
    lines += [
        ({"x": curve.real, "y": curve.imag}, 1.4 + 0.7 * widths[link])
        for link, curve in annotations.bold_links(layout).items()
    ]
    leaders = annotations.leaders(network, layout)
    titles = annotations.titles(layout, leaders)
    lesser = annotations.lesser_titles(layout, leaders, titles)
    spot = WIDE_PAGE[0] / 2, -0.7 * KEY_HEIGHT
    key = hv.Labels([(*spot, annotations.key_text(layout))], ["x", "y"], "text", group="Key")
    return [
        *(styled(hv.Path([line]), color=INK, line_width=width) for line, width in lines),
        *_boxes(lesser, NAME_SIZE, line_width=0, alpha=0.85),
        *_boxes(titles, TITLE_SIZE, line_width=1),
        styled(key, text_color=MUTED, text_font_size="11px"),
    ]


def _rim(layout: CommunityLayout, k: int) -> dict[str, Any]:
    (x, y), radius = layout.patches.points[k], layout.patches.radii[k]
    angles = np.linspace(0, 2 * np.pi, int(np.clip(2 * radius, 16, 120)))
    return {"x": x + radius * np.cos(angles), "y": y + radius * np.sin(angles)}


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
