"""The immutable network that everything else works on."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, wraps
from itertools import compress
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from lpaf.core.provenance import Provenance
from lpaf.support.arrays import Bools, Floats, FrozenDict, Ints, read_only
from lpaf.support.errors import InputError
from lpaf.support.html_summary import first_few, html_summary
from lpaf.support.messages import count, quoted

if TYPE_CHECKING:
    import networkx as nx

_Value = TypeVar("_Value")


class Edges(NamedTuple):
    """Edges as parallel arrays, with their ends given as positions in the node order."""

    sources: Ints
    targets: Ints
    weights: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """An immutable network: named nodes, their attributes and the edges between them.

    Get one from `lpaf.load`, `lpaf.read` or `lpaf.generators` rather than by calling the class.
    Wherever a network is taken, these are converted, and `Result.network` holds the outcome:

    - A networkx graph keeps its nodes and their attributes. The edge attribute "weight" is the
      weight, 1 where it is missing, and parallel edges add up.
    - A square NumPy array or SciPy sparse matrix has the nodes 0, 1, …. It is undirected if it is
      symmetric, and otherwise its edges run from row to column.
    - A pandas DataFrame has an edge in each row, or is a matrix with the nodes' names on both axes.
      The names keep their Python values. `lpaf.read` gives the rules, and can override its guesses.
    - A path, as text or a `pathlib.Path`, is opened by `lpaf.read`. Its nodes' names are text.

    A weight must be finite and not negative.

    Attributes
    ----------
    nodes : tuple of hashable
        The nodes' names. Every sequence with one value per node follows this order.
    directed : bool
        Whether the edges have a direction.
    attributes : mapping of str to tuple
        For each attribute's name, one value per node, with None where a node has no value. Known
        groups are in "truth", and positions in "x" and "y".
    notes : tuple of str
        Sentences on what was guessed, merged or skipped when the network was made.

    Examples
    --------
    >>> import lpaf
    >>> network = lpaf.load("lesmis")
    >>> network
    <Network: 77 nodes, 254 edges, weighted>
    >>> network.nodes[:2], network.directed
    (('Myriel', 'Napoleon'), False)
    """

    nodes: tuple[Hashable, ...]
    directed: bool
    attributes: Mapping[str, tuple[Any, ...]]
    notes: tuple[str, ...]
    _edges: Edges
    _pinned: bool = False
    """Whether the attributes "x" and "y" are drawn exactly as they are."""
    _provenance: Provenance = field(default_factory=Provenance)
    _unfiltered: Network | None = None
    """The network on which `filter` was called to make this one."""

    @property
    def n_nodes(self) -> int:
        """The number of nodes, including those without edges."""
        return len(self.nodes)

    @property
    def n_edges(self) -> int:
        """The number of edges. An undirected edge counts once, and so does a self-loop."""
        return len(self._edges.weights)

    @cached_property
    def weighted(self) -> bool:
        """Whether any edge has a weight other than 1."""
        return bool((self._edges.weights != 1).any())

    def filter(
        self,
        *,
        min_weight: float | None = None,
        strongest: int | None = None,
        self_loops: bool = True,
        largest_component: bool = False,
    ) -> Network:
        """Return a network without the weak edges, the self-loops or the small components.

        Parameters
        ----------
        min_weight : float, optional
            Keep only the edges of at least this weight.
        strongest : int, optional
            Then keep only the edges that are among this many heaviest of either end, whatever
            their direction. Edges that tie with the last of those stay too. A self-loop takes no
            place among them, and stays.
        self_loops : bool, default True
            Whether to keep self-loops, such as the diagonal of a matrix.
        largest_component : bool, default False
            Whether to keep only the largest connected component of what is left, direction aside.
            Otherwise every node stays.

        Returns
        -------
        Network
            A new one, with the nodes' attributes and with `notes` on what went. It refers to this
            one, so that a saved study holds both.

        Raises
        ------
        InputError
            If `min_weight` is negative or not finite, or `strongest` is below 1.

        Examples
        --------
        >>> import lpaf
        >>> close = lpaf.load("lesmis").filter(min_weight=3, largest_component=True)
        >>> close
        <Network: 40 nodes, 105 edges, weighted>
        >>> close.notes[0]
        'Left out 147 edges with a weight below 3.'
        """
        from lpaf.core.filtering import Filter, filtered

        chosen = Filter(
            min_weight=min_weight,
            strongest=strongest,
            self_loops=self_loops,
            largest_component=largest_component,
        )
        return filtered(self, chosen)

    def subnetwork(self, nodes: Iterable[Hashable]) -> Network:
        """Return the network of some nodes and the edges among them.

        Parameters
        ----------
        nodes : iterable of hashable
            The names of the nodes to keep, such as one of a result's `communities`.

        Returns
        -------
        Network
            A new one, with the nodes in their present order, their attributes, and a note on what
            went.

        Raises
        ------
        InputError
            If the network lacks one of the nodes.
        TypeError
            If `nodes` is a single name.

        Examples
        --------
        >>> import lpaf
        >>> karate = lpaf.load("karate")
        >>> karate.subnetwork(lpaf.detect(karate, seed=1).communities[2])
        <Network: 5 nodes, 6 edges>
        """
        from lpaf.core.filtering import subnetwork

        return subnetwork(self, nodes)

    def to_networkx(self) -> nx.Graph:
        """Return the network as a new networkx graph.

        Returns
        -------
        networkx.Graph or networkx.DiGraph
            The nodes by name, each with the attributes for which it has a value, and the edges,
            each with its "weight".

        Examples
        --------
        >>> import lpaf
        >>> graph = lpaf.load("lesmis").to_networkx()
        >>> graph["Valjean"]["Cosette"]
        {'weight': 31.0}
        """
        import networkx as nx

        graph = nx.DiGraph() if self.directed else nx.Graph()
        graph.add_nodes_from((node, attributes_of(self, i)) for i, node in enumerate(self.nodes))
        edges = edge_triples(self)
        graph.add_weighted_edges_from((self.nodes[u], self.nodes[v], w) for u, v, w in edges)
        return graph

    def __repr__(self) -> str:
        return f"<Network: {describe(self)}>"

    def _repr_html_(self) -> str:
        lists = {"Nodes": self.nodes, "Attributes": tuple(self.attributes)}
        lines = [f"{title}: {first_few(values, 8)}" for title, values in lists.items() if values]
        return html_summary(f"Network: {describe(self)}", [*lines, *self.notes])


def build_network(
    nodes: Iterable[Hashable],
    edges: Edges,
    *,
    directed: bool,
    attributes: Mapping[str, Sequence[Any]] | None = None,
    notes: Iterable[str] = (),
) -> Network:
    """Build a network with checked weights and sorted edges. Repeated edges add up."""
    names = tuple(nodes)
    _check_weights(names, edges)
    sources, targets, weights = edges
    if not directed:
        sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
    matrix = sparse.csr_array((weights, (sources, targets)), shape=(len(names), len(names))).tocoo()
    unique = Edges(
        read_only(matrix.row.astype(np.int32)),
        read_only(matrix.col.astype(np.int32)),
        read_only(matrix.data.astype(np.float64)),
    )
    _check_weights(names, unique)  # a sum can overflow
    columns = FrozenDict({name: tuple(values) for name, values in (attributes or {}).items()})
    return Network(names, directed, columns, tuple(notes), unique)


def cached_per_network(compute: Callable[[Network], _Value]) -> Callable[[Network], _Value]:
    """Cache a function's value for each network, for as long as that network lives."""
    known: WeakKeyDictionary[Network, _Value] = WeakKeyDictionary()

    @wraps(compute)
    def remembered(network: Network) -> _Value:
        if network not in known:
            known[network] = compute(network)
        return known[network]

    return remembered


