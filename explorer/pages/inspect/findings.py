"""The analyses of a run's result that the Inspect page shows."""

from functools import cache, cached_property

import numpy as np

from explorer.animation.scene import Chip, Scene
from explorer.animation.tags import node_tags
from lpaf import Network, analysis
from lpaf.analysis.groups import Agreement
from lpaf.analysis.nodes import Move
from lpaf.drawing.palette import ink_on, result_colours
from lpaf.support.arrays import Ints

MAX_GROUPS = 500


class Findings:
    """The analyses of one result. Slow on large networks: build it off the event loop."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.network = scene, scene.network
        self.result = result = scene.result
        self.summary = analysis.summary(self.network, result)
        self.communities = analysis.communities(self.network, result)
        self.colours = result_colours(result)
        self.names = [str(node) for node in self.network.nodes]
        self.node_tags = node_tags(self.network)
        self.position = {node: i for i, node in enumerate(self.network.nodes)}
        self.groupings = _groupings(self.network)
        self.decimals = 4 if self.network.n_edges < 1000 else 6
        self.agreement = cache(self._agreement)

    @cached_property
    def border(self) -> list[Move]:
        return analysis.border(self.network, self.result)

    def chip(self, number: int) -> Chip:
        colour = self.colours[number]
        return Chip(str(number), str(number), colour, ink_on(colour))

    def _agreement(self, attribute: str) -> Agreement:
        return analysis.compare(self.network, self.result, attribute)

    def groups(self, attribute: str) -> tuple[Ints, list[str]]:
        """Return each node's group number, and the groups' names. "no group" comes last."""
        names = [str(group) for group in self.agreement(attribute).groups]
        number = {name: k for k, name in enumerate(names)}
        numbers = np.array(
            [number.get(str(v), len(names)) for v in self.network.attributes[attribute]]
        )
        return np.unique(numbers, return_inverse=True)[1], [
            [*names, "no group"][k] for k in np.unique(numbers)
        ]


def _groupings(network: Network) -> list[str]:
    """Return the attributes that divide the nodes into groups, with the known groups first."""

    def sorts(values: tuple[object, ...]) -> bool:
        known = [str(value) for value in values if value is not None and value == value]
        return 0 < len(set(known)) < min(len(known), MAX_GROUPS)

    names = [
        name
        for name, values in network.attributes.items()
        if name not in ("x", "y") and sorts(values)
    ]
    return sorted(names, key=lambda name: name != "truth")
