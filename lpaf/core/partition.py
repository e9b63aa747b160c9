"""Converting each form that a partition may be given in to one array of labels."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from lpaf.core.network import Network
from lpaf.core.series import is_missing, is_pandas
from lpaf.support.arrays import FrozenDict, Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted


@dataclass(frozen=True, eq=False, repr=False)
class NetworkPartition:
    """A network with its nodes' communities, numbered from 0 without gaps. `Result` is one."""

    network: Network
    labels: Ints
    names: Mapping[int, str] = field(default=FrozenDict({}), kw_only=True)

    @property
    def markov_time(self) -> float:
        """The Markov time at which the partition was found."""
        return 1.0


Partition: TypeAlias = NetworkPartition | Mapping[Any, Any] | Iterable[Any]
"""A `Result`, a mapping from node to label, a list of sets, or one label per node."""


class Labelling(NamedTuple):
    """A partition as community numbers from 0, with the label that each number stands for."""

    labels: Ints
    """For each node, the position of its label in `names`."""
    names: Sequence[Hashable]
    """The labels in use: sorted if they can be, or else in order of first appearance."""


def markov_time_of(partition: Partition) -> float:
    """Return a result's Markov time, or 1 for any other form of partition."""
    return partition.markov_time if isinstance(partition, NetworkPartition) else 1.0


def names_of(partition: Partition) -> Mapping[int, str]:
    """Return the names given to a result's communities. Other forms of partition have none."""
    return partition.names if isinstance(partition, NetworkPartition) else {}


def labelling(nodes: Sequence[Hashable], partition: Partition) -> Labelling:
    """Number the partition's communities from 0, and return each node's number in node order."""
    if isinstance(partition, NetworkPartition) and partition.network.nodes is nodes:
        n_communities = int(partition.labels.max(initial=-1)) + 1
        return Labelling(partition.labels.astype(np.int32), range(n_communities))
    if (
        isinstance(partition, np.ndarray)
        and partition.dtype.kind in "iu"
        and partition.shape == (len(nodes),)
    ):
        names, labels = np.unique(partition, return_inverse=True)
        return Labelling(labels.astype(np.int32), names.tolist())
    return _number_labels(nodes, _in_node_order(nodes, _as_dict_or_list(partition)))


def partial_labels(nodes: Sequence[Hashable], partition: Partition) -> list[Any]:
    """Return the labels in node order as they are given, even if some are None or NaN.

    A mapping or a Series may lack nodes, which get None, and may have others.
    """
    given = _as_dict_or_list(partition)
    if isinstance(given, dict) and hasattr(partition, "items"):
        return [given.get(node) for node in nodes]
    return _in_node_order(nodes, given)


def aligned(first: Partition, second: Partition) -> tuple[Ints, Ints]:
    """Return the community numbers of two partitions in one node order, without a network."""
    results = [each for each in (first, second) if isinstance(each, NetworkPartition)]
    nodes: Sequence[Hashable]
    if results:
        nodes = results[0].network.nodes
    else:
        first, second = _as_dict_or_list(first), _as_dict_or_list(second)
        nodes = _common_nodes(first, second)
    return labelling(nodes, first).labels, labelling(nodes, second).labels


def _common_nodes(*partitions: dict[Hashable, Any] | list[Any]) -> Sequence[Hashable]:
    """Return the node order for comparing partitions: positions if one is a list, or else names."""
    lists = [each for each in partitions if isinstance(each, list)]
    if not lists:
        return list(partitions[0])
    positions = range(len(lists[0]))
    if any(isinstance(each, dict) and set(each) - set(positions) for each in partitions):
        raise InputError(
            "One partition names its nodes and the other only lists labels, so they cannot be "
            "matched. Name the nodes in both, as with dict(zip(network.nodes, labels))."
        )
    return positions


