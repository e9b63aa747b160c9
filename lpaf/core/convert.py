"""Converting each form that a network may be given in to a `Network`."""

import os
import sys
from collections.abc import Hashable
from dataclasses import replace
from decimal import Decimal
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from lpaf.core.network import Edges, Network, bad_weight, build_network, edges_of, is_symmetric
from lpaf.core.provenance import with_filter, with_provenance
from lpaf.core.series import is_pandas
from lpaf.core.weights import (
    DEFAULT_WEIGHT,
    is_named,
    no_such_weight,
    unused_numbers,
    weights_have_no_name,
)
from lpaf.support import source_reader
from lpaf.support.arrays import read_only
from lpaf.support.errors import InputError, warn
from lpaf.support.messages import count

NetworkLike: TypeAlias = Any
"""A `Network`, a networkx graph, a DataFrame, a NumPy or SciPy matrix, or a file's path."""


def as_network(source: NetworkLike, weight: Hashable | None = DEFAULT_WEIGHT) -> Network:
    """Return the source as a `Network`, with the weights that `lpaf.detect` would use.

    Text is opened as a path, so a server must never pass on what a visitor sent.
    """
    if isinstance(source, Network):
        if is_named(weight):
            raise weights_have_no_name(weight, "an lpaf.Network")
        return _unweighted(source) if weight is None else source
    if sparse.issparse(source) or isinstance(source, np.ndarray):
        if is_named(weight):
            raise weights_have_no_name(weight, "a matrix")
        return _noting_weight(_from_matrix(source, weighted=weight is not None), weight)
    # networkx is slow to import, and a caller who passes a graph has imported it already.
    networkx = sys.modules.get("networkx")
    if networkx and isinstance(source, networkx.Graph):
        return _noting_weight(_from_networkx(source, weight), weight)
    if isinstance(source, str | os.PathLike) or is_pandas(source, "DataFrame"):
        network: Network = source_reader.read_source(source, weight)
        return network
    raise TypeError(
        "Expected an lpaf.Network, a networkx graph, a DataFrame, a NumPy array, a SciPy sparse "
        f"matrix or a path, not {type(source).__name__}.{_hint(source)}"
    )


def _noting_weight(network: Network, weight: Hashable | None) -> Network:
    is_usual = weight == DEFAULT_WEIGHT
    return network if is_usual else with_provenance(network, options={"weight": weight})


def _hint(source: object) -> str:
    if isinstance(source, list | tuple):
        return " For a list of edges, use pandas.DataFrame(edges); for a matrix, numpy.array(rows)."
    if is_pandas(source, "Series"):
        return " For weights that are indexed by source and target, use its reset_index()."
    return " For an open file, use lpaf.read." if hasattr(source, "read") else ""


def _unweighted(network: Network) -> Network:
    if not network.weighted:
        return network
    edges = edges_of(network)._replace(weights=read_only(np.ones(network.n_edges)))
    notes = (*network.notes, "Ignored any weights.")
    return with_filter(replace(network, _edges=edges, notes=notes), {"weight": None})


def _from_networkx(graph: Any, key: Hashable | None) -> Network:
    position = {node: i for i, node in enumerate(graph)}
    triples = [
        (source, target, None if key is None else values.get(key))
        for source, target, values in graph.edges(data=True)
    ]
    edges = Edges(
        np.array([position[source] for source, _, _ in triples], np.int32),
        np.array([position[target] for _, target, _ in triples], np.int32),
        np.array([_weight(*triple) for triple in triples], np.float64),
    )
    n_missing = sum(value is None for _, _, value in triples)
    if key is not None and triples and n_missing == len(triples):
        _report_absent_weight(graph, key)
    records = [record for _, record in graph.nodes(data=True)]
    names = dict.fromkeys(name for record in records for name in record)
    directed = graph.is_directed()
    notes = []
    if graph.is_multigraph():
        ends = [(u, v) if directed else frozenset((u, v)) for u, v, _ in triples]
        if parallel := len(ends) - len(set(ends)):
            notes.append(f"Added {count(parallel, 'parallel edge')} up as weight.")
    if is_named(key) and n_missing:
        notes.append(f"Gave weight 1 to {count(n_missing, 'edge')} without one.")
    return build_network(
        graph,
        edges,
        directed=directed,
        attributes={str(name): [record.get(name) for record in records] for name in names},
        notes=notes,
    )


def _report_absent_weight(graph: Any, key: Hashable) -> None:
    """Refuse a named weight that no edge has. For the default, warn if another might be meant."""
    kinds: dict[Hashable, set[type]] = {}
    for _, _, values in graph.edges(data=True):
        for name, value in values.items():
            if value is not None:
                kinds.setdefault(name, set()).add(type(value))
    if is_named(key):
        raise no_such_weight(key, kinds)
    if numeric := [name for name, types in kinds.items() if all(map(_is_numeric, types))]:
        warn(unused_numbers(numeric))


def _is_numeric(kind: type) -> bool:
    return issubclass(kind, Real | Decimal) and not issubclass(kind, bool)


def _weight(source: Hashable, target: Hashable, weight: Any) -> float:
    """Return an edge's weight as a float, or 1 if it has none."""
    try:
        return 1.0 if weight is None else float(weight)
    except (TypeError, ValueError, OverflowError):
        raise bad_weight(source, target, weight) from None


def _from_matrix(source: Any, *, weighted: bool) -> Network:
    if source.ndim != 2 or source.shape[0] != source.shape[1]:
        raise _not_square(source.shape)
    if source.dtype.kind == "c":
        raise InputError("The matrix holds complex numbers, but weights must be real.")
    if isinstance(source, np.ndarray):
        source = _as_floats(source)
    matrix = sparse.csr_array(source, dtype=np.float64, copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    # The weights decide the direction even if they are ignored, as for a matrix in a file.
    directed = not is_symmetric(matrix)
    cells = sparse.coo_array(matrix if directed else sparse.triu(matrix))
    # NaN does not say whether there is an edge, so it stays and is refused.
    weights = cells.data if weighted else np.where(np.isnan(cells.data), np.nan, 1)
    return build_network(
        range(matrix.shape[0]),
        Edges(cells.row, cells.col, weights),
        directed=directed,
        notes=["The matrix is not symmetric, so edges run from row to column."] if directed else [],
    )


def _not_square(shape: tuple[int, ...]) -> InputError:
    size = " × ".join(map(str, shape)) if len(shape) > 1 else f"{len(shape)}-dimensional"
    may_be_edges = len(shape) == 2 and shape[1] in (2, 3)
    hint = " If each row is an edge, pass pandas.DataFrame(array)." * may_be_edges
    return InputError(f"An adjacency matrix must be square, but this one is {size}.{hint}")


def _as_floats(array: Any) -> Any:
    """Return a dense matrix as floats. A masked cell is no edge."""
    if array.dtype.kind in "biufO":
        try:
            return np.ma.filled(array, 0).astype(np.float64, copy=False)
        except (TypeError, ValueError, OverflowError):
            for (row, column), value in np.ndenumerate(array):
                _weight(row, column, value)
    raise InputError(f"The matrix holds values of type {array.dtype}, but weights must be numbers.")
