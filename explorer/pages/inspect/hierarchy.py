"""The hierarchy of a run's network, and what is inside one of its modules."""

from collections import Counter
from itertools import compress
from typing import NamedTuple

import numpy as np

import lpaf
from lpaf import Network, Result, analysis
from lpaf.analysis.communities import Community
from lpaf.core.flow import flow_of
from lpaf.core.hierarchy import Hierarchy, Path
from lpaf.core.network import Edges, build_network, edges_of
from lpaf.drawing.palette import community_colours
from lpaf.support.arrays import Bools, Floats, Ints


class Levels(NamedTuple):
    tree: Hierarchy
    flat_codelength: float
    """The shortest L that was found with one level of communities."""

    @property
    def shortens_codelength(self) -> bool:
        return self.tree.depth > 1 and self.tree.codelength < self.flat_codelength - 1e-9


class Module(NamedTuple):
    """An opened module. Its parts are its submodules, or else its nodes all form one part."""

    path: Path
    network: Network
    """Its nodes and the edges among them."""
    flows: Floats
    """Each of those nodes' flow in the whole network."""
    node_paths: list[Path]
    labels: Ints
    parts: list[Community]
    paths: list[Path]
    """Each part's path, which is the module's own if that part cannot be opened."""
    n_inside: list[int]
    """The number of modules directly within each part."""
    colours: list[str]
    parent: "Module | None"
    """The module around it, if it holds only nodes."""

    @property
    def is_leaf(self) -> bool:
        return self.paths in ([], [self.path])


def find_levels(like: Result) -> Levels:
    """Search with a result's seed and Markov time."""
    network, seed, time = like.network, like.seed, like.markov_time
    tree = analysis.hierarchy(network, seed=seed, markov_time=time)
    # The tree's search is more thorough than one LPAf run, and that gain is not due to its levels.
    refined = lpaf.detect(network, seed=seed, method="lpaf-refined", markov_time=time)
    return Levels(tree, min(refined.codelength, like.codelength))


def path_text(path: Path) -> str:
    return ".".join(map(str, path))


def path_in(tree: Hierarchy, text: str | None) -> Path:
    """Return as much of a path such as "0.3" as the tree has."""
    steps = (text or "").split(".")[: tree.depth]
    known = {path[:k] for path in set(tree.paths) for k in range(len(steps) + 1)}
    return max((p for p in known if list(map(str, p)) == steps[: len(p)]), key=len, default=())


def module_around(tree: Hierarchy, nodes: Ints) -> Path:
    """Return the smallest module that holds more than half of the nodes."""
    paths = [tree.paths[node] for node in nodes.tolist()]
    counts = Counter(path[:k] for path in paths for k in range(len(path) + 1))
    return max((path for path, n in counts.items() if 2 * n > len(paths)), key=len, default=())


def open_module(tree: Hierarchy, path: Path) -> Module:
    depth = len(path)
    is_inside = np.array([each[:depth] == path for each in tree.paths], bool)
    own = list(compress(tree.paths, is_inside))
    paths = sorted({each[: depth + 1] for each in own})
    number = {each: k for k, each in enumerate(paths)}
    labels = np.array([number[each[: depth + 1]] for each in own], np.int32)
    inside = Counter(each[:-1] for each in {p[: depth + 2] for p in own if len(p) > depth + 1})
    network = _induced(tree.network, is_inside)
    parent = open_module(tree, path[:-1]) if path and paths == [path] else None
    if parent:
        colours = [parent.colours[parent.paths.index(path)]]
    else:
        colours = list(community_colours(network, labels, range(len(paths))).values())
    flows = flow_of(tree.network).nodes["flow"][is_inside]
    parts = analysis.communities(network, labels)
    n_inside = [inside[each] for each in paths]
    return Module(path, network, flows, own, labels, parts, paths, n_inside, colours, parent)


def _induced(network: Network, kept: Bools) -> Network:
    sources, targets, weights = edges_of(network)
    inner, position = kept[sources] & kept[targets], kept.cumsum() - 1
    edges = Edges(position[sources[inner]], position[targets[inner]], weights[inner])
    return build_network(compress(network.nodes, kept), edges, directed=network.directed)
