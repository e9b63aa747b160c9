"""Drawings to start from, each of which makes a point about the map equation."""

from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

import numpy as np

from explorer.pages.draw.edits import with_edge, with_node
from explorer.session.drawing import HEIGHT, WIDTH, Drawing


class Preset(NamedTuple):
    title: str
    point: str
    """What to notice, and what to try. It is about the preset, before any edit."""
    drawing: Drawing


def _drawn(
    places: Iterable[complex], edges: Iterable[tuple[int, int]], directed: bool = False
) -> Drawing:
    """Return a drawing with nodes at these places, which count from the middle of the sheet."""
    drawing = Drawing(directed=directed)
    for place in places:
        drawing = with_node(drawing, (WIDTH / 2 + place.real, HEIGHT / 2 + place.imag))
    for u, v in edges:
        drawing = with_edge(drawing, u, v)
    return drawing


def _circle(n: int, radius: float, turned_by: float = 0) -> list[complex]:
    """Return places on a circle, clockwise from the top."""
    return list(-1j * radius * np.exp(2j * np.pi * (np.arange(n) + turned_by) / n))


def _ring_of_triangles(n: int) -> Drawing:
    corners = zip(_circle(n, 185, -0.25), _circle(n, 245), _circle(n, 185, 0.25), strict=True)
    inside = [pair for k in range(n) for pair in combinations(range(3 * k, 3 * k + 3), 2)]
    between = [(3 * k + 2, 3 * (k + 1) % (3 * n)) for k in range(n)]
    places = (1.4 * place.real + 1j * place.imag for corner in corners for place in corner)
    return _drawn(places, inside + between)


def _grid(n: int) -> Drawing:
    places = (92 * complex(k % n - (n - 1) / 2, k // n - (n - 1) / 2) for k in range(n * n))
    across = [(k, k + 1) for k in range(n * n) if (k + 1) % n]
    return _drawn(places, across + [(k, k + n) for k in range(n * (n - 1))])


PRESETS = {
    "triangles": Preset(
        "Two triangles",
        "Only one edge crosses, so a codebook for each triangle pays. "
        "Link the other corners too, or make that edge heavier: when does it stop paying?",
        _drawn(
            (-260 - 110j, -260 + 110j, -90, 90, 260 - 110j, 260 + 110j),
            [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)],
        ),
    ),
    "ring": Preset(
        "Ring of cliques",
        "L is shorter with each triangle on its own than with pairs of them. Modularity prefers "
        "the pairs, which is its resolution limit: see Louvain on Compare.",
        _ring_of_triangles(10),
    ),
    "star": Preset(
        "Star",
        "Every edge has an end at the hub, so the walker never stays in a part without it, "
        "and no split pays. Link the leaves among themselves until one does.",
        _drawn([0j, *_circle(8, 220)], [(0, k) for k in range(1, 9)]),
    ),
    "grid": Preset(
        "Grid",
        "A grid has no groups, yet cutting it into patches shortens L, since a walker is slow to "
        "get far. Try other seeds: borders that move with the seed mean nothing.",
        _grid(6),
    ),
    "cycle": Preset(
        "Directed cycle",
        "No node is special, yet cutting the cycle into stretches shortens L, since the walker "
        "takes several steps in each. Add an arrow back, to make a loop that can hold it.",
        _drawn(_circle(12, 230), [(k, (k + 1) % 12) for k in range(12)], directed=True),
    ),
}
