"""How much compression there is to find in a network without any groups."""

import numpy as np

from lpaf import metrics
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.network import Edges, build_network, edges_of
from lpaf.engine.rng import checked_seed, seeded, shuffle
from lpaf.runs.detection import detect


def saving_by_chance(network: NetworkLike, *, seed: int | None = None) -> float:
    """The share of L that LPAf saves once the edges' ends are shuffled; at least 0.

    Even a random network compresses if it is sparse, so a result means something only if it saves
    clearly more. Nodes keep their degrees, but for the self-loops that arise, which are dropped.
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
    return max(0.0, 1 - detect(shuffled, seed=seed).codelength / one) if one else 0.0
