"""Spectral ordering of nodes: splitting the order at some point is likely to give a sparse cut."""

from contextlib import suppress

import numpy as np
from scipy import sparse

from lpaf.support.arrays import Floats, Ints

_MAX_FOR_DENSE = 150
_SPARSE_DEGREE = 6


def fiedler_order(links: sparse.csr_array) -> Ints:
    """Return the nodes sorted by the Fiedler vector.

    A disconnected network has no unique Fiedler vector, so its nodes are sorted by component.
    """
    n_components, component = sparse.csgraph.connected_components(links, directed=False)
    if n_components > 1:
        return np.lexsort((component, -np.bincount(component)[component]))
    start = np.cos(np.arange(links.shape[0]) ** 2.0)
    vector = _fiedler_vector(sparse.diags_array(links.sum(axis=1)) - links, start)
    vector *= np.copysign(1 / np.abs(vector).max(), vector @ start)
    return np.argsort(vector.round(7), kind="stable")


def _fiedler_vector(laplacian: sparse.csr_array, start: Floats) -> Floats:
    n, scale = len(start), laplacian.diagonal().max()
    if n <= _MAX_FOR_DENSE:
        values, vectors = np.linalg.eigh(laplacian.toarray())
        # If the eigenvalue is repeated, project `start` onto its eigenspace, so that the result
        # does not depend on rounding.
        eigenspace = vectors[:, 1:][:, values[1:] <= values[1] + 1e-9 * scale]
        return np.asarray(eigenspace @ (start @ eigenspace))
    # Lanczos iteration is slow on a very sparse network such as a power grid, and factorisation is
    # slow on a dense one.
    if laplacian.nnz > (1 + _SPARSE_DEGREE) * n:
        with suppress(sparse.linalg.ArpackNoConvergence):
            return _second_eigenvector(
                *sparse.linalg.eigsh(laplacian, 2, which="SA", v0=start, tol=1e-9, maxiter=300)
            )
    return _second_eigenvector(
        *sparse.linalg.eigsh(laplacian.tocsc(), 2, sigma=-1e-6 * scale, v0=start)
    )


def _second_eigenvector(values: Floats, vectors: Floats) -> Floats:
    return vectors[:, values.argmax()]
