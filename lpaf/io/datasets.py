"""The bundled networks."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lpaf.core.network import Network
from lpaf.drawing.page import evened_out, landscape
from lpaf.drawing.placement import positioned
from lpaf.io.reading import read
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted


class Dataset(NamedTuple):
    title: str
    n_nodes: int
    about: str
    credit: str


DATASETS = {
    "karate": Dataset("Karate club", 34, "Friendships in a karate club", "Zachary 1977"),
    "dolphins": Dataset("Dolphins", 62, "Dolphins often seen together", "Lusseau et al. 2003"),
    "lesmis": Dataset("Les Misérables", 77, "Characters who meet in the novel", "Knuth 1993"),
    "books": Dataset("Political books", 105, "Books bought together", "Krebs; labels by Newman"),
    "football": Dataset(
        "College football", 115, "Teams that played each other", "Girvan and Newman 2002"
    ),
    "celegans": Dataset(
        "C. elegans neurons",
        297,
        "A worm's nervous system",
        "White et al. 1986; Watts and Strogatz 1998",
    ),
    "blogs": Dataset("Political blogs", 1490, "Links between US blogs", "Adamic and Glance 2005"),
    "netsci": Dataset("Network scientists", 1589, "Co-authors in network science", "Newman 2006"),
    "power": Dataset(
        "Power grid", 4941, "Power lines of the western US", "Watts and Strogatz 1998"
    ),
    "condmat": Dataset("Condensed matter", 16726, "Co-authors in physics", "Newman 2001"),
}


@cache
def load(name: str) -> Network:
    """A bundled network: karate, dolphins, lesmis, books, football, celegans, blogs, netsci,
    power or condmat.

    Each has the attributes `x` and `y`, and `truth` where its groups are known.

    >>> load("karate")
    <Network: 34 nodes, 78 edges>
    """
    if name not in DATASETS:
        known = listed(DATASETS, "or")
        raise InputError(f"There is no bundled network {quoted(name)}; choose {known}.")
    network = read(file_of(name))
    points = np.column_stack([network.attributes[axis] for axis in "xy"])
    if name in ("blogs", "condmat"):  # their positions leave the giant component small, in a ring
        points = evened_out(points)
    return replace(positioned(network, landscape(points)), notes=())


def file_of(name: str) -> Path:
    """An installed package carries the files; a checkout keeps them beside it."""
    package = Path(__file__).parents[1]
    installed = package / "networks"
    folder = installed if installed.is_dir() else package.parent / "assets" / "networks"
    return folder / f"{name}.gml.gz"
