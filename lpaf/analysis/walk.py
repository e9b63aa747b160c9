"""A random walk encoded in Huffman codes, whose length per step has L as its lower bound."""

import heapq
import random
from bisect import bisect
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lpaf.core import mapequation
from lpaf.core.flow import flow_of
from lpaf.core.network import Network, adjacency_of, largest_component
from lpaf.support.arrays import Floats, Ints
from lpaf.support.errors import InputError


def huffman(rates: Sequence[float]) -> list[str]:
    """Return a shortest prefix-free code for these rates, with an empty word for a rate of 0.

    >>> huffman([0.5, 0.25, 0, 0.25])
    ['0', '10', '', '11']
    """
    codes = [""] * len(rates)
    # Rounding makes near-equal rates tie, so that their order decides on every machine.
    heap = [(round(rate, 13), [i]) for i, rate in enumerate(rates) if rate > 0]
    heapq.heapify(heap)
    while len(heap) > 1:
        pair = heapq.heappop(heap), heapq.heappop(heap)
        for bit, (_, members) in zip("01", pair, strict=True):
            for i in members:
                codes[i] = bit + codes[i]
        heapq.heappush(heap, (round(pair[0][0] + pair[1][0], 13), pair[0][1] + pair[1][1]))
    return codes


def random_walk(network: Network, steps: int, seed: int) -> Ints:
    """Return the node positions along a random walk that starts at the node with most flow.

    The network must be undirected and connected, since only then do the visits of a walk that
    never teleports approach the nodes' flows.
    """
    if network.directed or not network.n_edges or largest_component(network) is not network:
        raise InputError("A walker needs an undirected network that is all in one piece.")
    matrix, rng = adjacency_of(network), random.Random(seed)
    rows = np.split(np.arange(matrix.nnz), matrix.indptr[1:-1])
    exits = [(matrix.indices[row].tolist(), matrix.data[row].cumsum().tolist()) for row in rows]
    path = [int(flow_of(network).nodes["flow"].argmax())]
    for _ in range(steps):
        targets, bounds = exits[path[-1]]
        path.append(targets[bisect(bounds, rng.random() * bounds[-1], hi=len(bounds) - 1)])
    return np.array(path)


class Codebooks(NamedTuple):
    """The index codebook, and each community's codebook for its nodes and for leaving it."""

    labels: Ints
    nodes: list[str]
    exits: list[str]
    entries: list[str]
    expected_bits: float
    """The mean number of bits per step of a long walk."""

    def words(self, source: int, target: int) -> tuple[str, str, str]:
        """Return a step's exit, entry and node words. Exit and entry are empty if it stays."""
        a, b = self.labels[source], self.labels[target]
        leave, enter = (self.exits[a], self.entries[b]) if a != b else ("", "")
        return leave, enter, self.nodes[target]

    def running_bits(self, path: Ints) -> Floats:
        """Return the mean number of bits per step so far, after each step of the path."""
        nodes, exits, entries = (np.array([len(word) for word in book]) for book in self[1:4])
        a, b = self.labels[path[:-1]], self.labels[path[1:]]
        bits = nodes[path[1:]] + (a != b) * (exits[a] + entries[b])
        running: Floats = bits.cumsum() / np.arange(1, len(path))
        return running


def codebooks(network: Network, labels: Ints) -> Codebooks:
    """Build the Huffman codebooks of a partition from the walk's rates."""
    flow = flow_of(network)
    communities = mapequation.tally(flow, labels)
    visits = flow.nodes["flow"]
    nodes, exits = [""] * len(labels), [""] * len(labels)
    for label in np.unique(labels).tolist():
        members = np.flatnonzero(labels == label).tolist()
        *words, exits[label] = huffman([*visits[members], communities["exit"][label]])
        for node, word in zip(members, words, strict=True):
            nodes[node] = word
    entries = huffman(communities["enter"].tolist())
    uses = ((visits, nodes), (communities["exit"], exits), (communities["enter"], entries))
    expected = sum(float(rates @ [len(word) for word in book]) for rates, book in uses)
    return Codebooks(labels, nodes, exits, entries, expected)
