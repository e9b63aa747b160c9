"""What figures share that have a row or a point for each community: names, ticks and colours."""

from typing import Any

import numpy as np

from lpaf.core.network import Network
from lpaf.core.partition import Partition, labelling, names_of
from lpaf.drawing.palette import community_colours
from lpaf.support.messages import abridged, printable

_MAX_TICKS = 40


def titles_of(partition: Partition, n_communities: int) -> Any:
    """Return an array of each community's number, followed by its name if it has one."""
    names = names_of(partition)
    titles = [f"{k}: {printable(names[k])}" if k in names else str(k) for k in range(n_communities)]
    return np.array(titles, object)


def row_colours(network: Network, partition: Partition) -> list[str]:
    labels, names = labelling(network.nodes, partition)
    return list(community_colours(network, labels, range(len(names))).values())


def row_axis(partition: Partition, n_rows: int) -> dict[str, Any]:
    """Return the options for a y axis with a row for each community, from the top down."""
    options = {"ylabel": "community", "ylim": (-0.5, n_rows - 0.5), "invert_yaxis": True}
    if names := names_of(partition):
        rows = range(n_rows) if n_rows <= _MAX_TICKS else names
        return options | {"yticks": [(k, abridged(printable(names.get(k, k)), 20)) for k in rows]}
    return options | ({"yticks": list(range(n_rows))} if n_rows <= _MAX_TICKS else {})
