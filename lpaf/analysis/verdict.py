"""What to tell a user whose partition is no shorter than one community, and why that is."""

from typing import NamedTuple

import numpy as np

from lpaf import metrics
from lpaf.core.flow import flow_of
from lpaf.core.network import Network, cached_per_network, edges_of
from lpaf.methods.registry import is_imported, method_named
from lpaf.runs.result import Result, origin_of

_DENSE_SHARE, _DENSE_NEIGHBOURS = 0.25, 4
"""A dense network links this share of its pairs, and its nodes average this many neighbours."""
_LEAST_MODULARITY = 0.1
"""Below this, a partition from elsewhere is long because it fits badly, however dense the rest."""


class Verdict(NamedTuple):
    text: str = ""
    """Plain sentences that hold for the result's method, or "" if the partition saves bits."""
    has_weak_edges: bool = False
    """Whether the remedy is to drop the weak edges of a dense network."""
    needs_shorter_time: bool = False
    """Whether the remedy is a shorter Markov time, which the result's method can take."""


class _Links(NamedTuple):
    """How the nodes that have a neighbour are linked. Self-loops do not count."""

    share: float
    is_dense: bool
    has_equal_weights: bool
    is_uniform: bool
    """Whether every node has the same edge to every other."""


def verdict(result: Result) -> Verdict:
    """Say why the partition saves no bits, and what may help. This runs no search.

    >>> import lpaf, numpy as np
    >>> verdict(lpaf.detect(np.ones((6, 6)) - np.eye(6), seed=1)).text
    'No structure was found: every pair of nodes is linked equally.'
    """
    network, time = result.network, result.markov_time
    has_neighbour = np.diff(flow_of(network).indptr) > 0
    if not has_neighbour.any():
        return Verdict("No edge joins two nodes, so there are no communities to find.")
    is_one = not np.ptp(result.labels[has_neighbour])
    if not is_one and result.codelength < metrics.codelength(network, result.labels * 0) - 1e-9:
        return Verdict()
    links, method = _links(network), method_named(result.method)
    if links.is_uniform:
        opening = "No structure was found" if is_one else "These groups are arbitrary"
        apart = "" if has_neighbour.all() else "apart from those without a neighbour, "
        return Verdict(f"{opening}: {apart}every pair of nodes is linked equally.")
    if time > 1:
        text = f"At Markov time {time:g}, {method.title} found nothing shorter than one community."
        return Verdict(text, needs_shorter_time=True)
    is_dense = links.is_dense and not (
        is_imported(result.method) and metrics.modularity(network, result) < _LEAST_MODULARITY
    )
    dense = f"the network is dense ({100 * links.share:.0f}\N{NO-BREAK SPACE}% of pairs are linked)"
    can_rescale = method.takes_markov_time
    explain = _why_one if is_one else _why_longer
    return Verdict(
        explain(result, dense if is_dense else ""),
        has_weak_edges=is_dense and not links.has_equal_weights,
        needs_shorter_time=is_one and is_dense and links.has_equal_weights and can_rescale,
    )


def _why_one(result: Result, dense: str) -> str:
    """Explain a single community. Only a full search for a short L speaks for the map equation."""
    method, (run, stopped_after) = method_named(result.method), origin_of(result)
    if is_imported(result.method):
        return "This partition puts all linked nodes in one community."
    if method.counts_votes:
        why = f", as is common when {dense}" if dense else ""
        return f"One label has swallowed everything{why}. There may still be groups."
    also = f", and {dense}" if dense else ""
    if not method.takes_markov_time:
        return f"{method.title} found no split that raises its score{also}."
    if run.has_initial or stopped_after is not None:
        return f"This run of {method.title} ended in one community{also}. Another may find groups."
    if dense:
        return f"The map equation prefers one community here because {dense}."
    return f"{method.title} found no groups that shorten the description."


def _why_longer(result: Result, dense: str) -> str:
    if dense:
        return f"The map equation prefers one community to these groups because {dense}."
    method = method_named(result.method)
    is_other_aim = not (method.takes_markov_time or is_imported(result.method))
    aim = f", which is not what {method.title} aims at" * is_other_aim
    return f"These groups do not shorten the description{aim}."


@cached_per_network
def _links(network: Network) -> _Links:
    neighbours = np.diff(flow_of(network).indptr)
    n_linked = int(np.count_nonzero(neighbours))
    mean = float(neighbours.sum() / n_linked)
    share = mean / (n_linked - 1)
    sources, targets, weights = edges_of(network)
    weights = weights[(sources != targets) & (weights > 0)]
    are_equal = bool(np.ptp(weights) <= 1e-9 * weights.max())
    n_pairs = n_linked * (n_linked - 1) // (1 if network.directed else 2)
    is_dense = share >= _DENSE_SHARE and mean >= _DENSE_NEIGHBOURS
    return _Links(share, is_dense, are_equal, are_equal and share == 1 and len(weights) == n_pairs)
