"""FineTune (Chen, Kuzmin and Szymanski 2014): split and merge communities while Qds rises.

Qds is the modularity density. Directions and self-loops are ignored, and the weights are scaled to
sum to 1.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from lpaf.core.network import Network, plain_links
from lpaf.methods.fiedler import fiedler_order
from lpaf.support.arrays import Floats, Ints
from lpaf.support.errors import InputError
from lpaf.support.jit import kernel

MAX_NODES, MAX_EDGES = 5000, 60_000
_MIN_GAIN = 1e-12


class _Links(NamedTuple):
    indptr: Ints
    neighbours: Ints
    weights: Floats


def check(network: Network) -> None:
    if network.n_nodes > MAX_NODES or network.n_edges > MAX_EDGES:
        raise InputError(
            f"FineTune is too slow here: its limit is {MAX_NODES:,} nodes and {MAX_EDGES:,} edges."
        )


def find(network: Network) -> Ints:
    matrix = plain_links(network)
    matrix.data /= matrix.data.max()
    matrix.data /= matrix.data.sum()
    linked = np.flatnonzero(np.diff(matrix.indptr))
    labels = -1 - np.arange(network.n_nodes)  # a node without links stays alone
    labels[linked] = _FineTune(matrix[linked][:, linked]).run()
    return labels


class _FineTune:
    def __init__(self, matrix: sparse.csr_array) -> None:
        self.matrix = matrix
        indptr, neighbours = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)
        self.links = _Links(indptr, neighbours, matrix.data)
        self.labels = np.zeros(matrix.shape[0], np.int64)
        self.orders: dict[bytes, Ints] = {}

    def run(self) -> Ints:
        """Split and merge until nothing changes.

        This terminates, since each change is scored on the current partition and raises Qds.
        """
        while self.split() + self.merge():
            pass
        return self.labels

    def split(self) -> int:
        labels, splits = self.labels, 0
        sizes = np.bincount(labels, minlength=len(labels))
        known, self.orders = self.orders, {}
        for label in np.flatnonzero(sizes > 1):
            members = np.flatnonzero(labels == label)
            order = known.get(members.tobytes())
            if order is None:
                order = members[fiedler_order(self.matrix[members][:, members])]
            self.orders[members.tobytes()] = order
            scores = _cut_scores(self.links, labels, sizes, order)
            cut = int((scores > scores.max() - _MIN_GAIN).argmax())
            if cut:
                new = sizes.argmin()
                labels[order[:cut]] = new
                sizes[new], sizes[label] = cut, len(order) - cut
                splits += 1
        return splits

    def merge(self) -> int:
        labels = self.labels = np.unique(self.labels, return_inverse=True)[1].astype(np.int64)
        cells, sizes = self.matrix.tocoo(), np.bincount(labels).astype(np.float64)
        ends, shape = (labels[cells.row], labels[cells.col]), (len(sizes), len(sizes))
        weights = sparse.coo_array((cells.data, ends), shape).toarray()
        arcs = sparse.coo_array((np.ones(cells.nnz), ends), shape).toarray()
        pairs = np.argwhere(np.triu(arcs, 1))
        gains = _merge_gains(weights, arcs, sizes, pairs)
        merged: set[int] = set()
        for i in np.argsort(-gains.round(12), kind="stable")[: (gains > _MIN_GAIN).sum()]:
            a, b = pairs[i].tolist()
            if merged & {a, b} or _merge_gains(weights, arcs, sizes, pairs[[i]])[0] <= _MIN_GAIN:
                continue
            merged |= {a, b}
            labels[labels == b] = a
            sizes[a] += sizes[b]
            for table in (weights, arcs, weights.T, arcs.T):
                table[a] += table[b]
                table[b] = 0
        return len(merged)


@kernel
def _internal_term(weight: float, arcs: float, volume: float, size: float) -> float:
    """Return the term of Qds that depends on this community alone."""
    density = arcs / (size * (size - 1)) if size > 1 else 0.0
    return weight * density - (volume * density) ** 2


@kernel
def _cut_scores(links: _Links, labels: Ints, sizes: Ints, order: Ints) -> Floats:
    """Return Qds, up to a constant, after splitting off the first 0, 1, … nodes of `order`."""
    size, own = len(order), labels[order[0]]
    rank = np.empty(len(labels), np.int64)
    rank[order] = np.arange(size)
    scores = np.zeros(size + 1)
    for backwards in (False, True):  # grow the first part, then the second from the other end
        weight_to, arcs_to = np.zeros(len(labels)), np.zeros(len(labels))
        weight = arcs = volume = outer = 0.0
        for count in range(1, size + 1):
            u = order[size - count if backwards else count - 1]
            for k in range(links.indptr[u], links.indptr[u + 1]):
                v, w = links.neighbours[k], links.weights[k]
                other = labels[v]
                volume += w
                if other == own and (rank[v] > rank[u]) == backwards:
                    weight, arcs = weight + 2 * w, arcs + 2
                    weight_to[own] -= w
                    arcs_to[own] -= 1
                    continue
                weight_to[other] += w
                arcs_to[other] += 1
                if other != own:
                    outer += (weight_to[other] + w * (arcs_to[other] - 1)) / sizes[other]
            between = weight_to[own] * arcs_to[own] / max(size - count, 1)
            score = (
                _internal_term(weight, arcs, volume, float(count)) - (2 * outer + between) / count
            )
            scores[size - count if backwards else count] += score
    return scores[:size]


@kernel
def _merge_gains(weights: Floats, arcs: Floats, sizes: Floats, pairs: Ints) -> Floats:
    """Return the change in Qds from merging each pair, given the totals between communities."""
    gains = np.empty(len(pairs))
    for i in range(len(pairs)):
        a, b = pairs[i, 0], pairs[i, 1]
        size = sizes[a] + sizes[b]
        gain = 2 * weights[a, b] * arcs[a, b] / (sizes[a] * sizes[b])
        volume_a = volume_b = 0.0
        for c in range(len(sizes)):
            volume_a += weights[a, c]
            volume_b += weights[b, c]
            if c != a and c != b:
                apart = (
                    weights[a, c] * arcs[a, c] / sizes[a] + weights[b, c] * arcs[b, c] / sizes[b]
                )
                joint = (weights[a, c] + weights[b, c]) * (arcs[a, c] + arcs[b, c]) / size
                gain += 2 * (apart - joint) / sizes[c]
        weight = weights[a, a] + weights[b, b] + 2 * weights[a, b]
        gain += _internal_term(
            weight, arcs[a, a] + arcs[b, b] + 2 * arcs[a, b], volume_a + volume_b, size
        )
        gain -= _internal_term(weights[a, a], arcs[a, a], volume_a, sizes[a])
        gains[i] = gain - _internal_term(weights[b, b], arcs[b, b], volume_b, sizes[b])
    return gains
