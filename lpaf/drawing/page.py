"""Fitting points to the page on which networks are drawn."""

import numpy as np

from lpaf.support.arrays import Floats

PAGE = np.array([800.0, 420.0])
"""Width and height. A unit is about a pixel on a laptop's screen; y points up."""


def landscape(points: Floats, most_stretch: float = 2.0) -> Floats:
    """Turn the points' long axis level, and stretch it towards the page's proportions."""
    centred = points - points.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred)[1][:, ::-1]
    axes *= np.where(
        axes[0] < 0, -1, 1
    )  # an eigenvector's sign is up to the linear algebra library
    turned: Floats = centred @ axes
    width, height = np.ptp(turned, axis=0)
    if width > 0:
        turned[:, 0] *= np.clip(PAGE[0] / PAGE[1] * height / width, 1, most_stretch)
    return turned


def fitted(points: Floats, margin: float) -> Floats:
    """Scale the points, keeping their proportions, to fill the page from its middle."""
    low, high = points.min(axis=0), points.max(axis=0)
    needed = ((high - low) / (PAGE - 2 * margin)).max()
    on_page: Floats = (points - (low + high) / 2) / (needed or 1) + PAGE / 2
    return on_page


def evened_out(points: Floats) -> Floats:
    """Move the points along their rays from the middle until they fill a disc evenly."""
    centred = points - np.median(points, axis=0)
    reach = np.hypot(*centred.T)
    rank = reach.argsort(kind="stable").argsort()
    spread: Floats = centred * (np.sqrt(rank) / np.maximum(reach, 1e-12))[:, None]
    return spread
