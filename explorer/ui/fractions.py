"""Rates as fractions that one can check by counting edge ends."""

from lpaf.core.network import Network, cached_per_network, edges_of


@cached_per_network
def edge_ends(network: Network) -> int | None:
    """Return the denominator of all rates, or None if they do not come from counting.

    They do in an undirected network whose weights are all alike. A self-loop has one end.

    >>> import lpaf
    >>> edge_ends(lpaf.load("karate")), edge_ends(lpaf.load("lesmis"))
    (156, None)
    """
    sources, targets, weights = edges_of(network)
    if network.directed or not len(weights) or weights.min() < weights.max() or not weights[0]:
        return None
    return 2 * len(sources) - int((sources == targets).sum())
