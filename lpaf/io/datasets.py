"""The bundled networks."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lpaf.core.network import Network
from lpaf.core.provenance import with_provenance
from lpaf.drawing.page import evened_out, landscape
from lpaf.drawing.placement import positioned
from lpaf.io.reading import read
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted


class Dataset(NamedTuple):
    """What the app says about a bundled network without loading it."""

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


def load(name: str) -> Network:
    """Load one of the bundled networks, which come from Mark Newman's collection.

    Parameters
    ----------
    name : str
        ========  ======  ======  ===============================================================
        name      nodes   edges   network and credit
        ========  ======  ======  ===============================================================
        karate        34      78  a karate club (Zachary 1977)
        dolphins      62     159  dolphins often seen together (Lusseau et al. 2003)
        lesmis        77     254  characters of Les Misérables; weighted (Knuth 1993)
        books        105     441  political books bought together (Krebs; labels by Newman)
        football     115     613  college football games (Girvan and Newman 2002)
        celegans     297   2,345  a worm's neurons; weighted and directed (White et al. 1986;
                                  Watts and Strogatz 1998)
        blogs      1,490  16,715  US political blogs (Adamic and Glance 2005)
        netsci     1,589   2,742  co-authors in network science (Newman 2006)
        power      4,941   6,594  the western US power grid (Watts and Strogatz 1998)
        condmat   16,726  47,594  co-authors in condensed matter physics (Newman 2001)
        ========  ======  ======  ===============================================================

    Returns
    -------
    Network
        Its node names are text, and its positions are in the attributes "x" and "y". Karate,
        dolphins, books, football and blogs have their known groups in "truth".

    Raises
    ------
    InputError
        If no bundled network has this name. For a file or a DataFrame, use `lpaf.read`.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> karate
    <Network: 34 nodes, 78 edges>
    >>> sorted(karate.attributes)
    ['truth', 'x', 'y']
    """
    if isinstance(name, str) and name in DATASETS:
        return _load(name)
    problem = (
        f"There is no bundled network {quoted(name)}"
        if isinstance(name, str)
        else f"Expected the name of a bundled network, not {type(name).__name__}"
    )
    known = listed(DATASETS, "or")
    raise InputError(f"{problem}; choose {known}. For a file or a DataFrame, use lpaf.read.")


@cache
def _load(name: str) -> Network:
    network = with_provenance(read(file_of(name)), name=name)
    points = np.column_stack([network.attributes[axis] for axis in "xy"])
    if name in ("blogs", "condmat"):  # as stored, a ring of small components dwarfs the giant one
        points = evened_out(points)
    return replace(positioned(network, landscape(points)), notes=())


# Earlier releases cached `load` itself, so programs may call these on it.
vars(load).update(
    cache_clear=_load.cache_clear,
    cache_info=_load.cache_info,
    cache_parameters=_load.cache_parameters,
)


def file_of(name: str) -> Path:
    """Return the path of a bundled network: in the installed package, or else in the checkout."""
    package = Path(__file__).parents[1]
    installed = package / "networks"
    folder = installed if installed.is_dir() else package.parent / "assets" / "networks"
    return folder / f"{name}.gml.gz"
