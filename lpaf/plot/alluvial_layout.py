"""Where the blocks and ribbons of an alluvial diagram go, as shares of the total from the top."""

from collections.abc import Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.support.arrays import Floats, Ints

OTHERS, NO_GROUP = -2, -1
"""In place of a community's number: the small communities together, and the nodes in none."""

_FEWEST_BLOCKS, _MAX_BLOCKS = 12, 40
_MIN_SHARE = 0.003
"""A smaller community would be less than a pixel high."""
_WIDEST_GAP, _ALL_GAPS = 0.04, 0.14
_SWEEPS = 4


class Blocks(NamedTuple):
    """One column's blocks, from the top down."""

    communities: Ints
    nodes: Ints
    shares: Floats
    tops: Floats


class Ribbons(NamedTuple):
    """The ribbons between two columns. Each joins the blocks at positions `left` and `right`."""

    left: Ints
    right: Ints
    nodes: Ints
    shares: Floats
    left_tops: Floats
    right_tops: Floats


def arrange(columns: Sequence[Ints], shares: Floats) -> tuple[list[Blocks], list[Ribbons]]:
    """Lay out columns of labels, given each node's share of the total."""
    gathered = _gathered(columns, shares)
    communities, members = zip(*(_by_size(each, shares) for each in gathered), strict=True)
    tables = [_crosstab(*pair, shares) for pair in pairwise(members)]
    orders = _untangled(communities, tables)
    places = [np.argsort(order)[each] for order, each in zip(orders, members, strict=True)]
    blocks = [
        _stacked(numbers[order], place, shares)
        for numbers, order, place in zip(communities, orders, places, strict=True)
    ]
    return blocks, [
        _joined(blocks[k : k + 2], places[k : k + 2], shares) for k in range(len(tables))
    ]


def _crosstab(rows: Ints, columns: Ints, weights: Floats | float) -> Floats:
    table = np.zeros((rows.max() + 1, columns.max() + 1))
    np.add.at(table, (rows, columns), weights)
    return table


def _gathered(columns: Sequence[Ints], shares: Floats) -> list[Ints]:
    """Relabel each column's small communities as `OTHERS`."""
    large = [_is_in_large(labels, shares) for labels in columns]
    gathered = []
    for k, labels in enumerate(columns):
        # A community just below the limit stays if it makes up most of a block beside it. It would
        # otherwise seem that this block dissolves.
        kept = {NO_GROUP, *labels[large[k]].tolist()}
        for j in {k - 1, k + 1} & set(range(len(columns))):
            for block in np.unique(columns[j][large[j]]):
                inside = columns[j] == block
                parts = np.bincount(labels[inside] + 1, shares[inside])
                if parts.max() > 0.5 * parts.sum():
                    kept.add(int(parts.argmax()) - 1)
        is_small = ~np.isin(labels, list(kept))
        is_several = len(np.unique(labels[is_small])) > 1
        gathered.append(np.where(is_small & is_several, OTHERS, labels))
    return gathered


def _is_in_large(labels: Ints, shares: Floats) -> NDArray[np.bool_]:
    sizes = np.bincount(labels[labels >= 0], shares[labels >= 0])
    n_large = np.clip((sizes >= _MIN_SHARE).sum(), _FEWEST_BLOCKS, _MAX_BLOCKS)
    return np.isin(labels, np.argsort(-sizes.round(12), kind="stable")[:n_large])


def _by_size(labels: Ints, shares: Floats) -> tuple[Ints, Ints]:
    """Return the labels by falling size with the grey blocks last, and each node's position."""
    used, members = np.unique(labels, return_inverse=True)
    sizes = np.bincount(members, shares).round(12)
    order = np.lexsort((-sizes, used == OTHERS, used == NO_GROUP))
    return used[order], np.argsort(order)[members]


def _untangled(communities: Sequence[Ints], tables: list[Floats]) -> list[Ints]:
    """Order the blocks by the barycentre heuristic of Sugiyama, Tagawa and Toda (1981).

    Sweeps go right and left in turn, and the order with the least weight of crossings wins.
    """
    orders: list[Ints] = [np.arange(len(each)) for each in communities]
    rightwards = [(k + 1, k, table.T) for k, table in enumerate(tables)]
    leftwards = [(k, k + 1, table) for k, table in enumerate(tables)][::-1]
    tried = [orders.copy()]
    # Ribbons to the grey blocks can hide which communities belong together, so the first sweeps
    # all but ignore them.
    for grey_weight, _, sweep in product((1e-6, 1), range(_SWEEPS), (rightwards, leftwards)):
        for k, fixed, table in sweep:
            weights = (table * np.where(communities[fixed] < 0, grey_weight, 1))[:, orders[fixed]]
            centres = weights @ np.arange(weights.shape[1]) / weights.sum(axis=1).clip(1e-300)
            centres[communities[k] < 0] = np.inf
            orders[k] = np.argsort(centres.round(9), kind="stable")
        tried.append(orders.copy())

    def crossings(orders: list[Ints]) -> float:
        pairs = zip(tables, pairwise(orders), strict=True)
        return round(sum(_crossings(table[np.ix_(*pair)]) for table, pair in pairs), 12)

    return min(tried, key=crossings)


def _crossings(table: Floats) -> float:
    """Sum the products of the widths of all pairs of ribbons that cross."""
    above_and_right = table.cumsum(axis=0)[:, ::-1].cumsum(axis=1)[:, ::-1]
    return float((table[1:, :-1] * above_and_right[:-1, 1:]).sum())


def _stacked(communities: Ints, places: Ints, shares: Floats) -> Blocks:
    heights, n_gaps = np.bincount(places, shares).astype(float), len(communities) - 1
    gap = min(_WIDEST_GAP, _ALL_GAPS / max(n_gaps, 1))
    tops = heights.cumsum() - heights + gap * (np.arange(n_gaps + 1) - n_gaps / 2)
    return Blocks(communities, np.bincount(places), heights, tops)


def _joined(blocks: list[Blocks], places: list[Ints], shares: Floats) -> Ribbons:
    """Stack a block's ribbons in the order of their other ends, so that they do not cross."""
    counts, table = (_crosstab(places[0], places[1], weights) for weights in (1, shares))
    left, right = np.nonzero(counts)
    return Ribbons(
        left,
        right,
        counts[left, right].astype(np.int64),
        table[left, right],
        blocks[0].tops[left] + (table.cumsum(axis=1) - table)[left, right],
        blocks[1].tops[right] + (table.cumsum(axis=0) - table)[left, right],
    )
