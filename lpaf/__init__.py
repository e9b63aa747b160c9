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
    from lpaf.core.network import Network
    from lpaf.io.datasets import load
    from lpaf.io.reading import read, read_events, read_partition
    from lpaf.io.writing import write
    from lpaf.runs.detection import detect, steps
    from lpaf.runs.result import Result
    from lpaf.support.errors import InputError, Stop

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

_MODULES = {
    "InputError": "support.errors",
    "Network": "core.network",
    "Result": "runs.result",
    "Stop": "support.errors",
    "detect": "runs.detection",
    "load": "io.datasets",
    "read": "io.reading",
    "read_events": "io.reading",
    "read_partition": "io.reading",
    "steps": "runs.detection",
    "write": "io.writing",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Numba and SciPy take most of a second to import, so each part loads on first use."""
        if name not in __all__:
            raise AttributeError(f"module 'lpaf' has no attribute {name!r}")
        module = import_module(f"lpaf.{_MODULES.get(name, name)}")
        return globals().setdefault(name, getattr(module, name) if name in _MODULES else module)


def __dir__() -> list[str]:
    return __all__
