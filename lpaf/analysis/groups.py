"""A partition against groups that are known."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from lpaf import metrics
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.partition import Partition, labelling
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted


@dataclass(frozen=True, eq=False)
class Agreement:
    """Over the nodes that have a group."""

    n_nodes: int
    nmi: float
    voi: float
    groups: tuple[Hashable, ...]
    contingency: sparse.csr_array
    """How many nodes each community (row) shares with each group (column)."""
    disagreeing: dict[Hashable, Hashable]
    """The nodes that are not in their community's commonest group, and their own group."""
    codelength: float | None
    """L of the groups as a partition; None unless every node has one."""


def compare(
    network: NetworkLike, partition: Partition, groups: str | Partition = "truth"
) -> Agreement:
    """`groups` is the name of an attribute, or a partition. None marks a node without a group.

    >>> import lpaf
    >>> result = lpaf.detect(lpaf.load("karate"), seed=1)
    >>> round(compare(result.network, result).codelength, 4)
    4.4089
    """
    network = as_network(network)
    labels, names = labelling(network.nodes, partition)
    if isinstance(groups, str):
        if groups not in network.attributes:
            known = listed(map(quoted, network.attributes)) if network.attributes else "none"
            raise InputError(f"The nodes have no attribute {quoted(groups)}; they have {known}.")
        values = list(network.attributes[groups])
    elif isinstance(groups, Mapping):
        values = [groups.get(node) for node in network.nodes]
    else:
        given = labelling(network.nodes, groups)
        values = [given.names[label] for label in given.labels]
    members, values = metrics.with_known(np.arange(network.n_nodes), values)
    if not values:
        raise InputError("No node has a group to compare with.")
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
    )
