"""A network that a visitor has drawn, and the key under which all of it fits into an address.

A key is "drawn-", the format's version, "-", and JSON that is packed with zlib and URL-safe Base64.
The JSON is [directed, [[name, x, y], …], [[source, target, weight], …]]. Sources and targets are
positions in the list of nodes, and a weight of 1 is left out.
"""

import base64
import json
import zlib
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from explorer.session.sources import Source
from lpaf import InputError, Network
from lpaf.core.network import Edges, build_network
from lpaf.support.messages import ILLEGAL_IN_XML, quoted

DRAWN_PREFIX = "drawn-"
WIDTH, HEIGHT = 800, 560
"""The size of the sheet. As on a screen, y points down."""
MAX_NODES, MAX_EDGES, MAX_NAME_LENGTH = 64, 1000, 80
MAX_KEY_LENGTH = 6000
"""Many servers and proxies refuse an address of over 8,000 characters."""
_VERSION = "1"
_MAX_UNPACKED_BYTES = 100_000


class Node(NamedTuple):
    name: str
    x: int
    y: int


class Edge(NamedTuple):
    source: int
    target: int
    weight: float = 1.0


class Drawing(NamedTuple):
    nodes: tuple[Node, ...] = ()
    edges: tuple[Edge, ...] = ()
    """If undirected, an edge's source is never after its target."""
    directed: bool = False


def key_of(drawing: Drawing) -> str:
    """Return the drawing's key, or raise `InputError` if it is too large for one."""
    _check(drawing)
    edges = [edge[:2] if edge.weight == 1 else edge for edge in drawing.edges]
    text = json.dumps([drawing.directed, drawing.nodes, edges], separators=(",", ":"))
    packed = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    key = f"{DRAWN_PREFIX}{_VERSION}-{packed}"
    if len(key) > MAX_KEY_LENGTH:
        raise InputError(
            f"This drawing would take {len(key):,} characters of its link, "
            f"and the limit is {MAX_KEY_LENGTH:,}."
        )
    return key


def drawing_from(key: str) -> Drawing:
    about = "The drawing in this address"
    if len(key) > MAX_KEY_LENGTH:
        raise InputError(
            f"{about} is too large: it has {len(key):,} characters, "
            f"and the limit is {MAX_KEY_LENGTH:,}."
        )
    version, _, packed = key.removeprefix(DRAWN_PREFIX).partition("-")
    if version != _VERSION and version.isdecimal() and packed:
        raise InputError(f"{about} has format {quoted(version)}, which needs a newer explorer.")
    try:
        if version != _VERSION:
            raise ValueError(version)
        drawing = _unpacked(packed)
    except (ValueError, TypeError, OverflowError, RecursionError, zlib.error) as error:
        raise InputError(f"{about} is damaged; was the link cut short?") from error
    try:
        _check(drawing)
    except InputError as error:
        raise InputError(f"{about} cannot be used. {error}") from error
    return drawing


@lru_cache(maxsize=64)
def drawn_source(key: str) -> Source:
    """Everyone who follows one link gets the same network, so a class shares its runs."""
    network = network_of(drawing_from(key))
    return Source(key, "Your drawing", network.n_nodes, "Your drawing", lambda: network)


def network_of(drawing: Drawing) -> Network:
    sources, targets, weights = np.array(drawing.edges, float).reshape(-1, 3).T
    return build_network(
        (node.name for node in drawing.nodes),
        Edges(sources.astype(np.int32), targets.astype(np.int32), weights),
        directed=drawing.directed,
        attributes={
            "x": [node.x for node in drawing.nodes],
            "y": [HEIGHT - node.y for node in drawing.nodes],
        },
    )


def _unpacked(packed: str) -> Drawing:
    unpacker = zlib.decompressobj()
    text = unpacker.decompress(base64.urlsafe_b64decode(packed + "=="), _MAX_UNPACKED_BYTES)
    # Only at the end does zlib compare its checksum.
    if not unpacker.eof:
        raise ValueError("The data do not end.")
    directed, nodes, edges = json.loads(text)
    return Drawing(
        tuple(Node(_of(str, name), _of(int, x), _of(int, y)) for name, x, y in nodes),
        tuple(Edge(_of(int, u), _of(int, v), *map(float, weight)) for u, v, *weight in edges),
        _of(bool, directed),
    )


def _of(kind: type, value: Any) -> Any:
    if type(value) is not kind:
        raise TypeError(kind)
    return value


def _check(drawing: Drawing) -> None:
    nodes, edges, directed = drawing
    for what, number, most in (("nodes", len(nodes), MAX_NODES), ("edges", len(edges), MAX_EDGES)):
        if number > most:
            raise InputError(f"A drawing holds up to {most:,} {what}, not {number:,}.")
    names = [node.name for node in nodes]
    for name, x, y in nodes:
        if not 0 < len(name) <= MAX_NAME_LENGTH or ILLEGAL_IN_XML.search(name):
            raise InputError(
                f"A name in a drawing has 1 to {MAX_NAME_LENGTH} printable characters, "
                f"unlike {quoted(name)}."
            )
        if names.count(name) > 1:
            raise InputError(f"Two nodes cannot both have the name {quoted(name)}.")
        if not (0 <= x <= WIDTH and 0 <= y <= HEIGHT):
            raise InputError(f"Node {quoted(name)} lies off the sheet.")
    pairs: set[tuple[int, int]] = set()
    for number, (u, v, weight) in enumerate(edges, 1):
        has_ends = min(u, v) >= 0 and max(u, v) < len(nodes) and (directed or u <= v)
        if not has_ends or (u, v) in pairs:
            raise InputError(f"Edge {number} lacks a node, or repeats another edge.")
        if not 0 <= weight < float("inf"):
            raise InputError(f"Edge {number} has weight {weight}, which is negative or not finite.")
        pairs.add((u, v))
