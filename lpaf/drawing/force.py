"""A repeatable force layout of one connected component.

Pivot MDS (Brandes and Pich 2006) gives the overall shape. The spring-electrical model of
Fruchterman and Reingold (1991) then draws the communities together. Edges come out about 1 long,
and heavier ones shorter.
"""

import numpy as np
import scipy
from scipy import sparse

from lpaf.support.arrays import Floats, Ints

_PIVOTS = 30
_MAX_FOR_EXACT_REPULSION = 400
_GRAVITY = 0.25
"""The strength of a pull to the centre, without which chains and leaves take most of the page."""
_MAX_STIFFNESS = 20

Points = np.typing.NDArray[np.complex128]


def force_layout(links: sparse.csr_array, most_rounds: int = 300) -> Floats:
    """Return positions for the nodes of a symmetric matrix of positive weights."""
    n = links.shape[0]
    if n <= 3:
        return np.array([[0, 0], [1, 0], [0.5, 0.87]])[:n]
    upper = sparse.triu(links, 1).tocoo()
    u, v, springs = upper.row, upper.col, stiffness(upper.data)
    points = _pivot_mds(links)
    points *= np.sqrt(n) / max(np.ptp(points, axis=0).max(), 1e-9)
    # Nodes with the same distances to all pivots start at one point, so add some jitter.
    points += np.random.default_rng(0).uniform(-0.3, 0.3, points.shape)
    z = points[:, 0] + 1j * points[:, 1]
    repulsion = _exact_repulsion if n <= _MAX_FOR_EXACT_REPULSION else _MeshRepulsion(n)
    rounds = int(np.clip(2e6 / (n + len(u)), 30, min(most_rounds, 15 * n)))
    for step in np.geomspace(0.1 * np.sqrt(n), 0.02, rounds):
        span = z[v] - z[u]
        pull = span * np.abs(span) * springs
        force = repulsion(z) + sum_at(u, pull, n) - sum_at(v, pull, n) - _GRAVITY * (z - z.mean())
        z += force * (step / np.maximum(np.abs(force), 2 * step))
    z /= np.median(np.abs(z[v] - z[u]))
    return np.column_stack([z.real, z.imag])


def stiffness(weights: Floats) -> Floats:
    """Return each weight relative to a typical one, within bounds so that no edge collapses."""
    logs = np.log(np.minimum(weights, np.finfo(float).max))
    bound = np.log(_MAX_STIFFNESS)
    relative: Floats = np.exp(np.clip(logs - logs.sum() / max(len(logs), 1), -bound, bound))
    return relative


def _pivot_mds(links: sparse.csr_array) -> Floats:
    """Apply classical scaling to the distances from a few pivot nodes that lie far apart."""
    columns = []
    nearest = np.full(links.shape[0], np.inf)
    for _ in range(min(_PIVOTS, links.shape[0])):
        distances = sparse.csgraph.dijkstra(links, indices=int(nearest.argmax()), unweighted=True)
        nearest = np.minimum(nearest, distances)
        columns.append(distances**2)
    centred = np.column_stack(columns)
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = np.linalg.eigh(centred.T @ centred)[1][:, :-3:-1]
    points: Floats = centred @ (axes * np.where(axes[0] < 0, -1, 1))
    return points


def sum_at(index: Ints, values: Points, n: int) -> Points:
    return np.bincount(index, values.real, n) + 1j * np.bincount(index, values.imag, n)


def _push(offsets: Points) -> Points:
    """Return the force away from the other point, with a strength of one over the distance."""
    return offsets / (offsets.real**2 + offsets.imag**2 + 1e-9)


def _exact_repulsion(z: Points) -> Points:
    total: Points = _push(z[:, None] - z).sum(axis=1)
    return total


class _MeshRepulsion:
    """Repulsion in near-linear time: bin the nodes on a grid and convolve that with the force."""

    def __init__(self, n: int) -> None:
        self.side = 96 if n < 5000 else 160
        offsets = np.fft.fftfreq(2 * self.side, 1 / (2 * self.side))
        self.spectrum = scipy.fft.fft2(_push(offsets[:, None] + 1j * offsets).astype(np.complex64))

    def __call__(self, z: Points) -> Points:
        side = self.side
        cell = max(np.ptp(z.real), np.ptp(z.imag)) / (side - 2)
        x, i = np.modf((z.real - z.real.min()) / cell)
        y, j = np.modf((z.imag - z.imag.min()) / cell)
        corners = (i * side + j).astype(np.intp) + np.array([[0], [1], [side], [side + 1]])
        shares = np.array([(1 - x) * (1 - y), (1 - x) * y, x * (1 - y), x * y])
        mass = np.bincount(corners.ravel(), shares.ravel(), side * side).reshape(side, side)
        padded = scipy.fft.fft2(mass.astype(np.float32), self.spectrum.shape)
        field = scipy.fft.ifft2(padded * self.spectrum)[:side, :side].ravel()
        total: Points = (field[corners] * shares).sum(axis=0) / cell
        return total
