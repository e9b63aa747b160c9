"""The result's three pictures: as laid out, with known groups in circles, and as a map."""

from typing import Any

import numpy as np
from scipy import sparse

from explorer.pages.inspect.findings import Findings
from explorer.ui.canvas import Figure
from lpaf import analysis
from lpaf.core.flow import flow_of
from lpaf.core.network import Edges, build_network
from lpaf.drawing.arrangements import as_map, in_circles
from lpaf.drawing.palette import CONFIDENCE_SCALE, ink_on
from lpaf.drawing.placement import place

SHAPES = ("●", "■", "▲", "◆", "▼", "⬟")
"""The node shapes, in the same order as in network-paint.js."""


MOST_ON_MAP = 80


def map_figure(findings: Findings) -> Figure:
    network, labels = findings.network, findings.result.labels
    rows = [row for row in findings.communities[:MOST_ON_MAP] if row.flow > 0]
    if not rows:
        empty = build_network([], Edges(labels[:0], labels[:0], np.empty(0)), directed=False)
        return Figure(empty, place(empty), [], [], [])
    flows = analysis.flows_between(network, findings.result)[: len(rows), : len(rows)]
    links = sparse.coo_array(flows)
    between = (links.row != links.col) & (links.data > 0)
    edges = Edges(links.row[between], links.col[between], links.data[between])
    names = [f"{row.number}: {', '.join(map(str, row.leaders))}" for row in rows]
    quotient = build_network(names, edges, directed=network.directed)
    placement = as_map(findings.scene.placement, labels, flow_of(network).nodes["flow"], len(rows))
    tags = [str(row.number) for row in rows]
    more = {
        "flows": [row.flow for row in rows],
        "members": [row.size for row in rows],
        "boldEdges": True,
    }
    return Figure(quotient, placement, tags, tags, findings.colours[: len(rows)], more)


def node_figure(findings: Findings, attribute: str | None, circles: bool) -> Figure:
    """Return the network's figure, showing the attribute's groups as circles or as node shapes."""
    placement = findings.scene.placement
    inks = {colour: ink_on(colour) for colour in (*findings.colours, *CONFIDENCE_SCALE)}
    more: dict[str, Any] = {"nodeTags": findings.node_tags, "labelWord": "community", "inks": inks}
    if attribute:
        groups, names = findings.groups(attribute)
        more |= {"groups": groups.tolist(), "groupNames": names, "titled": circles}
        more["shaped"] = not circles and len(names) <= len(SHAPES)
        placement = in_circles(placement, groups, findings.result.labels) if circles else placement
    numbers = [str(k) for k in range(len(findings.colours))]
    return Figure(findings.network, placement, numbers, numbers, findings.colours, more)
