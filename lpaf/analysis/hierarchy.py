"""Communities within communities."""

from collections.abc import Hashable

from lpaf import metrics
from lpaf.core.convert import NetworkLike
from lpaf.core.flow import flow_at
from lpaf.core.hierarchy import Hierarchy, paths_of
from lpaf.core.tree import tree_codelength
from lpaf.engine.multilevel import find_tree
from lpaf.engine.rng import seeded
from lpaf.runs.detection import detect


def hierarchy(
    network: NetworkLike,
    *,
    seed: int | None = None,
    weight: Hashable | None = "weight",
    markov_time: float = 1,
) -> Hierarchy:
    """Find communities within communities, by minimising the hierarchical map equation.

    The search chooses the number of levels for each branch, and adds a level only where that
    shortens L [1]_. So many small networks get just one. This extension is not in the LPAf paper.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to divide.
    seed : int, optional
        A whole number, 0 or more. A seed gives the same tree in any process, for the same order
        of the nodes. By default a random one is drawn, and kept in `Hierarchy.seed`.
    weight : str or None, default "weight"
        The attribute or column with the weights, or None to ignore them, as in `lpaf.detect`.
    markov_time : float, default 1
        The scale: above 1 gives fewer, larger modules, and below 1 more, smaller ones.

    Returns
    -------
    Hierarchy
        The tree. Its L is never above that of `lpaf.detect` with the same arguments, nor above
        that of one community. A node without links is a top module of its own.

    Raises
    ------
    InputError
        If the seed is not a whole number, 0 or more, or the time is not above 0 and at most 1,000.

    Examples
    --------
    >>> import lpaf
    >>> power = lpaf.load("power")
    >>> tree = lpaf.analysis.hierarchy(power, seed=1)
    >>> round(tree.codelength, 1), round(lpaf.detect(power, seed=1).codelength, 1)
    (4.7, 5.7)

    References
    ----------
    .. [1] M. Rosvall and C. T. Bergstrom, PLoS ONE 6, e18209 (2011).
    """
    start = detect(network, seed=seed, weight=weight, markov_time=markov_time)
    network, seed, markov_time = start.network, start.seed, start.markov_time
    if not network.n_nodes:
        return Hierarchy(network, (), 0.0, seed, markov_time)
    flow = flow_at(network, markov_time)
    tree = find_tree(flow, start.labels, seeded(seed))
    # Where the tree is one of these two partitions, rounding must not make it look longer.
    one = metrics.codelength(network, start.labels * 0, markov_time=markov_time)
    length = min(tree_codelength(flow, tree), start.codelength, one)
    return Hierarchy(network, paths_of(network, tree), length, seed, markov_time)
