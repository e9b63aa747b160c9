"""Partitions in any form as the columns of an alluvial diagram, with matching colours."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from lpaf.analysis.groups import attribute_named
from lpaf.analysis.matching import match
from lpaf.core.network import Network
from lpaf.core.partition import Partition, labelling, partial_labels
from lpaf.core.series import is_missing
from lpaf.drawing.palette import matched_colours, result_colours
from lpaf.plot.alluvial_layout import NO_GROUP
from lpaf.runs.result import Result
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted


class Column(NamedTuple):
    title: str
    labels: Ints
    """Each node's community, numbered from 0, or `NO_GROUP`."""
    colours: Sequence[str]
    """One for each community."""
    names: Sequence[Hashable] | None = None
    """What the communities are called, if not by their numbers."""


def columns_of(network: Network, partitions: Mapping[Any, str | Partition]) -> list[Column]:
    """Colour the first result as the app does, and each other column to match the one beside it."""
    given = list(partitions.values())
    labels, names = zip(*(_numbered(network, *each) for each in partitions.items()), strict=True)
    first = next((k for k, each in enumerate(given) if isinstance(each, Result)), 0)
    if isinstance(result := given[first], Result):
        colours = {first: result_colours(result)}
    else:
        colours = {first: _colours(network, labels[first], {}, [])}
    for k in [*range(first + 1, len(given)), *reversed(range(first))]:
        beside = k - 1 if k > first else k + 1
        partners = _partners(labels[beside], labels[k])
        colours[k] = _colours(network, labels[k], partners, colours[beside])
    return [
        Column(str(title), labels[k], colours[k], names[k]) for k, title in enumerate(partitions)
    ]


def community_names(result: Result) -> list[Hashable]:
    """Return each community's name, or its number if it has none."""
    return [result.names.get(k, k) for k in range(result.labels.max(initial=-1) + 1)]


def _numbered(
    network: Network, title: object, partition: str | Partition
) -> tuple[Ints, Sequence[Hashable]]:
    if isinstance(partition, Result):
        return labelling(network.nodes, partition).labels, community_names(partition)
    if not isinstance(partition, str):
        values = partial_labels(network.nodes, partition)
    else:
        values = list(attribute_named(network, partition))
    groups = {
        i: value if isinstance(value, Hashable) else str(value)
        for i, value in enumerate(values)
        if not is_missing(value)
    }
    if not groups:
        raise InputError(f"No node of the network has a group in {quoted(title)}.")
    members, labels = list(groups), np.full(network.n_nodes, NO_GROUP)
    labels[members], names = labelling(members, groups)
    return labels, names


def _partners(first: Ints, second: Ints) -> dict[int, int]:
    """Match the second's communities to the first's, by the nodes that have a group in both."""
    in_both = (first != NO_GROUP) & (second != NO_GROUP)
    if not in_both.any():
        return {}
    first, second = first[in_both], second[in_both]
    pairs = match(sparse.eye_array(len(first)), first, second).partners
    others, own = np.unique(first).tolist(), np.unique(second).tolist()
    return {own[k]: others[partner] for k, partner in pairs.items()}


def _colours(
    network: Network, labels: Ints, partners: dict[int, int], beside: Sequence[str]
) -> list[str]:
    n_groups = int(labels.max()) + 1
    complete = np.where(labels == NO_GROUP, n_groups, labels)
    return matched_colours(network, complete, partners, beside)[:n_groups]
