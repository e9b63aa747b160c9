"""Single nodes, and how firmly they belong where they are."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import flow_of
from lpaf.core.network import attributes_of
from lpaf.core.partition import Partition, labelling
from lpaf.engine.breakdown import cheapest_moves, move_deltas
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted


@dataclass(frozen=True)
class Node:
    name: Hashable
    community: int
    flow: float
    attributes: dict[str, Any]
    neighbours: dict[Hashable, int]
    """Each one's community, the most strongly linked first, whichever way the links point."""
    move_costs: dict[int, float]
    """The bits that moving to each neighbouring community would add to L, cheapest first."""


@dataclass(frozen=True)
class Move:
    node: Hashable
    old: int
    new: int
    cost: float


def node(network: NetworkLike, partition: Partition, name: Hashable) -> Node:
    network = as_network(network)
    if name not in network.nodes:
        raise InputError(f"The network has no node {quoted(name)}.")
    labels, flow = labelling(network.nodes, partition).labels, flow_of(network)
    i = network.nodes.index(name)
    span = slice(flow.indptr[i], flow.indptr[i + 1])
    near = flow.neighbours[span][np.argsort(-flow.links[span], kind="stable")].tolist()
    deltas = move_deltas(flow, labels, i)
    others = sorted(set(labels[near].tolist()) - {labels[i]}, key=lambda x: (deltas[x], x))
    return Node(
        name,
        int(labels[i]),
        float(flow.nodes["flow"][i]),
        attributes_of(network, i),
        {network.nodes[j]: int(labels[j]) for j in near},
        {label: float(deltas[label]) for label in others},
    )


def border(network: NetworkLike, partition: Partition) -> list[Move]:
    """The cheapest move of each node that has a neighbour in another community, cheapest first."""
    network = as_network(network)
    labels = labelling(network.nodes, partition).labels
    targets, costs = cheapest_moves(flow_of(network), labels)
    movable = np.flatnonzero(targets >= 0)
    order = movable[np.argsort(costs[movable].round(12), kind="stable")].tolist()
    return [Move(network.nodes[i], int(labels[i]), int(targets[i]), float(costs[i])) for i in order]
