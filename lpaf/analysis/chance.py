"""How much compression there is to find in a network without any groups."""

import numpy as np

from lpaf import metrics
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.network import Edges, build_network, edges_of
from lpaf.engine.rng import checked_seed, seeded, shuffle
from lpaf.runs.detection import detect


def saving_by_chance(
    network: NetworkLike, *, seed: int | None = None, markov_time: float = 1
) -> float:
    """Return the share of L that LPAf saves on a randomly rewired copy of the network.

    Even a random network compresses if it is sparse, so a partition means something only if its
    `Summary.saving` is clearly higher than this.

    The ends of the edges are shuffled, or only their targets if the network is directed. Nodes
    keep their degrees, except that self-loops are dropped and repeated edges add up.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to rewire. It is not changed.
    seed : int, optional
        A whole number, 0 or more, that fixes both the shuffle and the run. By default a random one
        is drawn.
    markov_time : float, default 1
        The Markov time of the run, which should be that of the partition to be judged.

    Returns
    -------
    float
        1 − L / (L of one community) on one shuffled copy, or 0 if that would be negative.

    Examples
    --------
    >>> import lpaf
    >>> dolphins = lpaf.load("dolphins")
    >>> saving = lpaf.analysis.summary(dolphins, lpaf.detect(dolphins, seed=1)).saving
    >>> round(saving, 2), round(lpaf.analysis.saving_by_chance(dolphins, seed=1), 2)
    (0.14, 0.03)
    """
    network, seed = as_network(network), checked_seed(seed)
    sources, targets, weights = edges_of(network)
    ends = np.append(sources, targets)
    shuffle(seeded(seed), ends[len(sources) * network.directed :])
    sources, targets = ends.reshape(2, -1)
    kept = sources != targets
    edges = Edges(sources[kept], targets[kept], weights[kept])
    shuffled = build_network(range(network.n_nodes), edges, directed=network.directed)
    one = metrics.codelength(shuffled, np.zeros(network.n_nodes, np.int32))
    found = detect(shuffled, seed=seed, markov_time=markov_time)
    return max(0.0, 1 - found.codelength / one) if one else 0.0
