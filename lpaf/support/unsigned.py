"""Indices that the compiler knows not to be negative.

Numba checks every other index for counting from the end, which slows a loop over links by half.
"""

import numpy as np

from lpaf.support.arrays import Ints
from lpaf.support.jit import hot_kernel


@hot_kernel
def unsigned(node_or_label: int) -> int:
    return np.int64(np.uint32(node_or_label))  # type: ignore[return-value]


@hot_kernel
def links_of(indptr: Ints, u: int) -> range:
    """Return the positions of node u's links."""
    return range(np.uint64(indptr[u]), np.uint64(indptr[u + 1]))
