"""Nodes that belong to several communities."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass

from lpaf.core import mapequation
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import flow_at, link_flows
from lpaf.core.network import Network
from lpaf.core.partition import NetworkPartition, Partition, labelling, markov_time_of, names_of
from lpaf.engine.overlap import find_cover
from lpaf.engine.overlap_states import States, codelength, listed_states, states_of
from lpaf.support.arrays import FrozenDict, read_only
from lpaf.support.messages import count, markov_time_suffix


@dataclass(frozen=True, eq=False, repr=False)
class Cover:
    """Communities that may share nodes, as `overlap` returns them.

    `lpaf.plot.network` draws the shared nodes as pies.

    Attributes
    ----------
    memberships : mapping of node to mapping of community to float
        For every node, in node order, the share of its flow in each of its communities, largest
        first. A node's shares add up to 1. Communities are a result's numbers, or else the
        partition's own labels. Read-only.
    codelength : float
        The map equation L with these memberships, in bits per step at the partition's Markov time.
    saving : float
        The bits per step by which that is shorter than the partition's L. It is 0 if no node has
        several communities.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> cover = lpaf.analysis.overlap(karate, lpaf.detect(karate, seed=1))
    >>> cover
    <Cover: 6 of 34 nodes in several communities, L 4.2432 bits, saving 0.0686>
    >>> cover.memberships["34"]
    {0: 1.0}
    """

    memberships: Mapping[Hashable, Mapping[Hashable, float]]
    codelength: float
    saving: float
    _partition: NetworkPartition
    _communities: Sequence[Hashable]
    _markov_time: float

    def __repr__(self) -> str:
        shared = sum(len(shares) > 1 for shares in self.memberships.values())
        nodes = f"{shared:,} of {count(len(self.memberships), 'node')} in several communities"
        time = markov_time_suffix(self._markov_time)
        return f"<Cover: {nodes}, L {self.codelength:.4f} bits{time}, saving {self.saving:.4f}>"


def partition_of(cover: Cover) -> tuple[NetworkPartition, Sequence[Hashable]]:
    """Return the partition that the search began with, and the label that each number has."""
    return cover._partition, cover._communities


def overlap(
    network: NetworkLike,
    partition: Partition,
    *,
    progress: Callable[[float], object] | None = None,
) -> Cover:
    """Let nodes belong to several communities, wherever that shortens the map equation.

    A walker keeps its community when it steps to a node that also belongs to it, and otherwise
    switches to one of that node's communities, each as likely [1]_. Starting from the partition,
    the search adds the membership that shortens L most, until none does. On a large network it
    adds many between one ranking and the next. It draws no random numbers. This extension is not
    in the LPAf paper.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node, which the node keeps. A result's Markov time is used.
    progress : callable, optional
        Called many times a second with an estimate of the fraction done, which rises to 1.
        An exception that it raises ends the search.

    Returns
    -------
    Cover
        Each node's `memberships`, their `codelength`, and the `saving` against the partition,
        which is never negative.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> cover = lpaf.analysis.overlap(karate, lpaf.detect(karate, seed=1))
    >>> [node for node, shares in cover.memberships.items() if len(shares) > 1]
    ['1', '3', '9', '10', '12', '31']
    >>> {community: round(share, 2) for community, share in cover.memberships["3"].items()}
    {1: 0.54, 0: 0.46}

    References
    ----------
    .. [1] A. Viamontes Esquivel and M. Rosvall, Phys. Rev. X 1, 021025 (2011).
    """
    network = as_network(network)
    if not (progress is None or callable(progress)):
        raise TypeError(f"progress must be a function or None, not {type(progress).__name__}.")
    report = progress or (lambda _: None)
    (labels, communities), time = labelling(network.nodes, partition), markov_time_of(partition)
    report(0.0)
    flow = flow_at(network, time)
    length = before = mapequation.codelength(flow, mapequation.tally(flow, labels))
    memberships = {
        node: FrozenDict({communities[label]: 1.0})
        for node, label in zip(network.nodes, labels.tolist(), strict=True)
    }
    if len(communities) > 1:
        walk = find_cover(states_of(link_flows(network), labels, time), report)
        if (shared := _shared_nodes(network, walk, communities)) and codelength(walk) < before:
            memberships, length = memberships | shared, codelength(walk)
    if not (isinstance(partition, NetworkPartition) and partition.network is network):
        partition = NetworkPartition(network, read_only(labels), names=names_of(partition))
    report(1.0)
    return Cover(FrozenDict(memberships), length, before - length, partition, communities, time)


def _shared_nodes(
    network: Network, walk: States, communities: Sequence[Hashable]
) -> dict[Hashable, FrozenDict[Hashable, float]]:
    """Return the memberships of the nodes that have several."""
    owners, states = listed_states(walk)
    is_shared = (walk.nodes["end"] - walk.nodes["first"] > 1)[owners]
    columns = (owners, states["share"], states["community"])
    rows = zip(*(column[is_shared].tolist() for column in columns), strict=True)
    shared: dict[Hashable, dict[Hashable, float]] = {}
    for owner, share, label in sorted(rows, key=lambda row: (-round(row[1], 12), row[2])):
        shared.setdefault(network.nodes[owner], {})[communities[label]] = share
    return {node: FrozenDict(shares) for node, shares in shared.items()}
