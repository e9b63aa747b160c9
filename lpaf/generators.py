"""Benchmark networks with planted groups, which they carry as the attribute `truth`.

μ is the share of a node's edges that leave its group. A network's `notes` tell the μ that it really
has, which is `lpaf.metrics.mixing` of its planted groups. A seed gives the same network each time.
"""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral, Real

import numpy as np

from lpaf import metrics
from lpaf.core.network import Edges, Network, build_network
from lpaf.engine.rng import checked_seed, draw, seeded
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted
from lpaf.support.networkit import run_networkit

__all__ = ["gn", "lfr"]

_GN_GROUPS, _GN_SIZE, _GN_DEGREE = 4, 32, 16
_MAX_DEGREE_SUM = 200_000_000


def gn(mu: float, *, seed: int | None = None) -> Network:
    """Generate a Girvan–Newman benchmark: four groups of 32 nodes, with a mean degree of 16.

    Parameters
    ----------
    mu : float
        The mixing parameter μ: the expected share of a node's edges that leave its group, from 0
        to 1. Each edge is drawn independently.
    seed : int, optional
        A whole number, 0 or more, that fixes the network. By default a random one is drawn.

    Returns
    -------
    Network
        Undirected and unweighted, with the nodes "0" to "127" and their groups in the attribute
        "truth". Its `notes` give the seed, and the μ, group sizes and mean degree that came out.

    Raises
    ------
    InputError
        If `mu` or `seed` is out of range.

    Examples
    --------
    >>> import lpaf
    >>> network = lpaf.generators.gn(0.25, seed=1)
    >>> network.n_nodes, sorted(set(network.attributes["truth"]))
    (128, [0, 1, 2, 3])

    References
    ----------
    .. [1] M. Girvan and M. E. J. Newman, PNAS 99, 7821 (2002).
    """
    _check_mu(mu)
    groups = np.repeat(np.arange(_GN_GROUPS), _GN_SIZE)
    sources, targets = np.triu_indices(len(groups), 1)
    inside, outside = (1 - mu) / (_GN_SIZE - 1), mu / (len(groups) - _GN_SIZE)
    chance = _GN_DEGREE * np.where(groups[sources] == groups[targets], inside, outside)
    seed = checked_seed(seed)
    # NumPy promises that RandomState's stream never changes, unlike its newer generators'.
    drawn = np.random.RandomState(draw(seeded(seed), 2**32)).random_sample(len(chance)) < chance
    return _build_benchmark("GN", sources[drawn], targets[drawn], groups, mu, seed)


def lfr(
    n_nodes: int,
    mu: float,
    *,
    community_sizes: tuple[int, int] = (10, 50),
    mean_degree: int = 20,
    max_degree: int = 50,
    seed: int | None = None,
) -> Network:
    """Generate an LFR benchmark, whose degrees and group sizes follow power laws.

    The exponents are −2 for the degrees and −1 for the sizes. NetworKit builds the network, and may
    bend μ, the sizes and the mean degree to make them fit together.

    Parameters
    ----------
    n_nodes : int
        The number of nodes. It must exceed both the largest group size and `max_degree`.
    mu : float
        The mixing parameter μ: the share of a node's edges that leave its group, from 0 to 1.
    community_sizes : (int, int), default (10, 50)
        The fewest and the most nodes in a group, from 2. The LPAf paper also uses (20, 100).
    mean_degree : int, default 20
        The mean number of edges at a node.
    max_degree : int, default 50
        The most edges at a node; at least `mean_degree`.
    seed : int, optional
        A whole number, 0 or more, that fixes the network. By default a random one is drawn.

    Returns
    -------
    Network
        Undirected and unweighted, with the nodes "0", "1", … and their groups in the attribute
        "truth". Its `notes` give the seed, and the μ, group sizes and mean degree that came out.

    Raises
    ------
    InputError
        If no network has these parameters, or it would have over 100,000,000 edges. Also if the
        edges between groups cannot be placed, as happens with some seeds in tiny or dense networks.

    Examples
    --------
    >>> import lpaf
    >>> network = lpaf.generators.lfr(300, 0.1, seed=1)
    >>> lpaf.metrics.nmi(lpaf.detect(network, seed=1), network.attributes["truth"]) > 0.95
    True

    References
    ----------
    .. [1] A. Lancichinetti, S. Fortunato and F. Radicchi, Phys. Rev. E 78, 046110 (2008).
    """
    _check_mu(mu)
    if not (isinstance(community_sizes, Sequence) and len(community_sizes) == 2):
        raise InputError("community_sizes must be a pair: the smallest size and the largest.")
    _check_lfr(n_nodes, mu, *community_sizes, mean_degree, max_degree)
    seed = checked_seed(seed)
    n = int(n_nodes)
    sizes, degrees = tuple(map(int, community_sizes)), (int(mean_degree), int(max_degree))
    try:
        outcome = run_networkit(
            "lfr",
            n,
            float(mu),
            sizes,
            degrees,
            seed=int(draw(seeded(seed), 2**62)),
            seconds=_lfr_seconds(n, *degrees),
        )
    except TimeoutError:
        raise InputError(
            f"With seed {seed}, NetworKit finds no way to place the edges between the groups. "
            "Try another seed, more nodes or a lower maximum degree."
        ) from None
    if isinstance(outcome, str):
        raise InputError(f"No LFR network has these parameters. NetworKit says: {outcome}.")
    ends, groups = outcome[0], np.unique(outcome[1], return_inverse=True)[1]
    return _build_benchmark("LFR", ends[::2], ends[1::2], groups, mu, seed)


