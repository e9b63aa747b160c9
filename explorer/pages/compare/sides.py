"""Two partitions of one network, coloured so that matching communities look alike."""

from typing import NamedTuple

import numpy as np

import lpaf
from explorer.animation.scene import Scene
from explorer.session.address import KNOWN_GROUPS, Pair
from explorer.session.methods import why_unavailable
from lpaf import analysis, metrics
from lpaf.analysis.ncp import Profile
from lpaf.drawing.palette import community_colours, matched_colours
from lpaf.methods.registry import METHODS
from lpaf.support.arrays import Ints

_MAX_NODES_FOR_RINGS = 500
"""In larger networks, rings would hide the small nodes, so nodes that agree turn grey instead."""


class Side(NamedTuple):
    title: str
    labels: Ints
    codelength: float
    profile: Profile


def known_labels(network: lpaf.Network) -> Ints | None:
    """Return the known groups as labels, or None unless every node has a group."""
    groups = metrics.with_known(np.arange(network.n_nodes), network.attributes.get("truth", ()))[1]
    if not groups or len(groups) < network.n_nodes:
        return None
    return np.unique([str(group) for group in groups], return_inverse=True)[1]


class Sides:
    """Two partitions and how they differ. Slow on large networks: build it off the event loop."""

    def __init__(self, scene: Scene, pair: Pair) -> None:
        network = self.network = scene.network
        self.placement, self.warning = scene.placement, ""
        self.known = known_labels(network)
        pair = pair._replace(left=self._usable(pair.left, pair.right))
        self.pair = pair = pair._replace(right=self._usable(pair.right, pair.left))
        self.sides = self._side(pair.left, pair.left_seed), self._side(pair.right, pair.right_seed)
        left, right = (side.labels for side in self.sides)
        match = analysis.match(network, left, right)
        position = {node: i for i, node in enumerate(network.nodes)}
        self.differing = [position[node] for node in match.differing]
        self.has_rings = network.n_nodes <= _MAX_NODES_FOR_RINGS
        self.nmi = metrics.nmi(left, right)
        n_left, n_right = (int(labels.max(initial=-1)) + 1 for labels in (left, right))
        colours = list(community_colours(network, left, range(n_left)).values())
        self.colours = colours, matched_colours(network, right, match.partners, colours)
        spare = iter(range(n_left, n_left + n_right))
        numbers = (
            match.partners[k] if k in match.partners else next(spare) for k in range(n_right)
        )
        self.tags = [str(k) for k in range(n_left)], [str(k) for k in numbers]

    def _usable(self, method: str, other: str) -> str:
        if method == KNOWN_GROUPS:
            why = "This network does not give every node a known group." * (self.known is None)
        else:
            why = why_unavailable(method, self.network)
        if not why:
            return method
        instead = "louvain" if other == "lpaf" else "lpaf"
        self.warning = f"{why} That side shows {METHODS[instead].title}."
        return instead

    def _side(self, method: str, seed: int) -> Side:
        network = self.network
        if method == KNOWN_GROUPS and self.known is not None:
            title, labels = "known groups", self.known
        else:
            title = METHODS[method].title
            labels = lpaf.detect(network, seed=seed, method=method).labels
        spots = np.bincount(labels), metrics.conductance(network, labels)
        profile = Profile(*spots, metrics.lowest_by_size(*spots))
        return Side(title, labels, metrics.codelength(network, labels), profile)
