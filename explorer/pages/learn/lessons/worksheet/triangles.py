"""Lesson 0's network, two triangles joined by an edge, and the partitions of it that it uses."""

from typing import NamedTuple

import numpy as np

from explorer.animation.scene import Chip
from explorer.ui.codebooks import Codebook, codebooks_of
from explorer.ui.fractions import edge_ends
from lpaf.core.flow import flow_of
from lpaf.core.network import Edges, build_network
from lpaf.drawing.palette import STRONG
from lpaf.engine.breakdown import break_down
from lpaf.support.arrays import Ints

# The nodes have names, since numbers would be taken for counts.
NAMES = ("Eva", "Ida", "Kim", "Max", "Tom", "Zoe")
EVA, IDA, KIM, MAX, TOM, ZOE = range(len(NAMES))
_LINKS = ((EVA, IDA), (EVA, KIM), (IDA, KIM), (KIM, MAX), (MAX, TOM), (MAX, ZOE), (TOM, ZOE))
NETWORK = build_network(
    NAMES,
    Edges(np.array(_LINKS)[:, 0], np.array(_LINKS)[:, 1], np.ones(len(_LINKS))),
    directed=False,
)
ENDS = edge_ends(NETWORK) or 0
EVERYONE = range(NETWORK.n_nodes)
POINTS = {
    EVA: (52, 48),
    IDA: (52, 182),
    KIM: (165, 115),
    MAX: (305, 115),
    TOM: (418, 48),
    ZOE: (418, 182),
}

A, B, C = range(3)
CHIPS = {k: Chip.plain(letter, STRONG[k]) for k, letter in enumerate("ABC")}


class CodedPartition(NamedTuple):
    """A partition of the triangles, with its codebooks and its L."""

    labels: Ints
    index_book: Codebook
    modules: list[Codebook]
    codelength: float


def coded(*label_list: int) -> CodedPartition:
    labels = np.array(label_list)
    index, *modules = codebooks_of(NETWORK, labels)
    return CodedPartition(labels, index, modules, break_down(flow_of(NETWORK), labels).codelength)
