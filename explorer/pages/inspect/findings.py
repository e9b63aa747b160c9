"""The analyses of a run's result that the Inspect page shows."""

from collections.abc import Hashable, Mapping
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from explorer.animation.scene import Chip, Scene
from explorer.animation.tags import node_tags
from lpaf import Network, analysis
from lpaf.analysis.attribute_kinds import Kind, possible_kinds
from lpaf.analysis.groups import Agreement
from lpaf.analysis.nodes import Move, participation
from lpaf.analysis.verdict import verdict
from lpaf.core.attributes import distinct_attributes, known_groups_name
from lpaf.core.network import edges_of
from lpaf.core.provenance import provenance_of
from lpaf.drawing.palette import result_colours
from lpaf.methods.registry import Method, is_imported, method_named
from lpaf.support.arrays import Ints


class Bridge(NamedTuple):
    node: Hashable
    participation: float
    degree: int


class Overlap(NamedTuple):
    scene: Scene
    shares: dict[Hashable, Mapping[Hashable, float]]
    """For each node in several communities, their shares of its flow. The most even come first."""


class Findings:
    """The analyses of one result. Slow on large networks: build it off the event loop."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.network = scene, scene.network
        self.result = result = scene.result
        """The inspector replaces it when a name changes. The analyses keep no names up to date."""
        self.summary = analysis.summary(self.network, result)
        self.communities = analysis.communities(self.network, result)
        self.colours = result_colours(result)
        self.names = [str(node) for node in self.network.nodes]
        self.node_tags = node_tags(self.network)
        self.position = {node: i for i, node in enumerate(self.network.nodes)}
        self.verdict = verdict(result)
        self.kinds = _kinds(self.network)
        self.decimals = scene.decimals
        self.agreement = cache(self._agreement)
        self.variance_explained = cache(self._variance_explained)

    @cached_property
    def border(self) -> list[Move]:
        return analysis.border(self.network, self.result)

    @cached_property
    def bridges(self) -> list[Bridge]:
        """The nodes with an edge to another community, by falling participation, then degree."""
        shares = participation(self.network, self.result.labels)
        degrees = np.bincount(np.append(*edges_of(self.network)[:2]), minlength=len(shares))
        order = np.lexsort((-degrees, -shares.round(12)))[: np.count_nonzero(shares)].tolist()
        return [Bridge(self.network.nodes[i], shares[i], int(degrees[i])) for i in order]

    @property
    def method(self) -> Method:
        return method_named(self.result.method)

    @property
    def is_imported(self) -> bool:
        return is_imported(self.result.method)

    def chip(self, number: int) -> Chip:
        return Chip.plain(str(number), self.colours[number])

    def _agreement(self, attribute: str) -> Agreement:
        return analysis.compare(self.network, self.result, attribute)

    def _variance_explained(self, attribute: str) -> float:
        return analysis.variance_explained(self.network, self.result, attribute)

    def groups(self, attribute: str) -> tuple[Ints, list[str]]:
        """Return each node's group number, and the groups' names. "no group" comes last."""
        names = [str(group) for group in self.agreement(attribute).groups]
        number = {name: k for k, name in enumerate(names)}
        numbers = np.array(
            [number.get(str(v), len(names)) for v in self.network.attributes[attribute]]
        )
        used, renumbered = np.unique(numbers, return_inverse=True)
        return renumbered, [names[k] if k < len(names) else "no group" for k in used]


def _kinds(network: Network) -> dict[str, tuple[Kind, ...]]:
    """Return the ways to read each attribute that has any, with the known groups first."""
    first, attributes = known_groups_name(network), distinct_attributes(network)
    partitions = provenance_of(network).partitions
    kinds = {}
    for name in sorted(attributes, key=lambda name: name != first):
        ways = possible_kinds(name, attributes[name])
        if ways := tuple(way for way in ways if way == "groups" or name not in partitions):
            kinds[name] = ways
    return kinds
