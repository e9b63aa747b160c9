"""Comparing a partition with known groups."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from lpaf import metrics
from lpaf.core.attributes import distinct_attributes
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.network import Network
from lpaf.core.partition import Partition, labelling, partial_labels
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted


@dataclass(frozen=True, eq=False)
class Agreement:
    """How well a partition agrees with known groups, as `compare` returns it.

    Nodes without a known group are left out of every field.

    Attributes
    ----------
    n_nodes : int
        The number of nodes that have a group.
    nmi : float
        The normalised mutual information, from 0 to 1 for full agreement. With many small groups
        it is high by chance alone.
    voi : float
        The variation of information over log `n_nodes`, from 0 for full agreement to 1.
    groups : tuple of hashable
        The groups' names, sorted if they can be, in the order of the columns of `contingency`.
    contingency : scipy.sparse.csr_array
        How many nodes each community (row) shares with each group (column).
    disagreeing : dict of node to group
        The nodes that are not in their community's commonest group, each with its own group.
    codelength : float or None
        L of the groups as a partition, in bits per step at Markov time 1. It is None unless every
        node has a group.
    ami : float
        The adjusted mutual information: 1 for full agreement, and near 0 for what chance gives.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> agreement = lpaf.analysis.compare(karate, result)
    >>> agreement.contingency.toarray().tolist()
    [[17, 0], [0, 12], [0, 5]]
    """

    n_nodes: int
    nmi: float
    voi: float
    groups: tuple[Hashable, ...]
    contingency: sparse.csr_array
    disagreeing: dict[Hashable, Hashable]
    codelength: float | None
    ami: float


def compare(
    network: NetworkLike, partition: Partition, groups: str | Partition = "truth"
) -> Agreement:
    """Compare a partition with known groups.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.
    groups : str or partition, default "truth"
        The name of the node attribute that holds the groups, or the groups as a partition in any
        form. A node whose label is None, NaN or pandas' NA has no group and is left out, and so is
        one that a mapping or a Series lacks. A Series is matched to the nodes by its index.

    Returns
    -------
    Agreement
        A record of `n_nodes`, `nmi`, `ami`, `voi`, `groups`, `contingency`, `disagreeing` and the
        groups' own `codelength`.

    Raises
    ------
    InputError
        If the nodes have no such attribute, or no node has a group.

    See Also
    --------
    distribution : For a continuous attribute, each of whose values would count as a group here.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> agreement = lpaf.analysis.compare(karate, result)
    >>> round(agreement.nmi, 2), round(agreement.codelength, 4)
    (0.82, 4.4089)

    The groups may be known for only some of the nodes:

    >>> lpaf.analysis.compare(karate, result, {"1": "teacher", "34": "president"}).n_nodes
    2
    """
    network = as_network(network)
    labels, names = labelling(network.nodes, partition)
    if isinstance(groups, str):
        values = list(attribute_named(network, groups))
    else:
        values = partial_labels(network.nodes, groups)
    members, values = metrics.with_known(np.arange(network.n_nodes), values)
    if not values:
        raise InputError(f"No node has a group to compare with.{_naming_hint(network, groups)}")
    nodes = [network.nodes[i] for i in members]
    hashable = (value if isinstance(value, Hashable) else str(value) for value in values)
    theirs, group_names = labelling(nodes, dict(zip(nodes, hashable, strict=True)))
    ours, shape = labels[members], (len(names), len(group_names))
    table = sparse.csr_array((np.ones(len(ours), np.int64), (ours, theirs)), shape)
    odd = np.flatnonzero(theirs != table.argmax(axis=1)[ours]).tolist()
    return Agreement(
        n_nodes=len(nodes),
        nmi=metrics.nmi(ours, theirs),
        voi=metrics.voi(ours, theirs),
        groups=tuple(group_names),
        contingency=table,
        disagreeing={nodes[i]: group_names[theirs[i]] for i in odd},
        codelength=metrics.codelength(network, theirs) if len(nodes) == network.n_nodes else None,
        ami=metrics.ami(ours, theirs),
    )


def attribute_named(network: Network, name: str) -> tuple[Any, ...]:
    """Return an attribute's values, or raise `InputError` with the names to choose from."""
    if name not in network.attributes:
        known = listed(map(quoted, distinct_attributes(network))) if network.attributes else "none"
        raise InputError(f"The nodes have no attribute {quoted(name)}; they have {known}.")
    return network.attributes[name]


def _naming_hint(network: Network, groups: str | Partition) -> str:
    """Show both kinds of name if the groups are for other nodes, such as 7 in place of "7"."""
    keys = [key for key, _ in groups.items()] if hasattr(groups, "items") else []
    if not keys or not network.nodes or not set(keys).isdisjoint(network.nodes):
        return ""
    return (
        f" The groups are for names such as {quoted(keys[0])}, "
        f"but the nodes have names such as {quoted(network.nodes[0])}."
    )
