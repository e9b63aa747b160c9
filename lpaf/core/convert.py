"""Converting networkx graphs and SciPy sparse matrices to a `Network`."""

import sys
from collections.abc import Hashable
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from lpaf.core.network import Edges, Network, bad_weight, build_network, is_symmetric
from lpaf.support.errors import InputError
from lpaf.support.messages import count

NetworkLike: TypeAlias = Any
"""A `Network`, a networkx graph or a SciPy sparse matrix."""


def as_network(source: NetworkLike) -> Network:
    """Return the source as a `Network`, converting a graph or a matrix."""
    if isinstance(source, Network):
        return source
    if sparse.issparse(source):
        return _from_matrix(source)
    # networkx is slow to import, and a caller who passes a graph has imported it already.
    networkx = sys.modules.get("networkx")
    if networkx and isinstance(source, networkx.Graph):
        return _from_networkx(source)
    hint = f" For a bundled network, use lpaf.load({source!r})." if isinstance(source, str) else ""
    raise TypeError(
        "Expected an lpaf.Network, a networkx graph or a SciPy sparse matrix, "
        f"not {type(source).__name__}.{hint}"
    )


def _from_networkx(graph: Any) -> Network:
    position = {node: i for i, node in enumerate(graph)}
    triples = list(graph.edges(data="weight"))
    edges = Edges(
        np.array([position[source] for source, _, _ in triples], np.int32),
        np.array([position[target] for _, target, _ in triples], np.int32),
        np.array([_weight(*triple) for triple in triples], np.float64),
    )
    records = [record for _, record in graph.nodes(data=True)]
    names = dict.fromkeys(name for record in records for name in record)
    directed = graph.is_directed()
    parallel = 0
    if graph.is_multigraph():
        ends = [(u, v) if directed else frozenset((u, v)) for u, v, _ in triples]
        parallel = len(ends) - len(set(ends))
    return build_network(
        graph,
        edges,
        directed=directed,
        attributes={str(name): [record.get(name) for record in records] for name in names},
        notes=[f"Added {count(parallel, 'parallel edge')} up as weight."] if parallel else [],
    )


def _weight(source: Hashable, target: Hashable, weight: Any) -> float:
    """Return an edge's weight as a float, or 1 if it has none."""
    try:
        return 1.0 if weight is None else float(weight)
    except (TypeError, ValueError, OverflowError):
        raise bad_weight(source, target, weight) from None


def _from_matrix(source: Any) -> Network:
    if source.ndim != 2 or source.shape[0] != source.shape[1]:
        shape = " × ".join(map(str, source.shape))
        raise InputError(f"An adjacency matrix must be square, but this one is {shape}.")
    if source.dtype.kind == "c":
        raise InputError("The matrix holds complex numbers, but weights must be real.")
    matrix = sparse.csr_array(source, dtype=np.float64, copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    directed = not is_symmetric(matrix)
    cells = sparse.coo_array(matrix if directed else sparse.triu(matrix))
    return build_network(
        range(matrix.shape[0]),
        Edges(cells.row, cells.col, cells.data),
        directed=directed,
        notes=["The matrix is not symmetric, so edges run from row to column."] if directed else [],
    )
