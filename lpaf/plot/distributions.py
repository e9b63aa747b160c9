"""Box plots of a continuous attribute, one for each community."""

from typing import Any

import holoviews as hv
import numpy as np

from lpaf.analysis import continuous
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.network import Network
from lpaf.core.partition import Partition, labelling
from lpaf.drawing.palette import INK, MUTED
from lpaf.plot.community_rows import row_axis, row_colours, titles_of
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.support.messages import abridged, printable

_HALF_HEIGHT = 0.34
_MAX_DOTS = 1000
_GOLDEN_RATIO = 0.618
"""Its multiples spread dots evenly across a row, and alike each time."""


def distribution(network: NetworkLike, partition: Partition, attribute: str) -> Figure:
    """Plot a continuous attribute of the nodes as a box plot for each community.

    A box spans the quartiles, with a bar at the median, and its whiskers reach the extremes. The
    dotted line is the median of all nodes. Up to 1,000 nodes, each is also a dot.

    Parameters
    ----------
    network : Network, or anything that `lpaf.detect` takes
        The network.
    partition : Result, mapping, list of sets, or sequence of labels
        The communities, which are the rows.
    attribute : str
        The name of a node attribute that holds numbers. Nodes without a finite one are left out.

    Returns
    -------
    holoviews.Overlay
        The boxes as Rectangles, with `community`, `nodes`, `median` and `mean`; Segments for the
        lines; and the nodes as Points.

    Raises
    ------
    InputError
        If there is no such attribute, a value is no number, or no node has one.

    See Also
    --------
    lpaf.analysis.distribution : The same numbers as a table.

    Examples
    --------
    >>> import lpaf, networkx as nx
    >>> graph = nx.path_graph(6)
    >>> nx.set_node_attributes(graph, dict(enumerate([20, 22, 27, 50, 61, 63])), "age")
    >>> lpaf.plot.distribution(graph, [0, 0, 0, 1, 1, 1], "age").Rectangles.I["median"].tolist()
    [22.0, 61.0]
    """
    network = as_network(network)
    table = continuous.distribution(network, partition, attribute)
    values, n_rows = continuous.numbers_of(network, attribute), len(table)
    table = table.assign(
        title=titles_of(partition, n_rows), colour=row_colours(network, partition)
    )[table["nodes"] > 0].reset_index()
    y, median, overall = table["community"], table["median"], np.nanmedian(values)
    top, bottom = y - _HALF_HEIGHT, y + _HALF_HEIGHT
    boxes = hv.Rectangles(
        table.assign(x0=table["q1"], y0=top, x1=table["q3"], y1=bottom),
        ["x0", "y0", "x1", "y1"],
        ["community", "title", "nodes", "median", "mean", "colour"],
    )
    facts = tooltip(community="@title", nodes="@nodes{0,0}", median="@median", mean="@mean")
    elements = [
        _lines(([overall], [-0.5], [overall], [n_rows - 0.5]), MUTED, 1, line_dash="dotted"),
        _lines((table["min"], y, table["max"], y), MUTED, 1),
        styled(boxes, color="colour", alpha=0.75, line_color="colour", line_width=1, **facts),
        _lines((median, top, median, bottom), INK, 2),
    ]
    if table["nodes"].sum() <= _MAX_DOTS:
        elements.append(_dots(network, partition, values))
    low, high = np.nanmin(values), np.nanmax(values)
    margin = 0.04 * ((high - low) or abs(high) or 1)
    return overlay(
        elements,
        xlabel=abridged(printable(attribute), 40),
        xlim=(low - margin, high + margin),
        **row_axis(partition, n_rows),
        show_legend=False,
        height=int(np.clip(90 + 28 * n_rows, 220, 440)),
    )


def _lines(ends: tuple[Any, ...], colour: str, width: float, **more: str) -> Any:
    segments = hv.Segments(tuple(np.asarray(each, float) for each in ends))
    return styled(segments, line_color=colour, line_width=width, **more)


def _dots(network: Network, partition: Partition, values: Any) -> Any:
    labels = labelling(network.nodes, partition).labels
    known = np.flatnonzero(~np.isnan(values))
    known = known[np.lexsort((values[known], labels[known]))]
    offsets = (np.arange(len(known)) * _GOLDEN_RATIO % 1 - 0.5) * 1.4 * _HALF_HEIGHT
    names = [printable(network.nodes[i]) for i in known]
    dots = hv.Points((values[known], labels[known] + offsets, names), ["x0", "y0"], ["node"])
    facts = tooltip(node="@node", value="@x0")
    return styled(dots, color=INK, alpha=0.55, size=3.5, line_alpha=0, **facts)