def edges_of(network: Network) -> Edges:
    """Return each edge once, sorted by source and then target."""
    return network._edges


def edge_triples(network: Network) -> Iterator[tuple[int, int, float]]:
    """Return an iterator over the edges as (source position, target position, weight)."""
    sources, targets, weights = (column.tolist() for column in network._edges)
    return zip(sources, targets, weights, strict=True)


def adjacency_of(network: Network) -> sparse.csr_array:
    """Return the weight matrix, with an undirected edge in both directions and a self-loop once."""
    sources, targets, weights = edges_of(network)
    if not network.directed:
        back = sources != targets
        sources, targets = np.append(sources, targets[back]), np.append(targets, sources[back])
        weights = np.append(weights, weights[back])
    return sparse.csr_array((weights, (sources, targets)), shape=(network.n_nodes,) * 2)


def plain_links(network: Network) -> sparse.csr_array:
    """Return a symmetric weight matrix without self-loops or zeros. Opposite edges add up."""
    matrix = adjacency_of(network)
    if network.directed:
        matrix.data = np.minimum(matrix.data, np.finfo(float).max / 2)  # sums must not overflow
        matrix = matrix + matrix.T
    matrix = sparse.csr_array(matrix - sparse.diags_array(matrix.diagonal()))
    matrix.eliminate_zeros()
    matrix.sort_indices()
    return matrix


