"""Two partitions of one network, coloured so that matching communities look alike."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import lpaf
from explorer.animation.scene import Scene
from explorer.session.address import KNOWN_GROUPS, Pair
from explorer.session.methods import why_unavailable
from explorer.session.names import GivenName, with_names
from lpaf import analysis, metrics
from lpaf.analysis.ncp import Profile
from lpaf.core.series import is_missing
from lpaf.drawing.palette import community_colours, matched_colours
from lpaf.methods.registry import (
    ATTRIBUTE_PREFIX,
    METHODS,
    imported_methods,
    is_imported,
    method_named,
)
from lpaf.support.arrays import Ints
from lpaf.support.messages import quoted

UNNAMED_GROUPS = "known groups"
_MAX_NODES_FOR_RINGS = 500
"""In larger networks, rings would hide the small nodes, so nodes that agree turn grey instead."""


class Side(NamedTuple):
    title: str
    result: lpaf.Result
    codelength: float
    profile: Profile
    seed: int | None
    """None if the partition does not depend on one."""

    @property
    def labels(self) -> Ints:
        return self.result.labels

    @property
    def title_with_seed(self) -> str:
        return self.title if self.seed is None else f"{self.title}, seed {self.seed}"


def known_title(groups: str) -> str:
    """Return the name of the column of known groups, if it has one of its own."""
    return UNNAMED_GROUPS if groups == KNOWN_GROUPS else groups


class Sides:
    """Two partitions and how they differ. Slow on large networks: build it off the event loop."""

    def __init__(self, scene: Scene, pair: Pair, groups: str | None) -> None:
        network = self.network = scene.network
        self.placement, self.warning = scene.placement, ""
        values = network.attributes[groups] if groups else ()
        self.known = groups if values and not any(map(is_missing, values)) else None
        """The attribute of the known groups, if it gives every node one."""
        pair = pair._replace(left=self._usable(pair.left, pair.right))
        self.pair = pair = pair._replace(right=self._usable(pair.right, pair.left))
        self.sides = self._side(pair.left, pair.left_seed), self._side(pair.right, pair.right_seed)
        left, right = (side.labels for side in self.sides)
        match = analysis.match(network, left, right)
        position = {node: i for i, node in enumerate(network.nodes)}
        self.differing = [position[node] for node in match.differing]
        self.has_rings = network.n_nodes <= _MAX_NODES_FOR_RINGS
        self.nmi, self.ami = metrics.nmi(left, right), metrics.ami(left, right)
        n_left, n_right = (int(labels.max(initial=-1)) + 1 for labels in (left, right))
        colours = list(community_colours(network, left, range(n_left)).values())
        self.colours = colours, matched_colours(network, right, match.partners, colours)
        spare = iter(range(n_left, n_left + n_right))
        numbers = (
            match.partners[k] if k in match.partners else next(spare) for k in range(n_right)
        )
        self.tags = [str(k) for k in range(n_left)], [str(k) for k in numbers]

    def names(self, given: Sequence[GivenName]) -> list[list[str]]:
        """Return each side's tags, with the name in its place for a community that has one."""
        found = (with_names(side.result, given).names for side in self.sides)
        return [
            [names.get(label, tag) for label, tag in enumerate(tags)]
            for names, tags in zip(found, self.tags, strict=True)
        ]

    def _usable(self, method: str, other: str) -> str:
        if method == KNOWN_GROUPS:
            why = "This network does not give every node a known group." * (self.known is None)
        elif is_imported(method) and method not in imported_methods(self.network):
            why = f"This network has no partition {quoted(method_named(method).title)}."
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
            title, is_random = known_title(self.known), False
            result = lpaf.detect(network, seed=seed, method=ATTRIBUTE_PREFIX + self.known)
            result = result.rename(dict.fromkeys(result.names))  # they would crowd the picture
        else:
            title, is_random = method_named(method).title, method_named(method).is_random
            result = lpaf.detect(network, seed=seed, method=method)
        labels = result.labels
        sizes, conductances = np.bincount(labels), metrics.conductance(network, labels)
        profile = Profile(sizes, conductances, metrics.lowest_by_size(sizes, conductances))
        length = metrics.codelength(network, labels)
        return Side(title, result, length, profile, seed if is_random else None)
