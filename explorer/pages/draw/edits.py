"""Changes to a drawing. Each returns a new one, so undoing is returning to the one before."""

from itertools import count, product
from string import ascii_uppercase

import numpy as np

from explorer.session.drawing import HEIGHT, WIDTH, Drawing, Edge, Node
from explorer.ui.canvas import flip_y
from lpaf import Network
from lpaf.core.network import edge_triples
from lpaf.drawing.page import PAGE
from lpaf.drawing.placement import place

MARGIN = 24
_SPACING = 90


def drawing_of(network: Network) -> Drawing:
    """Return the network as it lies on the other pages, spread over the sheet."""
    room = np.array([WIDTH, HEIGHT]) - 2 * MARGIN
    points = MARGIN + flip_y(place(network).points) / PAGE * room
    nodes = (Node(str(n), *_on_sheet(*xy)) for n, xy in zip(network.nodes, points, strict=True))
    return Drawing(tuple(nodes), tuple(Edge(*e) for e in edge_triples(network)), network.directed)


def with_node(drawing: Drawing, place: tuple[float, float] | None = None) -> Drawing:
    """Add a node, by default at a free place. Names are letters, so none looks like a count."""
    taken = {node.name for node in drawing.nodes}
    names = ("".join(word) for n in count(1) for word in product(ascii_uppercase, repeat=n))
    node = Node(next(x for x in names if x not in taken), *_on_sheet(*(place or _free(drawing))))
    return drawing._replace(nodes=(*drawing.nodes, node))


def without_node(drawing: Drawing, node: int) -> Drawing:
    edges = (
        Edge(u - (u > node), v - (v > node), weight)
        for u, v, weight in drawing.edges
        if node not in (u, v)
    )
    nodes = drawing.nodes[:node] + drawing.nodes[node + 1 :]
    return drawing._replace(nodes=nodes, edges=tuple(edges))


def moved(drawing: Drawing, node: int, x: float, y: float) -> Drawing:
    return _replacing(drawing, node, Node(drawing.nodes[node].name, *_on_sheet(x, y)))


def renamed(drawing: Drawing, node: int, name: str) -> Drawing:
    return _replacing(drawing, node, drawing.nodes[node]._replace(name=name))


def edge_between(drawing: Drawing, u: int, v: int) -> Edge | None:
    ends = _ends(drawing, u, v)
    return next((edge for edge in drawing.edges if edge[:2] == ends), None)


def with_edge(drawing: Drawing, u: int, v: int, weight: float = 1.0) -> Drawing:
    """Add an edge, or give the one that is there another weight."""
    others = without_edge(drawing, u, v).edges
    return drawing._replace(edges=tuple(sorted([*others, Edge(*_ends(drawing, u, v), weight)])))


def without_edge(drawing: Drawing, u: int, v: int) -> Drawing:
    ends = _ends(drawing, u, v)
    return drawing._replace(edges=tuple(edge for edge in drawing.edges if edge[:2] != ends))


def with_direction(drawing: Drawing, directed: bool) -> Drawing:
    """An edge becomes an arrow each way, and two opposite arrows one edge of the larger weight."""
    if directed == drawing.directed:
        return drawing
    weights: dict[tuple[int, int], float] = {}
    for u, v, weight in drawing.edges:
        for ends in [(u, v), (v, u)] if directed else [(min(u, v), max(u, v))]:
            weights[ends] = max(weight, weights.get(ends, 0))
    edges = sorted(Edge(*ends, weight) for ends, weight in weights.items())
    return Drawing(drawing.nodes, tuple(edges), directed)


def _ends(drawing: Drawing, u: int, v: int) -> tuple[int, int]:
    return (u, v) if drawing.directed or u <= v else (v, u)


def _replacing(drawing: Drawing, position: int, node: Node) -> Drawing:
    return drawing._replace(nodes=(*drawing.nodes[:position], node, *drawing.nodes[position + 1 :]))


def _on_sheet(x: float, y: float) -> tuple[int, int]:
    return round(min(max(x, MARGIN), WIDTH - MARGIN)), round(min(max(y, MARGIN), HEIGHT - MARGIN))


def _free(drawing: Drawing) -> tuple[float, float]:
    """Return the first roomy place on a spiral, on which three nodes are seldom in line."""
    turns = np.arange(400)
    spiral = (90 + 14 * np.sqrt(turns)) * np.exp(2.39996j * turns)
    places = WIDTH / 2 + spiral.real + 1j * (HEIGHT / 2 + spiral.imag * HEIGHT / WIDTH)
    nodes = np.array([node.x + 1j * node.y for node in drawing.nodes])
    room = np.abs(places[:, None] - nodes).min(axis=1, initial=_SPACING)
    best = places[room.argmax()]
    return best.real, best.imag
