"""Leaving out weak edges, self-loops, small components or chosen nodes."""

import math
import re
from collections.abc import Hashable, Iterable
from dataclasses import asdict, dataclass, replace
from itertools import compress, filterfalse
from numbers import Real
from typing import Any

import numpy as np

from lpaf.core.network import Edges, Network, edges_of, largest_component, no_such_node, only_nodes
from lpaf.core.provenance import provenance_of, with_filter
from lpaf.support.arrays import Bools, Floats, FrozenDict, read_only
from lpaf.support.errors import InputError, natural_number
from lpaf.support.messages import count, quoted

_MIN_SHARE_STILL_LINKED = 0.9
_KEPT_LOOPS = re.compile(r"Kept [\d,]+ self-loops?\.")
"""A reader's note, which a filter can make untrue."""


@dataclass(frozen=True, kw_only=True)
class Filter:
    """The arguments of `Network.filter`."""

    min_weight: float | None = None
    strongest: int | None = None
    self_loops: bool = True
    largest_component: bool = False

    def __post_init__(self) -> None:
        least: object = self.min_weight
        if least is not None and not (isinstance(least, Real) and 0 <= float(least) < math.inf):
            raise InputError(f"The least weight must be a number from 0, not {quoted(least)}.")
        if self.strongest is not None and natural_number(self.strongest, "strongest") == 0:
            raise InputError("Each node must keep at least its 1 strongest edge, not 0.")

    def arguments(self) -> dict[str, Any]:
        """Return those that are not at their default, as plain Python values."""
        types = {"min_weight": float, "strongest": int}
        usual = asdict(Filter())
        return {k: types.get(k, bool)(v) for k, v in asdict(self).items() if v != usual[k]}


def filtered(network: Network, chosen: Filter) -> Network:
    """Return what the filter leaves of the network, with a note for each thing that went."""
    if not chosen.arguments():
        return replace(network)
    rest = network
    if not chosen.self_loops:
        sources, targets, _ = edges_of(rest)
        rest = _only_edges(rest, sources != targets, "Left out {}.", "self-loop")
        rest = replace(rest, notes=tuple(filterfalse(_KEPT_LOOPS.fullmatch, rest.notes)))
    if chosen.min_weight is not None:
        note = f"Left out {{}} with a weight below {chosen.min_weight:.12g}."
        rest = _only_edges(rest, edges_of(rest).weights >= chosen.min_weight, note)
    if chosen.strongest is not None:
        kept = count(int(chosen.strongest), "strongest edge")
        note = f"Kept each node's {kept} and any of equal weight, and left out {{}}."
        rest = _only_edges(rest, _is_among_strongest(rest, int(chosen.strongest)), note)
    if chosen.largest_component:
        rest = largest_component(rest)
    elif stranded := int(_is_linked(network).sum() - _is_linked(rest).sum()):
        rest = _noted(rest, f"That leaves {count(stranded, 'node')} without a neighbour.")
    original = replace(network, _unfiltered=None) if network._unfiltered else network
    return with_filter(rest, chosen.arguments(), original)


def subnetwork(network: Network, nodes: Iterable[Hashable]) -> Network:
    if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
        raise TypeError(f"Expected a collection of nodes, not {type(nodes).__name__}.")
    position = {node: i for i, node in enumerate(network.nodes)}
    is_kept = np.zeros(network.n_nodes, np.bool_)
    for node in nodes:
        if node not in position:
            raise no_such_node(network, node)
        is_kept[position[node]] = True
    rest = only_nodes(network, is_kept)
    gone = count(network.n_nodes - rest.n_nodes, "node")
    gone += f" and {count(network.n_edges - rest.n_edges, 'edge')}"
    rest = _noted(rest, f"Kept {count(rest.n_nodes, 'chosen node')}, and left out {gone}.")
    return with_filter(rest, {"nodes": list(map(str, rest.nodes))})


def filter_of(network: Network) -> Filter:
    """Return the arguments of the `filter` that made this network, or else the defaults."""
    return Filter(**provenance_of(network).filters[-1]) if network._unfiltered else Filter()


def before_filter(network: Network) -> Network:
    return network._unfiltered or network


