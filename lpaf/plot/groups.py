"""The contingency table of a partition and known groups."""

import textwrap
from typing import Any

import holoviews as hv
import numpy as np

from lpaf.analysis.groups import compare
from lpaf.core.attributes import known_groups_name
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.partition import Partition
from lpaf.drawing.palette import INK, text_colour_on
from lpaf.plot.community_rows import row_axis, row_colours, titles_of
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.support.messages import abridged, printable

_MAX_TO_NUMBER = 20
"""With more rows or columns, a cell is too small for its count."""
_LETTERS_ACROSS, _NARROWEST_TO_WRAP = 55, 8


def contingency(
    network: NetworkLike, partition: Partition, groups: str | Partition = "truth"
) -> Figure:
    """Plot how many nodes each community shares with each known group, as a heat map.

    All communities and groups are shown. The groups are ordered by the community that holds
    most of each, so that agreement shows as a diagonal.

    Parameters
    ----------
    network : Network, or anything that `lpaf.detect` takes
        The network.
    partition : Result, mapping, list of sets, or sequence of labels
        The communities, which are the rows.
    groups : str or partition, default "truth"
        The groups, which are the columns: the name of a node attribute, or a partition.

    Returns
    -------
    holoviews.Overlay
        Rectangles, one for each cell that is not empty, with its `community`, `group` and number
        of `nodes`. Up to 20 rows and columns, also Labels with those numbers.

    Raises
    ------
    InputError
        If there is no such attribute, or no node has a group.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> figure = lpaf.plot.contingency(karate, lpaf.detect(karate, seed=1), "truth")
    >>> int(figure.Rectangles.I["nodes"].sum())
    34
    """
    network = as_network(network)
    title = known_groups_name(network) if isinstance(groups, str) and groups == "truth" else groups
    title = title if isinstance(title, str) and title != "truth" else "known group"
    agreement = compare(network, partition, groups)
    table = agreement.contingency
    n_rows, n_columns = table.shape
    order = np.lexsort((-table.sum(axis=0), table.argmax(axis=0)))
    names = [printable(agreement.groups[k]) for k in order]
    cells = table[:, order].tocoo()
    x, y, counts = cells.col, cells.row, cells.data
    shades = [_shade(depth) for depth in np.sqrt(counts / counts.max())]
    corners = {"x0": x - 0.48, "y0": y - 0.47, "x1": x + 0.48, "y1": y + 0.47}
    titles = titles_of(partition, n_rows)
    values = {"community": y, "group": [names[k] for k in x], "nodes": counts, "shade": shades}
    values["title"] = titles[y]
    elements: list[Any] = [
        styled(
            hv.Rectangles(corners | values, list(corners), list(values)),
            color="shade",
            # The outline keeps a cell visible where it is smaller than a pixel.
            line_color="shade",
            line_width=1,
            **tooltip(community="@title", group="@group", nodes="@nodes{0,0}"),
        )
    ]
    if max(table.shape) <= _MAX_TO_NUMBER:
        texts = (
            x,
            y,
            [f"{count:,}" for count in counts],
            [text_colour_on(shade) for shade in shades],
        )
        labels = hv.Labels(texts, ["x0", "y0"], ["text", "ink"])
        elements.append(styled(labels, text_color="ink", text_font_size="11px"))
    colours = row_colours(network, partition)
    left = -0.5 - 0.045 * n_columns
    elements.append(_swatches(colours, titles, left, -0.5 - 0.01 * n_columns))
    ticks, rotation = _column_labels(names)
    return overlay(
        elements,
        xlabel=abridged(printable(title), 40),
        xlim=(left, n_columns - 0.5),
        xticks=list(enumerate(ticks)),
        **row_axis(partition, n_rows),
        xrotation=rotation,
        show_legend=False,
        height=440,
    )


def _column_labels(names: list[str]) -> tuple[list[str], int]:
    """Return the labels and their angle. They stand upright only if the columns are narrow."""
    room = _LETTERS_ACROSS // len(names) - 1
    if max(map(len, names)) <= room:
        return names, 0
    if room >= _NARROWEST_TO_WRAP:
        return [textwrap.fill(abridged(name, 2 * room + 1), room) for name in names], 0
    return [abridged(name, 18) for name in names], 90


def _swatches(colours: list[str], titles: Any, left: float, right: float) -> Any:
    """Return each community's colour, at the head of its row."""
    rows = [(left, k - 0.47, right, k + 0.47, k, c, titles[k]) for k, c in enumerate(colours)]
    swatches = hv.Rectangles(rows, vdims=["community", "colour", "title"], group="Swatches")
    return styled(swatches, color="colour", line_alpha=0, **tooltip(community="@title"))


def _shade(depth: float) -> str:
    """Return the ink mixed with white. Middle greys, on which no text is legible, are skipped."""
    share = 0.08 + 0.3 * depth if depth < 0.6 else 0.43 + 0.5 * depth
    channels = np.array(list(bytes.fromhex(INK[1:])))
    return "#" + bytes((255 + share * (channels - 255)).round().astype(np.uint8)).hex()