def is_symmetric(matrix: sparse.csr_array, tolerance: float = 1e-6) -> bool:
    """Return whether the matrix is symmetric, by default up to the rounding of single precision."""
    mirror = matrix.T.tocsr()
    return (
        np.array_equal(matrix.indptr, mirror.indptr)
        and np.array_equal(matrix.indices, mirror.indices)
        and np.allclose(matrix.data, mirror.data, rtol=tolerance, atol=0)
    )


def largest_component(network: Network) -> Network:
    """Return the largest weakly connected component; in a tie, the one with the earliest node."""
    component = sparse.csgraph.connected_components(adjacency_of(network), directed=False)[1]
    kept = component == np.bincount(component, minlength=1).argmax()
    if kept.all():
        return network
    note = f"Kept the largest component only, and left out {count(int((~kept).sum()), 'node')}."
    return replace(only_nodes(network, kept), notes=(*network.notes, note))


def only_nodes(network: Network, is_kept: Bools) -> Network:
    """Return the network of the marked nodes, with their attributes and the edges among them."""
    sources, targets, weights = network._edges
    stays, position = is_kept[sources] & is_kept[targets], is_kept.cumsum(dtype=np.int32) - 1
    ends = (read_only(position[end[stays]]) for end in (sources, targets))
    columns = {name: tuple(compress(v, is_kept)) for name, v in network.attributes.items()}
    return replace(
        network,
        nodes=tuple(compress(network.nodes, is_kept)),
        attributes=FrozenDict(columns),
        _edges=Edges(next(ends), next(ends), read_only(weights[stays])),
    )


def attributes_of(network: Network, node: int) -> dict[str, Any]:
    """Return the attributes for which the node at this position has a value."""
    values = ((name, column[node]) for name, column in network.attributes.items())
    return {name: value for name, value in values if value is not None}


def describe(network: Network) -> str:
    """Return the network's size and kind, as in "77 nodes, 254 edges, weighted"."""
    parts = [count(network.n_nodes, "node"), count(network.n_edges, "edge")]
    return ", ".join(parts + ["directed"] * network.directed + ["weighted"] * network.weighted)


def _check_weights(nodes: Sequence[Hashable], edges: Edges) -> None:
    bad = np.flatnonzero(~(np.isfinite(edges.weights) & (edges.weights >= 0)))
    if bad.size:
        source, target, weight = (column[bad[0]] for column in edges)
        raise bad_weight(nodes[source], nodes[target], float(weight))


def no_such_node(network: Network, name: object) -> InputError:
    """Return the error to raise for an unknown node, with a hint if 3 was given for "3"."""
    hint = "; its nodes' names are text" if str(name) in network.nodes else ""
    return InputError(f"The network has no node {quoted(name)}{hint}.")


def bad_weight(source: Hashable, target: Hashable, weight: object) -> InputError:
    """Return the error to raise for an edge whose weight cannot be used."""
    is_negative = isinstance(weight, float) and weight < 0
    advice = " To drop these or take their size, pass a DataFrame and `negative` to lpaf.read."
    return InputError(
        f"The edge from {quoted(source)} to {quoted(target)} has weight {quoted(weight)}, "
        f"but a weight must be a finite number that is not negative.{advice * is_negative}"
    )
