"""The codebooks of a partition: each word's rate and length, and how they add up to L."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from explorer.animation.scene import Chip
from explorer.ui.fractions import edge_ends
from explorer.ui.rendering import fixed, render
from lpaf.core import mapequation
from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.support.arrays import Ints

_MAX_ROWS = 8
"""In a codebook with more words than this, words of the same rate share a row."""

Cells = tuple[int | None, str] | tuple[int | None, str, "Word"]
"""A codebook's label, and "rate", "share", "length", "use", "mean" or "cost"; or (None, "L").

With a word, it is only that word's cell of the column.
"""


class Word(NamedTuple):
    kind: str
    """One of "node", "exit" and, in the index codebook, "enter"."""
    of: int
    """The node's position, or the community's label."""
    rate: float
    """How often the word is written, per step of the walk."""
    share: float
    """The word's part of its codebook's use."""

    @property
    def length(self) -> float:
        return -math.log2(self.share)


class Codebook(NamedTuple):
    label: int | None
    """The community's label, or None for the index codebook."""
    words: list[Word]

    @property
    def use(self) -> float:
        """How often the codebook is used, per step of the walk."""
        return sum(word.rate for word in self.words)

    @property
    def mean(self) -> float:
        """The mean length of a word in bits, which is the entropy of the shares."""
        return sum(word.share * word.length for word in self.words)

    @property
    def cost(self) -> float:
        """The codebook's part of L, in bits per step."""
        return self.use * self.mean


def codebooks_of(network: Network, labels: Ints) -> list[Codebook]:
    """Return the index codebook, and then the module codebooks by label.

    A word that is never written is left out, and so is a module codebook without words.
    """
    flow = flow_of(network)
    present, compact = np.unique(labels, return_inverse=True)
    communities, visits = mapequation.tally(flow, compact), flow.nodes["flow"].tolist()

    def border(kind: str, k: int) -> list[tuple[str, int, float]]:
        # In a directed network, rounding can leave a trace of flow on a border that has none.
        rate = float(communities[kind][k])
        return [(kind, int(present[k]), rate)] if rate > mapequation.TOLERANCE else []

    books = [_codebook(None, [word for k in range(len(present)) for word in border("enter", k)])]
    for k, label in enumerate(present.tolist()):
        members = np.flatnonzero(compact == k).tolist()
        if words := [("node", u, visits[u]) for u in members if visits[u] > 0] + border("exit", k):
            books.append(_codebook(label, words))
    return books


def _codebook(label: int | None, words: Sequence[tuple[str, int, float]]) -> Codebook:
    use = sum(rate for *_, rate in words)
    return Codebook(label, [Word(kind, of, rate, rate / use) for kind, of, rate in words])


def codebooks_html(
    network: Network, labels: Ints, chips: Mapping[int, Chip], unknown: Collection[Cells] = ()
) -> Markup:
    """Return the codebooks as tables, to go in a card that has the stylesheet ui/codebooks.

    The cells in `unknown` show a question mark, for a student who has yet to work them out.
    """
    ends = edge_ends(network)

    def ratio(rate: float, whole: float = 1) -> str:
        if ends:
            return f"{round(rate * ends)}/{round(whole * ends)}"
        return fixed(rate / whole) if rate / whole >= 0.00005 else f"{rate / whole:.0e}"

    books = codebooks_of(network, labels)
    return Markup(
        render(
            "ui/codebooks",
            books=books,
            codelength=sum(book.cost for book in books),
            n_unvisited=int((flow_of(network).nodes["flow"] <= 0).sum()),
            names=network.nodes,
            chips=chips,
            unknown=unknown,
            ratio=ratio,
            rows=_rows,
        )
    )


def _rows(book: Codebook) -> list[list[Word]]:
    if len(book.words) <= _MAX_ROWS:
        return [[word] for word in book.words]

    def place(word: Word) -> tuple[bool, float]:
        return word.kind == "exit", round(word.length, 9)

    return [list(alike) for _, alike in groupby(sorted(book.words, key=place), place)]
