"""Listing, sorting and summing by community, and renumbering communities."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpaf.support.arrays import Floats, Ints
from lpaf.support.jit import hot_kernel, record_type
from lpaf.support.unsigned import unsigned

Members = NDArray[Any]
"""Each community's members as a doubly linked ring. Its head follows the n nodes, at n + label."""

_PLACE = record_type([("next", "u4"), ("previous", "u4")])


def members_of(labels: Ints) -> Members:
    members = np.empty(2 * len(labels), _PLACE)
    link_members(labels, members)
    return members


@hot_kernel
def link_members(labels: Ints, members: Members) -> None:
    """Link each community's members in ascending order."""
    for i in range(len(members)):
        members[i].next = members[i].previous = i
    for u in range(len(labels) - 1, -1, -1):
        transfer(members, u, unsigned(labels[u]))


@hot_kernel
def transfer(members: Members, u: int, label: int) -> None:
    """Take node u out of its ring, and make it the first of the label's."""
    place, head = members[u], len(members) // 2 + label
    members[place.previous].next, members[place.next].previous = place.next, place.previous
    place.previous, place.next = head, members[head].next
    members[place.next].previous = members[head].next = u


@hot_kernel
def first_member(members: Members, label: int) -> int:
    """Return the community's first member. A number of n or more ends a ring."""
    return unsigned(members[len(members) // 2 + label].next)


@hot_kernel
def is_alone(members: Members, u: int) -> bool:
    return bool(members[u].next == members[u].previous)


def by_label(labels: Ints) -> Ints:
    """Return the nodes sorted by label."""
    nodes = np.empty(len(labels), np.int32)
    _count_and_sort(labels, np.zeros(len(labels) + 1, np.int32), nodes)
    return nodes


@hot_kernel
def _count_and_sort(labels: Ints, starts: Ints, nodes: Ints) -> None:
    for u in range(len(labels)):
        starts[labels[u] + 1] += 1
    for label in range(len(labels)):
        starts[label + 1] += starts[label]
    for u in range(len(labels)):
        nodes[starts[labels[u]]] = u
        starts[labels[u]] += 1


def compact(labels: Ints) -> Ints:
    """Return the same partition with labels below the number of nodes."""
    member = np.empty(labels.max(initial=0) + 1, np.int32)
    member[labels] = np.arange(len(labels))
    return member[labels]


def sums_by(labels: Ints, values: Floats, n_labels: int) -> Floats:
    return np.bincount(labels, values, n_labels).astype(np.float64, copy=False)