def _as_dict_or_list(partition: Any) -> dict[Hashable, Any] | list[Any]:
    """Return a dict from node to label if the partition names its nodes, or else its labels."""
    if isinstance(partition, NetworkPartition):
        return dict(zip(partition.network.nodes, partition.labels.tolist(), strict=True))
    if is_pandas(partition, "DataFrame"):
        raise _wrong_type(partition, " Pass one of its columns, indexed by node.")
    if is_pandas(partition, "Series") and not partition.index.is_unique:
        return _label_by_node(partition.items())
    if hasattr(partition, "items"):  # a mapping, or a pandas Series indexed by node
        return dict(partition.items())
    if isinstance(partition, str | bytes) or not isinstance(partition, Iterable):
        raise _wrong_type(partition)
    items: list[Any] = partition.tolist() if isinstance(partition, np.ndarray) else list(partition)
    if items and all(isinstance(item, Set | list | np.ndarray) for item in items):
        return _label_by_node((node, label) for label, group in enumerate(items) for node in group)
    if items and isinstance(partition, set | frozenset):
        raise _wrong_type(partition, " A set has no order, and may be just one community.")
    return items


def _wrong_type(partition: object, hint: str = "") -> TypeError:
    return TypeError(
        "A partition is a Result, a mapping from node to label, a list of sets or one label "
        f"per node, not {type(partition).__name__}.{hint}"
    )


def _label_by_node(pairs: Iterable[tuple[Hashable, Any]]) -> dict[Hashable, Any]:
    """Return the pairs of node and label as a dict, and refuse a node with two different labels."""
    label_of: dict[Hashable, Any] = {}
    for node, label in pairs:
        if node not in label_of or is_missing(label_of[node]):
            label_of[node] = label
        elif not is_missing(label) and label != label_of[node]:
            raise InputError(
                f"Node {quoted(node)} is in two of the partition's communities, "
                f"{quoted(label_of[node])} and {quoted(label)}."
            )
    return label_of


def _in_node_order(nodes: Sequence[Hashable], given: dict[Hashable, Any] | list[Any]) -> list[Any]:
    """Return the labels in node order, and refuse missing or unknown nodes."""
    if isinstance(given, list):
        if len(given) != len(nodes):
            raise InputError(
                f"The partition has {count(len(given), 'label')} for {count(len(nodes), 'node')}."
            )
        return given
    faults = []
    if missing := [node for node in nodes if node not in given]:
        faults.append(f"misses node {_first_and_rest(missing)}")
    if len(given) > len(nodes) - len(missing):
        known = set(nodes)
        unknown = [node for node in given if node not in known]
        faults.append(f"has the unknown node {_first_and_rest(unknown)}")
    if faults:
        raise InputError(f"The partition {', and '.join(faults)}.")
    return [given[node] for node in nodes]


def _first_and_rest(nodes: Sequence[Hashable]) -> str:
    """Name the first node and count the others, for an error message."""
    return quoted(nodes[0]) + (f" and {len(nodes) - 1:,} more" if len(nodes) > 1 else "")


def _number_labels(nodes: Sequence[Hashable], values: list[Any]) -> Labelling:
    """Number the distinct labels from 0, and refuse one that is None, NaN or not hashable."""
    try:
        names = list(dict.fromkeys(values))
    except TypeError:
        for node, value in zip(nodes, values, strict=True):
            if not isinstance(value, Hashable):
                raise InputError(
                    f"Node {quoted(node)} needs one label, but the partition gives it the "
                    f"{type(value).__name__} {quoted(value)}."
                ) from None
        raise
    for name in names:
        if is_missing(name):
            node = next(node for node, value in zip(nodes, values, strict=True) if value is name)
            raise InputError(f"The partition misses node {quoted(node)}: its label is {name}.")
    with suppress(TypeError):
        names = sorted(names)
    position = {name: i for i, name in enumerate(names)}
    return Labelling(np.array([position[value] for value in values], np.int32), names)
