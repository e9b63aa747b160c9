"""The names on a network's figure."""

from collections.abc import Sequence
from typing import Any

import holoviews as hv
import numpy as np

from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.drawing.label_placement import places_for_names, text_width
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import INK
from lpaf.drawing.placement import Placement
from lpaf.plot.theme import styled
from lpaf.support.messages import abridged, printable

_MAX_TO_NAME = 150
_SIZE = 11


def node_names(
    network: Network, placement: Placement, inks: Sequence[str], beside: bool = True
) -> list[Any]:
    """Return Labels, if any fit: short names on the nodes, in `inks`, and others `beside` them."""
    if not 0 < network.n_nodes <= _MAX_TO_NAME:
        return []
    names, (points, radii) = [abridged(printable(node), 28) for node in network.nodes], placement
    if inks and max(map(len, names)) <= 3:
        rows = [(*point, name, ink) for point, name, ink in zip(points, names, inks, strict=True)]
    elif not beside:
        return []
    else:
        order = np.argsort(-flow_of(network).nodes["flow"], kind="stable").tolist()
        sizes = np.array([(_SIZE * text_width(name), _SIZE) for name in names])
        places = places_for_names(points, radii, sizes, order, PAGE)
        rows = [(*place, names[i], INK) for i, place in places.items()]
    labels = hv.Labels(rows, ["x", "y"], ["text", "ink"])
    return [styled(labels, text_color="ink", text_font_size=f"{_SIZE}px")]
