"""Fitting points to the page on which networks are drawn."""

import numpy as np

from lpaf.support.arrays import Floats

PAGE = np.array([800.0, 420.0])
"""Width and height. A unit is about a pixel on a laptop's screen; y points up."""
WIDE_PAGE = np.array([980.0, PAGE[1]])
"""The page for a layout by community, which can fill any shape. This is the shape of Inspect's."""


def landscape(points: Floats, max_stretch: float = 2.0) -> Floats:
    """Make the points' long axis horizontal, and stretch it towards the page's proportions."""
    centred = points - points.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred)[1][:, ::-1]
    # An eigenvector's sign is up to the linear algebra library, so fix it.
    axes *= np.where(axes[0] < 0, -1, 1)
    turned: Floats = centred @ axes
    width, height = np.ptp(turned, axis=0)
    if width > 0:
        turned[:, 0] *= np.clip(PAGE[0] / PAGE[1] * height / width, 1, max_stretch)
    return turned


def fitted(points: Floats, margin: float) -> Floats:
    """Centre the points on the page and scale them to fill it, keeping their proportions."""
    low, high = points.min(axis=0), points.max(axis=0)
    needed = ((high - low) / (PAGE - 2 * margin)).max()
    on_page: Floats = (points - (low + high) / 2) / (needed or 1) + PAGE / 2
    return on_page


def evened_out(points: Floats) -> Floats:
    """Move the points towards or away from the centre until they fill a disc evenly."""
    centred = points - np.median(points, axis=0)
    reach = np.hypot(*centred.T)
    rank = reach.argsort(kind="stable").argsort()
    spread: Floats = centred * (np.sqrt(rank) / np.maximum(reach, 1e-12))[:, None]
    return spread


def off_wide_page(middles: np.typing.NDArray[np.complex128], size: complex = 0j) -> Floats:
    """Return how far a box of this size, at each of the middles, reaches beyond the wide page."""
    width, height = WIDE_PAGE
    across = np.abs(middles.real - width / 2) - (width - size.real) / 2
    up = np.abs(middles.imag - height / 2) - (height - size.imag) / 2
    beyond: Floats = np.maximum(across, up).clip(0)
    return beyond
