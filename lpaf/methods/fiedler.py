"""An order of nodes in which a sparse cut is likely to lie between two neighbours."""

from contextlib import suppress

import numpy as np
from scipy import sparse

from lpaf.support.arrays import Floats, Ints

_MOST_FOR_DENSE = 150
_SPARSE_DEGREE = 6


def fiedler_order(links: sparse.csr_array) -> Ints:
    """By the Fiedler vector. A network in pieces has no single one, and goes piece by piece."""
    n_pieces, piece = sparse.csgraph.connected_components(links, directed=False)
    if n_pieces > 1:
        return np.lexsort((piece, -np.bincount(piece)[piece]))
    start = np.cos(np.arange(links.shape[0]) ** 2.0)
    vector = _fiedler_vector(sparse.diags_array(links.sum(axis=1)) - links, start)
    vector *= np.copysign(1 / np.abs(vector).max(), vector @ start)
    return np.argsort(vector.round(7), kind="stable")


def _fiedler_vector(laplacian: sparse.csr_array, start: Floats) -> Floats:
    n, scale = len(start), laplacian.diagonal().max()
    if n <= _MOST_FOR_DENSE:
        values, vectors = np.linalg.eigh(laplacian.toarray())
        # Where several qualify, the one nearest to `start`, so that rounding has no say.
        equals = vectors[:, 1:][:, values[1:] <= values[1] + 1e-9 * scale]
        return np.asarray(equals @ (start @ equals))
    # Lanczos is slow on a thin network such as a power grid, and factorising on a dense one.
    if laplacian.nnz > (1 + _SPARSE_DEGREE) * n:
        with suppress(sparse.linalg.ArpackNoConvergence):
            return _second(
                *sparse.linalg.eigsh(laplacian, 2, which="SA", v0=start, tol=1e-9, maxiter=300)
            )
    return _second(*sparse.linalg.eigsh(laplacian.tocsc(), 2, sigma=-1e-6 * scale, v0=start))


def _second(values: Floats, vectors: Floats) -> Floats:
    return vectors[:, values.argmax()]
