"""Single nodes, and how firmly they belong where they are."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.cuts import ratio_or_zero
from lpaf.core.flow import flow_at
from lpaf.core.network import Network, attributes_of, edges_of, no_such_node
from lpaf.core.partition import Partition, labelling, markov_time_of
from lpaf.engine.breakdown import cheapest_moves, move_deltas
from lpaf.support.arrays import Floats, Ints


@dataclass(frozen=True)
class Node:
    """One node and its place in a partition, as `node` returns it.

    Attributes
    ----------
    name : hashable
        The node's name.
    community : int
        The number of its community.
    flow : float
        The share of its steps that the random walk spends at the node.
    attributes : dict of str to object
        The attributes for which the node has a value.
    neighbours : dict of node to int
        Each neighbour's community, whichever way the edge points. The neighbour that exchanges most
        flow with the node comes first.
    move_costs : dict of int to float
        For each other community among the neighbours, the bits per step that moving the node there
        would add to L, cheapest first. A negative cost is a gain.
    participation : float
        How evenly its edges' weight is spread over the communities, as in `node_table`: 0 if all
        goes to one, and near 1 if it goes to many.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> third = lpaf.analysis.node(karate, result, "3")
    >>> third.community, len(third.neighbours), round(third.flow, 3)
    (1, 10, 0.064)
    """

    name: Hashable
    community: int
    flow: float
    attributes: dict[str, Any]
    neighbours: dict[Hashable, int]
    move_costs: dict[int, float]
    participation: float


@dataclass(frozen=True)
class Move:
    """A node's cheapest move to a neighbouring community, as `border` returns it.

    Attributes
    ----------
    node : hashable
        The node's name.
    old : int
        The number of the community that it is in.
    new : int
        The number of the community that it would move to.
    cost : float
        The bits per step that this move alone would add to L. A negative cost is a gain.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> move = lpaf.analysis.border(karate, result)[0]
    >>> move.node, move.old, move.new, round(move.cost, 4)
    ('10', 1, 0, 0.0032)
    """

    node: Hashable
    old: int
    new: int
    cost: float


def node(network: NetworkLike, partition: Partition, name: Hashable) -> Node:
    """Describe one node: its community, its neighbours, and what moving it would cost.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.
    name : hashable
        The node's name, as in `Network.nodes`. Bundled networks and files have text for names, so
        node 3 of the karate club is "3".

    Returns
    -------
    Node
        A record of its `name`, `community`, `flow`, `attributes`, `neighbours`, `move_costs`
        and `participation`.

    Raises
    ------
    InputError
        If the network has no such node.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> costs = lpaf.analysis.node(karate, result, "3").move_costs
    >>> {community: round(bits, 4) for community, bits in costs.items()}
    {0: 0.1247}
    """
    network = as_network(network)
    if name not in network.nodes:
        raise no_such_node(network, name)
    labels = labelling(network.nodes, partition).labels
    flow = flow_at(network, markov_time_of(partition))
    i = network.nodes.index(name)
    span = slice(flow.indptr[i], flow.indptr[i + 1])
    near = flow.neighbours[span][np.argsort(-flow.links[span], kind="stable")].tolist()
    deltas = move_deltas(flow, labels, i)
    others = sorted(set(labels[near].tolist()) - {labels[i]}, key=lambda x: (deltas[x], x))
    sources, targets, weights = edges_of(network)
    own = (sources == i) | (targets == i)
    return Node(
        name,
        int(labels[i]),
        float(flow.nodes["flow"][i]),
        attributes_of(network, i),
        {network.nodes[j]: int(labels[j]) for j in near},
        {label: float(deltas[label]) for label in others},
        float(_participation(sources[own], targets[own], weights[own], labels)[i]),
    )


def border(network: NetworkLike, partition: Partition) -> list[Move]:
    """List the nodes on a border between communities, the most loosely held first.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    list of Move
        The cheapest move of each node that has a neighbour in another community, cheapest first:
        its `node`, the `old` and `new` community, and the `cost` in bits per step.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> [move.node for move in lpaf.analysis.border(karate, result)[:3]]
    ['10', '9', '29']
    """
    network = as_network(network)
    labels = labelling(network.nodes, partition).labels
    targets, costs = cheapest_moves(flow_at(network, markov_time_of(partition)), labels)
    movable = np.flatnonzero(targets >= 0)
    order = movable[np.argsort(costs[movable].round(12), kind="stable")].tolist()
    return [Move(network.nodes[i], int(labels[i]), int(targets[i]), float(costs[i])) for i in order]


def participation(network: Network, labels: Ints) -> Floats:
    """Return each node's participation coefficient, on weights and whichever way edges point."""
    return _participation(*edges_of(network), labels)


def _participation(sources: Ints, targets: Ints, weights: Floats, labels: Ints) -> Floats:
    ends, others = np.append(sources, targets), np.append(targets, sources)
    weights = np.tile(ratio_or_zero(weights, weights.max(initial=0)), 2)  # sums must not overflow
    # The matrix adds up each node's weights by the community at the other end.
    links = sparse.csr_array((weights, (ends, labels[others])), (len(labels),) * 2).tocoo()
    shares = ratio_or_zero(links.data, np.bincount(links.row, links.data)[links.row])
    return np.bincount(links.row, shares * (1 - shares), len(labels)).astype(np.float64)