def unfiltered(network: Network) -> tuple[Network, Filter]:
    """Undo the last `filter`, keeping any attributes added since. Also return its arguments."""
    if (original := network._unfiltered) is None:
        return network, Filter()
    kept = set(network.nodes)
    places = list(compress(range(original.n_nodes), map(kept.__contains__, original.nodes)))
    columns = {}
    for name, values in network.attributes.items():
        column = list(original.attributes.get(name, [None] * original.n_nodes))
        for place, value in zip(places, values, strict=True):
            column[place] = value
        columns[name] = tuple(column)
    provenance = provenance_of(network)._replace(filters=provenance_of(original).filters)
    changes: dict[str, Any] = {"_provenance": provenance, "_pinned": network._pinned}
    return replace(original, attributes=FrozenDict(columns), **changes), filter_of(network)


def without_weak_edges(network: Network, chosen: Filter) -> Filter:
    """Return the filter, tightened so that it drops the weak edges of what it has left.

    The threshold is Otsu's, which best splits the weights in two classes. If that would strand
    many nodes, each node keeps its k strongest edges instead, where k is at most √n, the number of
    edges per node, and half of any earlier k.
    """
    rest = filtered(network, Filter(self_loops=False))
    chosen = replace(chosen, self_loops=chosen.self_loops and rest.n_edges == network.n_edges)
    if (threshold := _otsu_threshold(edges_of(rest).weights)) is None:
        return chosen
    strong = filtered(rest, Filter(min_weight=threshold))
    if _is_linked(strong).sum() >= _MIN_SHARE_STILL_LINKED * _is_linked(rest).sum():
        return replace(chosen, min_weight=threshold)
    k = min(math.isqrt(rest.n_nodes), (chosen.strongest or rest.n_nodes) // 2)
    return replace(chosen, strongest=max(min(k, rest.n_edges // rest.n_nodes), 1))


def _otsu_threshold(weights: Floats) -> float | None:
    """Return a round number between the two classes, or None if all weights are equal."""
    values, sizes = np.unique(weights, return_counts=True)
    if len(values) < 2:
        return None
    below, mass = sizes.cumsum(), (values / values[-1] * sizes).cumsum()
    above = below[-1] - below[:-1]
    distance = (mass[-1] - mass[:-1]) / above - mass[:-1] / below[:-1]
    cut = int((distance**2 * below[:-1] * above).argmax())
    low, high = values[cut : cut + 2].tolist()
    rounded = (float(f"{low / 2 + high / 2:.{digits}g}") for digits in range(1, 18))
    return next((each for each in rounded if low < each <= high), float(high))


def _is_among_strongest(network: Network, k: int) -> Bools:
    """Return which edges weigh at least as much as the kth heaviest of either end."""
    sources, targets, weights = edges_of(network)
    is_link = sources != targets
    ends = np.append(sources[is_link], targets[is_link])
    at_ends = np.tile(weights[is_link], 2)
    degrees = np.bincount(ends, minlength=network.n_nodes)
    k = min(k, len(ends) + 1)
    has_k = degrees >= k
    heaviest_first, starts = at_ends[np.lexsort((-at_ends, ends))], degrees.cumsum() - degrees
    least = np.zeros(network.n_nodes)
    least[has_k] = heaviest_first[starts[has_k] + k - 1]
    is_kept: Bools = ~is_link | (weights >= np.minimum(least[sources], least[targets]))
    return is_kept


def _is_linked(network: Network) -> Bools:
    sources, targets, _ = edges_of(network)
    is_linked = np.zeros(network.n_nodes, np.bool_)
    is_linked[sources[sources != targets]] = is_linked[targets[sources != targets]] = True
    return is_linked


def _only_edges(network: Network, is_kept: Bools, note: str, noun: str = "edge") -> Network:
    edges = Edges(*(read_only(column[is_kept]) for column in edges_of(network)))  # type: ignore[arg-type]
    return _noted(replace(network, _edges=edges), note.format(count(int((~is_kept).sum()), noun)))


def _noted(network: Network, note: str) -> Network:
    return replace(network, notes=(*network.notes, note))
