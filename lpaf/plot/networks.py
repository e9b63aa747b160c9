"""A network with its nodes coloured by community or by an attribute."""

from collections import Counter
from collections.abc import Iterator, Sequence
from numbers import Real
from typing import Any

import holoviews as hv
import numpy as np

from lpaf.core.flow import flow_of
from lpaf.core.network import Network, edges_of
from lpaf.drawing.by_community import community_layout, inner_edges_to_draw
from lpaf.drawing.edge_widths import edge_widths
from lpaf.drawing.page import PAGE, WIDE_PAGE
from lpaf.drawing.palette import ALONE, INK, MUTED, STRONG, ink_on, result_colours
from lpaf.drawing.patch_links import link_lines
from lpaf.drawing.placement import Placement, place
from lpaf.drawing.positions import check_layout
from lpaf.drawing.raster import EDGE_GREY, edge_shades, is_rastered
from lpaf.plot.names import node_names
from lpaf.plot.patches import KEY_HEIGHT, over_nodes, under_nodes
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.runs.result import Result
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import abridged, count, listed, printable, quoted

_EDGE_COLOUR = "#" + bytes(EDGE_GREY).hex()
_MAX_IN_LEGEND = len(STRONG)
_MARGIN = np.array([40, 15])
_PIXELS_PER_UNIT = 2


def network(result: Result, layout: str = "force", color: str = "community") -> Figure:
    """Plot a result's network, with each node's area growing with its flow.

    In the force layout of over 2,000 nodes or 25,000 edges, Datashader draws the edges as an image.

    Parameters
    ----------
    result : Result
        What `lpaf.detect` returned.
    layout : {"force", "communities"}, default "force"
        Where the nodes go. "force" is the app's force-directed layout, or the nodes' attributes
        `x` and `y` if all have them. "communities" gives each community a patch of its own, names
        the large ones, and draws the links between patches in place of the edges between them.
    color : str, default "community"
        "community" for the app's colours, or the name of a node attribute. An attribute of more
        than twelve different numbers gets a colour scale.

    Returns
    -------
    holoviews.Overlay
        The edges as Segments or an Image; the nodes as Points, one element for each entry of the
        legend, with `x`, `y`, `name`, `community` and `flow`; and names as Labels, where they fit.
        By community, the patches are Polygons, the 50 largest with `community` and `nodes`.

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
    check_layout(result, layout)
    graph = result.network
    if color != "community" and color not in graph.attributes:
        choices = listed(map(quoted, ["community", *graph.attributes]), "or")
        raise InputError(f"The nodes have no attribute {quoted(color)}; choose {choices}.")
    if layout == "force" or not graph.n_nodes:
        placement = place(graph)
        nodes, inks = _nodes(result, placement, color)
        edges = _shaded_edges if is_rastered(graph) else _edges
        elements = [edges(graph, placement), *nodes, *node_names(graph, placement, inks)]
        (x0, y0), (x1, y1) = -_MARGIN, PAGE + _MARGIN
    else:
        arranged = community_layout(graph, result.labels)
        nodes, inks = _nodes(result, arranged.nodes, color)
        colours, lines = result_colours(result), link_lines(arranged)
        tints = colours if color == "community" else [MUTED] * len(colours)
        elements = [
            *under_nodes(arranged, lines, tints),
            _edges(graph, arranged.nodes, inner_edges_to_draw(graph, arranged)),
            *nodes,
            *node_names(graph, arranged.nodes, inks, beside=False),
            *over_nodes(graph, arranged, lines),
        ]
        (x0, y0), (x1, y1) = -_MARGIN - [0, KEY_HEIGHT], WIDE_PAGE + _MARGIN
    # A legend that is wider than the page would squeeze the picture.
    columns = min(6, 120 // max([len(each.label) + 4 for each in nodes], default=1))
    return overlay(
        elements,
        xaxis=None,
        yaxis=None,
        xlim=(x0, x1),
        ylim=(y0, y1),
        width=int(x1 - x0) + 35,
        height=int(y1 - y0) + 15 + 20 * -(-len(nodes) // columns),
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


def _nodes(result: Result, placement: Placement, color: str) -> tuple[list[Any], list[str]]:
    """Return the nodes' elements, and the colour of text on each node."""
    graph, (points, radii) = result.network, placement
    columns = {
        "x": points[:, 0],
        "y": points[:, 1],
        "name": np.array([str(node) for node in graph.nodes], object),
        "community": result.labels,
        "flow": flow_of(graph).nodes["flow"],
        "diameter": 2 * radii,
    }
    hover = {"node": "@name", "community": "@community", "flow": "@flow{0.00[00]%}"}
    options = {
        "size": "diameter",
        "line_color": "white",
        "line_width": int(radii.min(initial=9) > 3),
    }

    def element(rows: Any, label: str = "", **more: Any) -> Any:
        chosen = {name: values[rows] for name, values in columns.items()}
        points = hv.Points(chosen, ["x", "y"], list(chosen)[2:], label=label)
        return styled(points, **options | more, **tooltip(**hover))

    if color == "community":
        colours = np.array(result_colours(result), object)
        groups, names = result.labels, [str(number) for number in range(len(colours))]
    else:
        values = [None if value != value else value for value in graph.attributes[color]]
        hover["value"] = "@value"
        known = [value for value in values if value is not None]
        if all(isinstance(value, Real) for value in known) and len(set(known)) > _MAX_IN_LEGEND:
            columns["value"] = np.array(values, float)
            scale: dict[str, Any] = {
                "cmap": "Blues",
                "colorbar": True,
                "clabel": abridged(printable(color), 40),
            }
            return [element(slice(None), color="value", **scale, line_color=INK)], []
        columns["value"] = texts = np.array(["no value" if v is None else str(v) for v in values])
        names = [text for text, _ in Counter(texts.tolist()).most_common()]
        number_of = {name: number for number, name in enumerate(names)}
        groups = np.array([number_of[text] for text in texts], int)
        colours = np.array([*STRONG, *[ALONE] * len(names)], object)
    columns["colour"] = colours[groups]
    elements = [
        element(rows, label, color=colour or "colour")
        for rows, label, colour in _legend_entries(groups, names, colours)
    ]
    return elements, [ink_on(colour) for colour in columns["colour"]]


def _legend_entries(
    groups: Any, names: Sequence[str], colours: Any
) -> Iterator[tuple[Any, str, str | None]]:
    """Yield the rows, label and colour of each of the first groups, and of all others together."""
    shown = len(names) if len(names) <= _MAX_IN_LEGEND else _MAX_IN_LEGEND - 1
    for number, name in enumerate(names[:shown]):
        rows = groups == number
        yield (
            rows,
            f"{abridged(printable(name), 24)}: {count(int(rows.sum()), 'node')}",
            colours[number],
        )
    if shown < len(names):
        yield groups >= shown, f"{len(names) - shown:,} others", None
