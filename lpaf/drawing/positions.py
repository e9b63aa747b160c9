"""The nodes' positions, for those who draw with another tool."""

from collections.abc import Hashable

from lpaf.drawing.by_community import community_layout
from lpaf.drawing.placement import place
from lpaf.runs.result import Result
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

LAYOUTS = ("communities", "force")


def positions(result: Result, layout: str = "communities") -> dict[Hashable, tuple[float, float]]:
    """Return a position for each node of a result's network, as networkx's `pos` takes them.

    Parameters
    ----------
    result : Result
        What `lpaf.detect` returned.
    layout : {"communities", "force"}, default "communities"
        "communities" gives each community a disc of its own, with linked communities near each
        other and small components to the right. "force" is a force-directed layout in which
        heavier edges are shorter, or else the nodes' attributes `x` and `y` if all have them,
        fitted to the page.

    Returns
    -------
    dict of node to (float, float)
        The x and y of each node, as in the app and in `lpaf.plot.network`: x lies between 0 and
        980, and y points up from 0 to 420. The same result always gives the same positions. Draw
        both axes to the same scale, or the discs become ellipses.

    Raises
    ------
    InputError
        If there is no such layout.
    TypeError
        If `result` is not a `Result`.

    Examples
    --------
    >>> import math, lpaf
    >>> result = lpaf.detect(lpaf.load("karate"), seed=1)
    >>> pos = lpaf.positions(result, layout="communities")
    >>> math.dist(pos["33"], pos["34"]) < math.dist(pos["1"], pos["34"])
    True
    """
    if not isinstance(result, Result):
        raise TypeError(f"Expected the Result of lpaf.detect, not {type(result).__name__}.")
    if layout not in LAYOUTS:
        choices = listed(map(quoted, LAYOUTS), "or")
        raise InputError(f"There is no layout {quoted(layout)}; choose {choices}.")
    network = result.network
    nodes = place(network) if layout == "force" else community_layout(network, result.labels).nodes
    return {node: (x, y) for node, (x, y) in zip(network.nodes, nodes.points.tolist(), strict=True)}
