"""The nodes and the communities of a partition as DataFrames."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from lpaf.analysis.communities import communities
from lpaf.analysis.nodes import participation
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import flow_at
from lpaf.core.network import edges_of
from lpaf.core.partition import Partition, labelling, markov_time_of, names_of
from lpaf.core.series import node_column, node_index
from lpaf.engine.breakdown import cheapest_moves

if TYPE_CHECKING:
    import pandas as pd

_COMMUNITY_COLUMNS = {
    "size": np.int64,
    "flow": np.float64,
    "conductance": np.float64,
    "density": np.float64,
    "leaders": object,
    "members": object,
    "in_conductance": np.float64,
}


def node_table(network: NetworkLike, partition: Partition) -> pd.DataFrame:
    """Return a table with a row for each node: its community, its role there, and its attributes.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    pandas.DataFrame
        Indexed by the nodes' names, in the order of `Network.nodes`. The index is called "node".

        community
            The number of the node's community.
        community_name
            Its name, or "". The column is there only if `Result.rename` named any community.
        flow
            The share of its steps that the random walk spends at the node.
        degree, strength
            The number of its edges, and their total weight. As in networkx, edges count whichever
            way they point, and a self-loop counts twice.
        participation
            1 − Σ s², where s is the share of the node's strength that goes to each community [1]_.
            It is 0 if all goes to one community or there is none, and nears 1 as it is spread.
        move_cost
            The bits per step that the node's cheapest move to a neighbouring community would add
            to L. A negative cost is a gain. It is NaN if no neighbour is in another community.

        The nodes' attributes follow. One whose name is taken gets "original " in front of it.

    See Also
    --------
    node : One node in more detail.
    lpaf.Result.to_series : The communities alone.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> table = lpaf.analysis.node_table(karate, lpaf.detect(karate, seed=1))
    >>> table.loc[["1", "3"], ["community", "degree", "participation"]].round(2).reset_index()
      node  community  degree  participation
    0    1          1      16           0.53
    1    3          1      10           0.48

    References
    ----------
    .. [1] R. Guimerà and L. A. N. Amaral, "Functional cartography of complex metabolic networks",
       Nature 433, 895 (2005).
    """
    import pandas as pd

    network = as_network(network)
    labels = labelling(network.nodes, partition).labels
    flow = flow_at(network, markov_time_of(partition))
    sources, targets, weights = edges_of(network)
    ends = np.append(sources, targets)
    best, costs = cheapest_moves(flow, labels)
    index, names = node_index(network.nodes), names_of(partition)
    columns: dict[str, Any] = {
        "community": labels.astype(np.int64),
        **({"community_name": [names.get(x, "") for x in labels.tolist()]} if names else {}),
        "flow": flow.nodes["flow"].copy(),
        "degree": np.bincount(ends, minlength=network.n_nodes),
        "strength": np.bincount(ends, np.tile(weights, 2), network.n_nodes).astype(np.float64),
        "participation": participation(network, labels),
        "move_cost": np.where(best >= 0, costs, np.nan),
    }
    ours = {index.name, *columns}
    for name, values in network.attributes.items():
        title = name
        while title in ours or (
            title != name and (title in columns or title in network.attributes)
        ):
            title = f"original {title}"
        columns[title] = node_column(values, index)
    return pd.DataFrame(columns, index)


def community_table(network: NetworkLike, partition: Partition) -> pd.DataFrame:
    """Return a table with a row for each community.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.

    Returns
    -------
    pandas.DataFrame
        Indexed by the communities' numbers. The index is called "community", like the column of
        `node_table`. The columns are the fields of `communities`:

        name
            Its name, or "". The column is there only if `Result.rename` named any community.
        size
            The number of the community's nodes.
        flow
            The share of its steps that the random walk spends in it.
        conductance
            The share of its edges' weight that leads out of it.
        density
            The share of its pairs of nodes that are linked.
        leaders, members
            Tuples of names by falling flow: the first three nodes, and all of them.
        in_conductance
            Only if the network is directed: the share of the arriving weight that is from outside.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> table = lpaf.analysis.community_table(karate, lpaf.detect(karate, seed=1))
    >>> table["size"].to_dict(), table.loc[0, "leaders"]
    ({0: 17, 1: 12, 2: 5}, ('34', '33', '32'))
    """
    import pandas as pd

    network = as_network(network)
    records = communities(network, partition)
    columns = {
        name: np.fromiter((getattr(each, name) for each in records), dtype, len(records))
        for name, dtype in _COMMUNITY_COLUMNS.items()
        if network.directed or name != "in_conductance"
    }
    frame = pd.DataFrame(columns, pd.RangeIndex(len(records), name="community"))
    return with_names(frame, partition)


def with_names(frame: pd.DataFrame, partition: Partition) -> pd.DataFrame:
    """Put a column `name` first in a table of communities, if any has a name."""
    if names := names_of(partition):
        frame.insert(0, "name", [names.get(number, "") for number in frame.index])
    return frame
