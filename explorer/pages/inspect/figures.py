"""The result's pictures: as laid out, by community, with known groups in circles, and as a map."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from explorer.animation.tags import short_tags
from explorer.pages.inspect.findings import Findings
from explorer.ui.canvas import Figure, flip_y
from lpaf import Network, analysis
from lpaf.core.flow import flow_of
from lpaf.core.network import Edges, build_network, edges_of
from lpaf.drawing.annotations import leaders, short_names, titles
from lpaf.drawing.arrangements import as_map, as_packed_map, in_circles
from lpaf.drawing.by_community import (
    MAX_INNER_EDGES,
    CommunityLayout,
    community_layout,
    strongest,
)
from lpaf.drawing.edge_widths import edge_widths
from lpaf.drawing.page import WIDE_PAGE
from lpaf.drawing.palette import CONFIDENCE_SCALE, PARTICIPATION_SCALE, text_colour_on
from lpaf.drawing.patch_links import Curve, link_lines, link_widths
from lpaf.drawing.placement import place
from lpaf.drawing.raster import is_rastered
from lpaf.support.arrays import Ints

SHAPES = ("●", "■", "▲", "◆", "▼", "⬟")
"""The node shapes, in the same order as in network-paint.js."""

_MAX_IN_PLACE = 80
"""Up to this many communities lie on the map where their nodes lie in the network's picture."""
_MAX_TO_TAG = 300


def map_figure(findings: Findings) -> Figure:
    """Return a figure whose nodes are all the communities, with areas in proportion to flow."""
    network, labels, rows = findings.network, findings.result.labels, findings.communities
    if not rows:
        return Figure(network, place(network), [], [], [])
    links = sparse.coo_array(analysis.flows_between(network, findings.result))
    between = (links.row != links.col) & (links.data > 0)
    edges = Edges(links.row[between], links.col[between], links.data[between])
    names = [f"{row.number}: {', '.join(map(str, row.leaders))}" for row in rows]
    quotient = build_network(names, edges, directed=network.directed)
    tags, flows = [str(row.number) for row in rows], flow_of(network).nodes["flow"]
    more: dict[str, Any] = {
        "flows": [row.flow for row in rows],
        "members": [row.size for row in rows],
    }
    if len(rows) <= _MAX_IN_PLACE:
        placement = as_map(findings.scene.placement, labels, flows)
        more["boldEdges"] = True
    else:
        placement = as_packed_map(network, labels, flows)
        is_drawn = strongest(edges_of(quotient))
        more |= {"page": WIDE_PAGE.tolist(), "thinned": not is_drawn.all()}
        more |= _only_edges(quotient, np.flatnonzero(is_drawn))
    return Figure(quotient, placement, tags, tags, findings.colours, more)


def node_figure(findings: Findings, attribute: str | None, circles: bool) -> Figure:
    """Return the network's figure, showing the attribute's groups as circles or as node shapes."""
    placement = findings.scene.placement
    more = _node_data(findings.node_tags, findings.colours)
    if attribute:
        groups, names = findings.groups(attribute)
        more |= {"groups": groups.tolist(), "groupNames": names, "titled": circles}
        more["shaped"] = not circles and len(names) <= len(SHAPES)
        placement = in_circles(placement, groups, findings.result.labels) if circles else placement
    numbers = [str(k) for k in range(len(findings.colours))]
    return Figure(findings.network, placement, numbers, numbers, findings.colours, more)


def community_figure(
    network: Network, labels: Ints, colours: Sequence[str], tags: Sequence[str] | None = None
) -> Figure:
    """Return any network's figure by community. Slow on large ones: call it off the event loop.

    The labels are 0, 1, … with none left out, and index `colours` and `tags`. A tag stands for the
    community's number wherever that is shown. Draw it with `static_moment(labels, ownTags=True)`.
    """
    layout = community_layout(network, labels)
    tags = list(tags or map(str, range(len(colours))))
    names = [str(node) for node in network.nodes]
    more = _node_data(
        short_tags(names) if len(names) <= _MAX_TO_TAG else [""] * len(names), colours
    )
    sources, targets, _ = edges_of(network)
    inner = np.flatnonzero(labels[sources] == labels[targets])
    if is_rastered(network):
        more |= _only_edges(network, inner if len(inner) <= MAX_INNER_EDGES else inner[:0])
    inner_edges = np.bincount(labels[sources[inner]], minlength=len(layout.spacings))
    more["patches"] = {**_patch_data(network, layout, tags), "innerEdges": inner_edges.tolist()}
    more["page"] = WIDE_PAGE.tolist()
    return Figure(network, layout.nodes, tags, tags, colours, more, layout)


def _node_data(node_tags: Sequence[str], colours: Sequence[str]) -> dict[str, Any]:
    inks = {
        colour: text_colour_on(colour)
        for colour in (*colours, *CONFIDENCE_SCALE, *PARTICIPATION_SCALE)
    }
    return {"nodeTags": node_tags, "labelWord": "community", "inks": inks}


def _only_edges(network: Network, chosen: Ints) -> dict[str, Any]:
    """Return the canvas data for drawing just these edges, one by one."""
    sources, targets, _ = edges_of(network)
    columns = {"sources": sources, "targets": targets, "widths": edge_widths(network)}
    return {"rastered": False} | {name: each[chosen].tolist() for name, each in columns.items()}


def _curve_data(curve: Curve) -> dict[str, Any]:
    points = flip_y(np.column_stack([curve.points.real, curve.points.imag]))
    return {"ends": curve.ends, "width": round(curve.width, 2), "points": points.round(2).tolist()}


def _patch_data(network: Network, layout: CommunityLayout, tags: Sequence[str]) -> dict[str, Any]:
    """Return what scripts/network-patches.d.ts describes."""
    x, y = flip_y(layout.patches.points).round(2).T.tolist()
    names, widths = leaders(network, layout), link_widths(layout).round(1)
    sources, targets, _ = layout.links
    lines = link_lines(layout)
    columns = (sources, targets, widths, lines.straight.round(2))
    return {
        "x": x,
        "y": y,
        "radii": layout.patches.radii.round(2).tolist(),
        "spacings": layout.spacings.round(2).tolist(),
        "sizes": np.bincount(layout.labels).tolist(),
        "flows": np.bincount(layout.labels, flow_of(network).nodes["flow"]).round(7).tolist(),
        "leaders": names,
        "shortNames": short_names(layout, names),
        "linkColour": lines.grey,
        "links": list(zip(*(column.tolist() for column in columns), strict=True)),
        "boldLinks": [_curve_data(curve) for curve in lines.bold],
        "detours": [_curve_data(curve) for curve in lines.detours],
        "titles": [
            {"community": k, "lines": text, "side": [round(side.real, 3), round(-side.imag, 3)]}
            for k, text, side, _, _ in titles(layout, lines, names, tags)
        ],
    }
