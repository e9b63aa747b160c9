"""Community detection by label propagation with compression of flow (LPAf).

>>> import lpaf
>>> result = lpaf.detect(lpaf.load("karate"), seed=1)
>>> len(result.communities), round(result.codelength, 4)
(3, 4.3118)
"""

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
