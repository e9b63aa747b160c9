"""Nodes with several communities as pies.

HoloViews has no such element. A slice is a point whose marker a hook replaces with a wedge, so
that a pie keeps the size and roundness of its node at any zoom.
"""

from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any, TypeAlias

import holoviews as hv
import numpy as np
from bokeh.models import Wedge

from lpaf.analysis.overlap import Cover, partition_of
from lpaf.core.network import Network
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import INK
from lpaf.drawing.placement import Placement
from lpaf.plot.theme import styled
from lpaf.support.messages import count

Shares: TypeAlias = Mapping[int, Sequence[tuple[int, float]]]
"""For the position of each node with several communities, their numbers and its shares."""

_PART_OF_PAGE = 0.04
"""Small nodes' pies are enlarged until they cover this part of the page, or can be read."""
_COLUMNS = ("x", "y", "name", "community", "share", "start", "end", "diameter", "colour")


def shares_of(cover: Cover) -> Shares:
    number_of = {label: k for k, label in enumerate(partition_of(cover)[1])}
    return {
        i: [(number_of[label], share) for label, share in shares.items()]
        for i, shares in enumerate(cover.memberships.values())
        if len(shares) > 1
    }


def saving_text(cover: Cover) -> str:
    if not (n_shared := len(shares_of(cover))):
        return "No node saves bits by being in several communities"
    saving = f"{cover.saving:.4f}" if cover.saving >= 5e-5 else f"{cover.saving:.1e}"
    return (
        f"{count(n_shared, 'node')} in several communities: "
        f"L is {cover.codelength:.4f} bits per step, a saving of {saving}"
    )


def pies(
    network: Network, placement: Placement, shares: Shares, colours: Sequence[str]
) -> list[Any]:
    """Return the slices as a Scatter, clockwise from the top, and the pies' rims as another."""
    if not shares:
        return []
    least = min(np.sqrt(_PART_OF_PAGE * PAGE.prod() / (np.pi * len(shares))), 6)
    diameters, rows = 2 * np.maximum(placement.radii, least), []
    for i, parts in shares.items():
        node, end = (*placement.points[i], str(network.nodes[i])), np.pi / 2
        for k, share in parts:
            start = end - 2 * np.pi * share
            rows.append((*node, k, share, start, end, diameters[i], colours[k]))
            end = start
    slices = hv.Scatter(rows, "x", list(_COLUMNS[1:]), group="Slices")
    import_module("holoviews.plotting.mpl")  # it takes options only once it is loaded
    slices.opts(hooks=[_as_saved_wedges], backend="matplotlib")
    shared = list(shares)
    circles = (*placement.points[shared].T, diameters[shared])
    rims = hv.Scatter(circles, "x", ["y", "diameter"], group="Rims")
    rims.opts(facecolors="none", backend="matplotlib")
    width = float(min(diameters[shared].min() / 12, 1.3))
    return [
        styled(slices, size="diameter", color="colour"),
        styled(rims, size="diameter", fill_alpha=0, line_color=INK, line_width=width),
    ]


def as_wedges(plot: Any, element: Any) -> None:
    """Draw slices as wedges in Bokeh, and leave any other element as it is."""
    if element.group == "Slices":
        columns = {name: element[name] for name in ("start", "end", "colour")}
        plot.handles["source"].data.update(columns, radius=element["diameter"] / 2)
        wedge = Wedge(x="x", y="y", radius="radius", start_angle="start", end_angle="end")
        wedge.update(radius_units="screen", fill_color="colour", line_color=None)
        plot.handles["glyph_renderer"].update(
            glyph=wedge, selection_glyph=None, nonselection_glyph=None, muted_glyph=None
        )


def _as_saved_wedges(plot: Any, element: Any) -> None:
    from matplotlib.path import Path
    from matplotlib.transforms import Affine2D

    angles = zip(np.degrees(element["start"]), np.degrees(element["end"]), strict=True)
    to_marker = Affine2D().scale(0.5)  # a marker's diameter is 1
    plot.handles["artist"].set_paths([Path.wedge(*each).transformed(to_marker) for each in angles])
