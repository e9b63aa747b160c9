"""Communities within communities as users see them: a path of modules for each node."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral

import numpy as np

from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.core.partition import NetworkPartition, labelling
from lpaf.core.tree import Tree
from lpaf.support.arrays import read_only
from lpaf.support.errors import InputError, natural_number
from lpaf.support.messages import count, markov_time_suffix, quoted

Path = tuple[int, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Hierarchy:
    """The tree of modules that `lpaf.analysis.hierarchy` found.

    `lpaf.metrics.codelength` scores it, and `lpaf.write` saves it as Infomap's ".tree".

    Attributes
    ----------
    network : Network
        The network that was divided, with the weights that the search used.
    paths : tuple of tuple of int
        For each node, in the order of ``network.nodes``, its modules from the top down, without
        the node itself. Paths may differ in length. The modules within one parent are numbered
        from 0 by falling flow, so (0, 2) is the third module within the first.
    codelength : float
        The hierarchical map equation L [1]_, in bits per step at `markov_time`.
    seed : int
        The seed that was given, or else the one that was drawn. Passing it again gives this tree.
    markov_time : float
        The Markov time of the search. Lengths at different times cannot be compared.

    Examples
    --------
    >>> import lpaf, networkx as nx
    >>> tree = lpaf.analysis.hierarchy(nx.ring_of_cliques(16, 4), seed=1)
    >>> tree.depth, len(tree.paths), len(set(tree.paths))
    (2, 64, 16)

    References
    ----------
    .. [1] M. Rosvall and C. T. Bergstrom, PLoS ONE 6, e18209 (2011).
    """

    network: Network
    paths: tuple[Path, ...]
    codelength: float
    seed: int
    markov_time: float

    @cached_property
    def depth(self) -> int:
        """The length of the longest path, so that ``level(depth)`` is the finest partition.

        An ordinary partition has depth 1, and a network without nodes 0. Infomap counts the nodes
        as a level too, and so reports one more.
        """
        return max(map(len, self.paths), default=0)

    def level(self, k: int) -> Mapping[Hashable, int]:
        """Return the partition into the modules that lie `k` levels from the top.

        Parameters
        ----------
        k : int
            1 for the top modules, and `depth` or more for the finest. A node whose path is shorter
            than `k` keeps its deepest module. Level 0 is the whole network as one community.

        Returns
        -------
        mapping of node to int
            Each node's module, read-only and in node order. Modules are numbered from 0 in the
            order of their paths. It can be passed wherever a partition is taken.

        Raises
        ------
        InputError
            If `k` is not a whole number, 0 or more.

        Examples
        --------
        >>> import lpaf, networkx as nx
        >>> tree = lpaf.analysis.hierarchy(nx.ring_of_cliques(16, 4), seed=1)
        >>> lpaf.metrics.nmi(tree.level(2), [node // 4 for node in range(64)])
        1.0
        >>> tree.level(1)[5] == tree.paths[5][0]
        True
        """
        k = natural_number(k, "The level")
        prefixes = [path[:k] for path in checked_paths(self)]
        number = {prefix: i for i, prefix in enumerate(sorted(set(prefixes)))}
        labels = np.array([number[prefix] for prefix in prefixes], np.int64)
        return _Level(self.network, read_only(labels))

    def __repr__(self) -> str:
        top = count(len({tuple(path[:1]) for path in self.paths}), "top module")
        length = f"L {self.codelength:z.4f} bits{markov_time_suffix(self.markov_time)}"
        return f"<Hierarchy: depth {self.depth}, {top}, {length}, seed {self.seed}>"


class _Level(NetworkPartition, Mapping[Hashable, int]):
    """A mapping that knows its network, so that it can also be compared with a list of labels."""

    @cached_property
    def _label_of(self) -> dict[Hashable, int]:
        return dict(zip(self.network.nodes, self.labels.tolist(), strict=True))

    def __getitem__(self, node: Hashable) -> int:
        return self._label_of[node]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.network.nodes)

    def __len__(self) -> int:
        return len(self.labels)

    def __repr__(self) -> str:
        return repr(self._label_of)


def checked_paths(hierarchy: Hierarchy) -> list[Path]:
    """Return the paths as tuples. They need checking, since a user may have replaced them."""
    try:
        paths = [tuple(path) for path in hierarchy.paths]
        modules = {module for path in set(paths) for module in path}
    except TypeError:
        raise InputError("Each path of a tree must be a tuple of whole numbers.") from None
    if len(paths) != (n_nodes := hierarchy.network.n_nodes):
        raise InputError(f"The tree has {count(len(paths), 'path')} for {count(n_nodes, 'node')}.")
    for module in modules:
        if not (isinstance(module, Integral) and module >= 0):
            raise InputError(f"Modules are numbered from 0, but a path holds {quoted(module)}.")
    return paths


def tree_of(network: Network, hierarchy: Hierarchy) -> Tree:
    """Return the paths as a `Tree` on the nodes of `network`, which are matched by name."""
    parents, deepest = [-1], []
    module_at: dict[tuple[int, int], int] = {}
    for path in sorted(set(checked_paths(hierarchy))):
        module = 0
        for number in path:
            parent, module = module, module_at.setdefault((module, number), len(parents))
            if module == len(parents):
                parents.append(parent)
        deepest.append(module)
    finest = labelling(network.nodes, hierarchy.level(hierarchy.depth)).labels
    return Tree(np.array(deepest, np.int32)[finest], np.array(parents, np.int32))


def paths_of(network: Network, tree: Tree) -> tuple[Path, ...]:
    """Return the paths in a tree with one root, with siblings numbered by falling flow."""
    parents, n_modules = tree.parents.tolist(), len(tree.parents)
    flows = np.bincount(tree.labels, flow_of(network).nodes["flow"], n_modules)
    first_member = np.full(n_modules, network.n_nodes)
    np.minimum.at(first_member, tree.labels, np.arange(network.n_nodes))
    for module in range(n_modules - 1, 0, -1):
        flows[parents[module]] += flows[module]
        first_member[parents[module]] = min(first_member[parents[module]], first_member[module])
    # Modules whose flows are equal up to rounding are ordered by their first member.
    order = np.lexsort((first_member, -flows.round(12), tree.parents))
    by_parent = tree.parents[order]
    paths: list[Path] = [()] * n_modules
    numbers = np.arange(n_modules) - by_parent.searchsorted(by_parent)
    for module, number in zip(order[1:].tolist(), numbers[1:].tolist(), strict=True):
        paths[module] = (*paths[parents[module]], number)
    return tuple(paths[module] for module in tree.labels.tolist())
