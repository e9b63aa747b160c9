"""A picture of a few nodes, in which edge ends are dots and exits are arrows, to be counted."""

import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

from explorer.animation.scene import Chip
from lpaf.core.network import Network, edge_triples
from lpaf.support.arrays import Ints

Point = tuple[float, float]


class End(NamedTuple):
    """An edge end, as its node's point and the edge's direction from there in degrees."""

    point: Point
    angle: float
    is_lit: bool
    is_lit_exit: bool


class Picture(NamedTuple):
    nodes: list[tuple[str, Point, Chip | None]]
    edges: list[tuple[Point, Point]]
    ends: list[End]
    communities: list[tuple[Chip, list[Point]]]


def picture_of(
    network: Network,
    points: Mapping[int, Point],
    labels: Ints,
    chips: Mapping[int, Chip],
    visits: Collection[int],
    exits: Collection[int],
) -> Picture:
    """Draw the communities in `chips`, with their edges and their neighbours.

    The ends at the nodes in `visits` are lit, and so are the exits of the labels in `exits`.
    """
    label_of = labels.tolist()
    edges = [(u, v) for u, v, _ in edge_triples(network) if {label_of[u], label_of[v]} & {*chips}]
    ends = []
    for u, v in [*edges, *(edge[::-1] for edge in edges)]:
        if label_of[u] in chips:
            (x, y), (to_x, to_y) = points[u], points[v]
            angle = round(math.degrees(math.atan2(to_y - y, to_x - x)), 1)
            leaves = label_of[u] in exits and label_of[u] != label_of[v]
            ends.append(End(points[u], angle, u in visits, leaves))
    members = {label: [p for u, p in points.items() if label_of[u] == label] for label in chips}
    return Picture(
        [(str(network.nodes[u]), point, chips.get(label_of[u])) for u, point in points.items()],
        [(points[u], points[v]) for u, v in edges],
        ends,
        [(chips[label], inside) for label, inside in members.items() if inside],
    )


def points_around(network: Network, left: int, right: int) -> dict[int, Point]:
    """Place two nodes side by side, their shared neighbours below, and the others outside."""
    pairs = [(u, v) for u, v, _ in edge_triples(network)]
    of_left, of_right = (
        {u + v - node for u, v in pairs if node in (u, v)} - {left, right} for node in (left, right)
    )
    points: dict[int, Point] = {left: (165, 80), right: (305, 80)}
    for x, top, nodes in (
        (35, 0, of_left - of_right),
        (235, 170, of_left & of_right),
        (435, 0, of_right - of_left),
    ):
        for k, node in enumerate(sorted(nodes), 1):
            points[node] = (x, top + (230 - top) * k / (len(nodes) + 1))
    return points
