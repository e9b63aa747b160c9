"""Community detection by label propagation with compression of flow (LPAf).

LPAf looks for the partition of a network that gives the shortest description of a random walk on
it. That length is the map equation L, in bits per step.

load, read
    Get a `Network`: a bundled one, or one from a file or a DataFrame.
detect, steps
    Find its communities, as a `Result` or event by event.
write, read_result, read_partition, read_events
    Save a result, and read it back.
cite
    Get a sentence for a methods section, with its references.
metrics
    Score a partition, or the agreement between two.
analysis
    Examine communities, nodes, known groups and the effect of the seed.
positions
    Lay out a result's nodes, for networkx or any other tool that draws.
plot
    Figures of a result, which `write` saves as PDF, SVG or PNG.
events
    The events that a hook and `steps` give.
generators
    Benchmark networks with planted groups.
experiments
    The experiments of the LPAf paper.

Wherever a network is taken, it may be a networkx graph, a DataFrame of edges or a square one, a
square NumPy array or SciPy sparse matrix, or a file's path (see `Network`).
Wherever a partition is taken, it may be any of these:

- a `Result`;
- a mapping from node to label, or a pandas Series indexed by node;
- a list of sets of nodes, in which an empty set is skipped and gets no number;
- a sequence with one label for each node, in the order of `Network.nodes`.

It must put each node in exactly one community. Bad input raises `InputError`, and a doubtful guess
about it issues an `InputWarning`.

Examples
--------
>>> import lpaf
>>> result = lpaf.detect(lpaf.load("karate"), seed=1)
>>> len(result.communities), round(result.codelength, 4)
(3, 4.3118)

References
----------
.. [1] J. Han, W. Li, Z. Su, L. Zhao and W. Deng, "Community detection by label propagation with
   compression of flow", Eur. Phys. J. B (2016), doi:10.1140/epjb/e2016-70264-6.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lpaf.support import source_reader as _source_reader

if TYPE_CHECKING:
    from lpaf import analysis, events, experiments, generators, metrics
    from lpaf import plot as plot
    from lpaf.core.network import Network
    from lpaf.drawing.positions import positions
    from lpaf.io.citing import cite
    from lpaf.io.datasets import load
    from lpaf.io.reading import read, read_events, read_partition
    from lpaf.io.results import read_result
    from lpaf.io.writing import write
    from lpaf.runs.detection import detect, steps
    from lpaf.runs.result import Result
    from lpaf.support.errors import InputError, InputWarning, Stop

__all__ = [
    "InputError",
    "InputWarning",
    "Network",
    "Result",
    "Stop",
    "analysis",
    "cite",
    "detect",
    "events",
    "experiments",
    "generators",
    "load",
    "metrics",
    "positions",
    "read",
    "read_events",
    "read_partition",
    "read_result",
    "steps",
    "write",
]

_MODULES = {
    "InputError": "support.errors",
    "InputWarning": "support.errors",
    "Network": "core.network",
    "Result": "runs.result",
    "Stop": "support.errors",
    "cite": "io.citing",
    "detect": "runs.detection",
    "load": "io.datasets",
    "positions": "drawing.positions",
    "read": "io.reading",
    "read_events": "io.reading",
    "read_partition": "io.reading",
    "read_result": "io.results",
    "steps": "runs.detection",
    "write": "io.writing",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Import a public name on first use, since Numba and SciPy take most of a second."""
        if name not in __dir__():
            raise AttributeError(f"module 'lpaf' has no attribute {name!r}")
        module = import_module(f"lpaf.{_MODULES.get(name, name)}")
        return globals().setdefault(name, getattr(module, name) if name in _MODULES else module)


def __dir__() -> list[str]:
    # `from lpaf import *` leaves `plot` out, since it loads HoloViews.
    return [*__all__, "plot"]


def _read_source(source: Any, weight: Any) -> Any:
    return import_module("lpaf.io.implicit").read_implicitly(source, weight)


_source_reader.read_source = _read_source
