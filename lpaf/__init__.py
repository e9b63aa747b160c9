"""Community detection by label propagation with compression of flow (LPAf).

>>> import lpaf
>>> result = lpaf.detect(lpaf.load("karate"), seed=1)
>>> len(result.communities), round(result.codelength, 4)
(3, 4.3118)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lpaf import analysis, events, experiments, generators, metrics
    from lpaf.datasets import load
    from lpaf.detection import detect, steps
    from lpaf.errors import InputError, Stop
    from lpaf.network import Network
    from lpaf.reading import read, read_events, read_partition
    from lpaf.result import Result
    from lpaf.writing import write

__all__ = [
    "InputError",
    "Network",
    "Result",
    "Stop",
    "analysis",
    "detect",
    "events",
    "experiments",
    "generators",
    "load",
    "metrics",
    "read",
    "read_events",
    "read_partition",
    "steps",
    "write",
]

_HOMES = {
    "InputError": "errors",
    "Network": "network",
    "Result": "result",
    "Stop": "errors",
    "detect": "detection",
    "load": "datasets",
    "read": "reading",
    "read_events": "reading",
    "read_partition": "reading",
    "steps": "detection",
    "write": "writing",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Numba and SciPy take most of a second to import, so each part loads on first use."""
        if name not in __all__:
            raise AttributeError(f"module 'lpaf' has no attribute {name!r}")
        module = import_module(f"lpaf.{_HOMES.get(name, name)}")
        return globals().setdefault(name, getattr(module, name) if name in _HOMES else module)


def __dir__() -> list[str]:
    return __all__
