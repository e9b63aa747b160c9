"""The alluvial diagram: how communities split and join from one partition to the next."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import holoviews as hv
import numpy as np

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.core.partition import Partition
from lpaf.drawing.label_placement import text_width
from lpaf.drawing.palette import text_colour_on
from lpaf.plot.alluvial_columns import Column, columns_of
from lpaf.plot.alluvial_layout import NO_GROUP, OTHERS, Blocks, Ribbons, arrange
from lpaf.plot.polygons import polygons
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.support.errors import InputError
from lpaf.support.messages import abridged, count, printable, quoted

Row = dict[str, Any]

_GREYS = {OTHERS: "#b9c0cc", NO_GROUP: "#e3e6eb"}
_TEXT_SIZE = 11
_TEXT_ROOM, _TITLE_ROOM = 12.2, 14.5
"""The font sizes to leave room for, since a saved figure has larger text than the screen."""
_AXES = 36
"""The pixels that the axes take from the width and from the height."""
_ALONG = np.linspace(0, 1, 21)
_EASED = _ALONG**2 * (3 - 2 * _ALONG)


def alluvial(
    network: NetworkLike, partitions: Mapping[Any, str | Partition], *, size: str = "nodes"
) -> Figure:
    """Plot how communities split and join from each partition to the next.

    Each partition is a column, with a block for each community. A ribbon holds the nodes that two
    blocks share. Every node is in each column: where there are many communities, the small ones
    form one grey block of "others". Blocks are ordered so that few ribbons cross.

    The first `Result` has the app's colours. In the other columns, a community has the colour of
    its match in the column beside it, as `lpaf.analysis.match` pairs them.

    Parameters
    ----------
    network : Network, or anything that `lpaf.detect` takes
        The network.
    partitions : mapping from title to partition or str
        Two or more, from left to right. Each is a `Result`, a mapping, a list of sets, a sequence
        of labels, or the name of a node attribute. Nodes whose label is None or NaN, or that a
        mapping lacks, form a block "no group".
    size : {"nodes", "flow"}, default "nodes"
        What the heights of blocks and ribbons stand for.

    Returns
    -------
    holoviews.Overlay
        The ribbons as Polygons, with `source`, `target`, `nodes` and `share`; the blocks as
        Rectangles, with `partition`, `block`, `nodes` and `share`; and Labels, where they fit.

    Raises
    ------
    InputError
        If there are fewer than two partitions, no such attribute, or no node has a group.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> figure = lpaf.plot.alluvial(karate, {"LPAf": lpaf.detect(karate, seed=1), "club": "truth"})
    >>> figure.Rectangles.I["nodes"].tolist()
    [17, 12, 5, 17, 17]

    References
    ----------
    M. Rosvall and C. T. Bergstrom, "Mapping change in large networks", PLoS ONE 5, e8694 (2010).
    """
    network = as_network(network)
    if not isinstance(partitions, Mapping):
        raise TypeError(
            "Expected a mapping from title to partition, such as {'LPAf': result, 'known': "
            f"'truth'}}, not {type(partitions).__name__}."
        )
    if len(partitions) < 2:
        raise InputError(
            f"An alluvial diagram needs two or more partitions, not {len(partitions)}."
        )
    if size not in ("nodes", "flow"):
        raise InputError(f"There is no size {quoted(size)}; choose 'nodes' or 'flow'.")
    if not network.n_nodes:
        raise InputError("The network has no nodes to plot.")
    width = max(480, 120 * len(partitions))
    return alluvial_figure(network, columns_of(network, partitions), size=size, width=width)


def alluvial_figure(
    network: Network,
    columns: Sequence[Column],
    selectable: int | None = None,
    *,
    size: str = "nodes",
    width: int = 480,
    height: int = 340,
) -> Figure:
    """Return the diagram, with the labels that fit at this width and height in pixels.

    The communities of the column at position `selectable` have their numbers in `community`.
    """
    weights = flow_of(network).nodes["flow"] if size == "flow" else np.ones(network.n_nodes)
    if not weights.any():
        raise InputError("A network without edges has no flow; choose size='nodes'.")
    blocks, ribbons = arrange([column.labels for column in columns], weights / weights.sum())
    stacks = [list(_block_rows(*each, size)) for each in zip(columns, blocks, strict=True)]
    # Blocks are as wide as their labels need, but no wider than the ribbons are long.
    room = width - _AXES
    widest = max(_TEXT_ROOM * _em(row["text"]) for stack in stacks for row in stack)
    thickness = min(max(widest + 8, 56), 120, room / (2 * len(columns) - 1))
    titles = [_fitted(column.title, room / len(columns) - 6, _TITLE_ROOM) for column in columns]
    # The x axis counts columns. The outer ones need room for their titles too.
    left, right = (max(thickness, _TITLE_ROOM * _em(titles[k])) / 2 + 2 for k in (0, -1))
    pitch = (room - left - right) / (len(columns) - 1)
    half = thickness / pitch / 2
    for x, stack in enumerate(stacks):
        for row in stack:
            row.update(x0=x - half, x1=x + half)
    rows = [row for stack in stacks for row in stack]
    chosen = [] if selectable is None else [r for r in stacks[selectable] if r["community"] >= 0]
    elements = [_ribbons(stacks, ribbons, size)]
    if rest := [row for row in rows if row not in chosen]:
        elements.append(_blocks(rest))
    if chosen:
        elements.append(_blocks(chosen, "community"))
    extent = max(row["y1"] for row in rows) - min(row["y0"] for row in rows)
    elements.append(_labels(rows, thickness, (height - _AXES) / extent))
    nodes = count(network.n_nodes, "node")
    return overlay(
        elements,
        xaxis="top",
        xlabel="",
        xticks=list(enumerate(titles)),
        xlim=(-left / pitch, len(columns) - 1 + right / pitch),
        ylabel=f"all {nodes}" if size == "nodes" else f"all flow, of {nodes}",
        yticks=[(0, "")],
        padding=(0, 0.01),
        invert_yaxis=True,
        show_grid=False,
        show_legend=False,
        width=width,
        height=height,
    )


def _block_rows(column: Column, blocks: Blocks, size: str) -> Iterator[Row]:
    for community, nodes, share, top in zip(*(each.tolist() for each in blocks), strict=True):
        if community == OTHERS:
            n_others = len(np.setdiff1d(column.labels, blocks.communities))
            text, block = f"{n_others:,} others", f"{n_others:,} smaller communities"
        elif community == NO_GROUP:
            text = block = "no group"
        else:
            name = community if column.names is None else column.names[community]
            text = printable(name)
            block = text if isinstance(name, str) and not name.isdigit() else f"community {text}"
        yield {
            "y0": top,
            "y1": top + share,
            "partition": column.title,
            "community": community,
            "block": block,
            "text": text,
            "nodes": nodes,
            "share": share,
            "holds": f"{count(nodes, 'node')}, {_percent(share)} of all {size}",
            "colour": _GREYS.get(community) or column.colours[community],
        }


def _blocks(rows: list[Row], *more: str) -> Any:
    corners = ["x0", "y0", "x1", "y1"]
    values = ["partition", "block", "nodes", "share", "holds", "colour", *more]
    return styled(
        hv.Rectangles(
            {key: [row[key] for row in rows] for key in corners + values}, corners, values
        ),
        color="colour",
        # The outline keeps a block visible where it is thinner than a pixel.
        line_color="colour",
        line_width=0.3,
        **tooltip(partition="@partition", block="@block", holds="@holds"),
    )


def _ribbons(stacks: list[list[Row]], ribbons: list[Ribbons], size: str) -> Any:
    shapes = []
    for k, between in enumerate(ribbons):
        for left, right, nodes, share, start, end in zip(*between, strict=True):
            source, target = stacks[k][left], stacks[k + 1][right]
            x = source["x1"] + (target["x0"] - source["x1"]) * _ALONG
            y = start + (end - start) * _EASED
            shape: Row = {
                "x0": np.hstack([x, x[::-1], x[0]]),
                "y0": np.hstack([y, y[::-1] + share, y[0]]),
            }
            for key, row in (("source", source), ("target", target)):
                part = _percent(share / (row["share"] or 1))
                shape[key] = f"{row['block']} of {row['partition']}"
                shape[f"{key}_part"] = f"{part} of its {size}"
            colour = (target if source["community"] < 0 <= target["community"] else source)[
                "colour"
            ]
            shapes.append(shape | {"nodes": nodes, "share": share, "colour": colour})
    lines = {"from": "@source: @source_part", "to": "@target: @target_part"}
    return styled(
        polygons(shapes, ["x0", "y0"]),
        color="colour",
        alpha=0.4,
        line_width=0,
        line_alpha=0,
        **tooltip(nodes="@nodes{0,0}", **lines),
    )


def _labels(rows: list[Row], thickness: float, pixels_per_share: float) -> Any:
    labels = []
    for row in rows:
        n_lines = row["share"] * pixels_per_share / _TEXT_SIZE
        text = _fitted(row["text"], thickness - 4, _TEXT_ROOM)
        if text != row["text"] and row["community"] < 0 and n_lines > 2.4:
            text = row["text"].replace(" ", "\n")
        if n_lines > 0.9:
            middle = (row["x0"] + row["x1"]) / 2, (row["y0"] + row["y1"]) / 2
            labels.append((*middle, text, text_colour_on(row["colour"])))
    element = hv.Labels(labels, ["x0", "y0"], ["text", "ink"])
    return styled(element, text_color="ink", text_font_size=f"{_TEXT_SIZE}px")


def _fitted(text: str, pixels: float, font_size: float) -> str:
    """Abridge the text until it is no wider than that."""
    shorter = (abridged(printable(text), longest) for longest in range(40, 2, -1))
    return next((each for each in shorter if font_size * _em(each) <= pixels), "…")


def _em(text: str) -> float:
    return text_width(text.replace("…", "..."))


def _percent(share: float) -> str:
    """Return a percentage in which only nothing is 0% and only everything is 100%."""
    if 0 < share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if 0.999 < share < 1 - 1e-9 else f"{100 * share:.3g}%"