def _lfr_seconds(n: int, mean: int, most: int) -> float:
    """Return the processor time after which NetworKit is taken to be stuck.

    It swaps the ends of edges until those meant to join groups do so, and never gives up if no swap
    is possible, as when a hub has more such edges than there are nodes outside its group. That
    depends on the draw, so it cannot be refused beforehand. The first term is about ten times what
    the swaps take, each of which reads a node's edges. The second is for assigning nodes to groups.
    """
    return 1 + 1e-6 * (n * mean * (25 + most / 20) + n * n)


def _build_benchmark(
    kind: str, sources: Ints, targets: Ints, groups: Ints, mu: float, seed: int
) -> Network:
    """Build the network with its planted groups, and note the μ and sizes that it really has."""
    network = build_network(
        map(str, range(len(groups))),
        Edges(sources, targets, np.ones(len(sources))),
        directed=False,
        attributes={"truth": groups.tolist()},
    )
    note = (
        f"{kind} benchmark with {count(int(groups.max()) + 1, 'planted group')} and a real μ of "
        f"{metrics.mixing(network, groups):.3f} ({mu:g} asked, seed {seed})."
    )
    sizes, degree = np.bincount(groups), 2 * network.n_edges / network.n_nodes
    shape = (
        f"The groups have {sizes.min()} to {sizes.max()} nodes; the mean degree is {degree:.1f}."
    )
    return replace(network, notes=(note, shape))


def _check_mu(mu: object) -> None:
    if not (isinstance(mu, Real) and 0 <= float(mu) <= 1):
        raise InputError(f"μ is a share of edges, from 0 to 1, not {quoted(mu)}.")


def _check_lfr(n: int, mu: float, smallest: int, largest: int, mean: int, most: int) -> None:
    """Refuse impossible parameters, on some of which NetworKit would hang or crash."""
    if not all(isinstance(x, Integral) and x > 0 for x in (n, smallest, largest, mean, most)):
        raise InputError("The number of nodes, sizes and degrees must be whole numbers from 1.")
    if not 1 < smallest <= largest < n:
        raise InputError(
            f"Communities of {smallest} to {largest} nodes are impossible: sizes must rise from "
            f"at least 2 to less than the {count(n, 'node')}."
        )
    if not mean <= most < n:
        raise InputError(
            f"The maximum degree {most} must be at least the mean degree {mean}, and less than "
            f"the {count(n, 'node')}."
        )
    if (1 - mu) * mean >= largest:
        raise InputError(
            f"With μ {mu:g}, a node has {(1 - mu) * mean:g} neighbours in its community on "
            f"average, which do not fit into {count(largest, 'node')}."
        )
    if n * mean > _MAX_DEGREE_SUM:
        raise InputError(f"That would be over {_MAX_DEGREE_SUM // 2:,} edges, which is the limit.")
