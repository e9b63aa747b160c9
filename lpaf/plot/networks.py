"""A network with its nodes coloured by community, by participation or by an attribute."""

from typing import Any

import holoviews as hv
import numpy as np

from lpaf.analysis.overlap import Cover
from lpaf.core.network import Network, edges_of
from lpaf.drawing.by_community import community_layout, inner_edges_to_draw
from lpaf.drawing.edge_widths import edge_widths
from lpaf.drawing.page import PAGE, WIDE_PAGE
from lpaf.drawing.palette import MUTED
from lpaf.drawing.patch_links import link_lines
from lpaf.drawing.placement import Placement, place
from lpaf.drawing.positions import LAYOUTS
from lpaf.drawing.raster import EDGE_GREY, edge_shades, is_rastered
from lpaf.plot.colour_scale import BAR_WIDTH, plain_bar
from lpaf.plot.names import node_names
from lpaf.plot.nodes import check_colouring, communities_of, draw_nodes
from lpaf.plot.patches import KEY_HEIGHT, over_nodes, under_nodes
from lpaf.plot.pies import as_wedges, saving_text
from lpaf.plot.theme import Figure, overlay, styled
from lpaf.runs.result import Result
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

_EDGE_COLOUR = "#" + bytes(EDGE_GREY).hex()
_MARGIN = np.array([40, 15])
_PIXELS_PER_UNIT = 2
_TITLE_HEIGHT = 22


def network(result: Result | Cover, layout: str = "force", color: str = "community") -> Figure:
    """Plot a result's network, with each node's area growing with its flow.

    In the force layout of over 2,000 nodes or 25,000 edges, Datashader draws the edges as an image.

    Parameters
    ----------
    result : Result or Cover
        What `lpaf.detect` or `lpaf.analysis.overlap` returned. Communities that have names are
        shown by them. When a cover is coloured by community, its nodes with several communities
        are pies, and the title gives the bits that they save.
    layout : {"force", "communities"}, default "force"
        Where the nodes go. "force" is the app's force-directed layout, or the nodes' attributes
        `x` and `y` if all have them. "communities" gives each community a patch of its own, names
        the large ones, and draws the links between patches in place of the edges between them.
    color : str, default "community"
        "community" for the app's colours, "participation" for the participation coefficient, or
        the name of a node attribute. Participation and a continuous attribute get a colour scale.

    Returns
    -------
    holoviews.Overlay
        The edges as Segments or an Image; the nodes as Points, one element for each entry of the
        legend, with `x`, `y`, `name`, `community` and `flow`; and names as Labels, where they fit.
        By community, the patches are Polygons, the 50 largest with `community` and `nodes`.
        The slices of pies are a Scatter, with `name`, `community` and `share`.

    Raises
    ------
    InputError
        If there is no such layout or attribute.

    Examples
    --------
    >>> import lpaf
    >>> figure = lpaf.plot.network(lpaf.detect(lpaf.load("karate"), seed=1))
    >>> [len(points) for points in figure.Points]
    [17, 12, 5]
    """
    communities = communities_of(result)
    graph = communities.network
    if layout not in LAYOUTS:
        choices = listed(map(quoted, LAYOUTS), "or")
        raise InputError(f"There is no layout {quoted(layout)}; choose {choices}.")
    check_colouring(graph, color)
    if layout == "force" or not graph.n_nodes:
        placement = place(graph)
        nodes, inks = draw_nodes(communities, placement, color)
        edges = _shaded_edges if is_rastered(graph) else _edges
        elements = [edges(graph, placement), *nodes, *node_names(graph, placement, inks)]
        (x0, y0), (x1, y1) = -_MARGIN, PAGE + _MARGIN
    else:
        arranged = community_layout(graph, communities.labels)
        nodes, inks = draw_nodes(communities, arranged.nodes, color)
        colours, lines = communities.colours, link_lines(arranged)
        tints = colours if color == "community" else [MUTED] * len(colours)
        elements = [
            *under_nodes(arranged, lines, tints),
            _edges(graph, arranged.nodes, inner_edges_to_draw(graph, arranged)),
            *nodes,
            *node_names(graph, arranged.nodes, inks, beside=False),
            *over_nodes(graph, arranged, lines, communities.names, communities.tags),
        ]
        (x0, y0), (x1, y1) = -_MARGIN - [0, KEY_HEIGHT], WIDE_PAGE + _MARGIN
    title = saving_text(result) if isinstance(result, Cover) and color == "community" else ""
    entries = [each.label for each in nodes if each.label]
    has_bar = any("value" in each.vdims and not each.label for each in nodes)
    # A legend that is wider than the page would squeeze the picture.
    columns = min(6, 120 // max([len(entry) + 4 for entry in entries], default=1))
    below = 20 * max(1, -(-len(entries) // columns))
    return overlay(
        elements,
        hooks=[as_wedges, plain_bar],
        title=title,
        xaxis=None,
        yaxis=None,
        xlim=(x0, x1),
        ylim=(y0, y1),
        width=int(x1 - x0) + 35 + BAR_WIDTH * has_bar,
        height=int(y1 - y0) + 15 + below + _TITLE_HEIGHT * bool(title),
        show_grid=False,
        legend_position="bottom",
        legend_cols=columns,
        active_tools=["pan"],
    )


def _edges(graph: Network, placement: Placement, chosen: Ints | slice = slice(None)) -> Any:
    sources, targets, _ = (column[chosen] for column in edges_of(graph))
    spots, radii = placement.points @ [1, 1j], placement.radii
    widths = np.clip(np.sqrt(300 / max(len(sources), 1)), 0.3, 1) * edge_widths(graph)[chosen]
    is_loop = sources == targets
    start, end, width = spots[sources[~is_loop]], spots[targets[~is_loop]], widths[~is_loop]
    lines = [(start, end, width)]
    if graph.directed:
        way, reach = np.exp(1j * np.angle(end - start)), radii[targets[~is_loop]]
        tip, barb = end - way * (reach + 0.5), way * (np.minimum(0.5 * reach, 6) + width)
        lines += [(tip - barb * (1 + side), tip, width) for side in (0.4j, -0.4j)]
    looped, turns = sources[is_loop], np.exp(2j * np.pi * np.arange(13) / 12)
    rings = spots[looped, None] + radii[looped, None] * (0.7 + 0.7j + 0.65 * turns)
    lines.append((rings[:, :-1].ravel(), rings[:, 1:].ravel(), widths[is_loop].repeat(12)))
    start, end, width = map(np.concatenate, zip(*lines, strict=True))
    columns = (start.real, start.imag, end.real, end.imag, width)
    segments = hv.Segments(columns, ["x", "y", "x1", "y1"], "width")
    return styled(segments, color=_EDGE_COLOUR, alpha=0.6, line_width="width")


def _shaded_edges(graph: Network, placement: Placement) -> Any:
    window = [0, 0, *PAGE.tolist()]
    shades = edge_shades(graph, placement.points, window, *(_PIXELS_PER_UNIT * PAGE).astype(int))
    image = hv.Image(
        (255 * np.sqrt(shades[::-1])).astype(np.uint8), bounds=tuple(window), vdims="edges"
    )
    scale = [f"{_EDGE_COLOUR}{opacity:02x}" for opacity in range(0, 200, 4)]
    return styled(image, cmap=scale, clim=(0, 255))
