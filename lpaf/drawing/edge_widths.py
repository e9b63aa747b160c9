"""How wide each edge is drawn."""

import numpy as np

from lpaf.core.network import Network, edges_of
from lpaf.support.arrays import Floats

_WIDEST = 4


def edge_widths(network: Network) -> Floats:
    """Return widths from 1 up, growing with the square root of the weight, in steps of 0.5."""
    roots = np.sqrt(edges_of(network).weights)
    if len(roots) == 0 or roots.min() == roots.max():
        return np.ones(len(roots))
    widest = min(_WIDEST, 2 * roots.max() / (roots.min() or roots.max() / _WIDEST) - 1)
    widths: Floats = 1 + np.round(2 * (widest - 1) * (roots - roots.min()) / np.ptp(roots)) / 2
    return widths
