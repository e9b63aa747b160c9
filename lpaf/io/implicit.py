"""Reading a path or a DataFrame that was passed in place of a network.

Such a caller never looks at the network's notes, so doubtful guesses become warnings.
"""

from collections.abc import Hashable
from pathlib import Path
from typing import Any

from lpaf.core.network import Network
from lpaf.core.weights import is_named
from lpaf.io.datasets import DATASETS
from lpaf.io.parsing.options import Options
from lpaf.io.reading import Reading
from lpaf.support.errors import InputError, warn


def read_implicitly(source: Any, weight: Hashable | None) -> Network:
    """Return the network as `lpaf.read` guesses it, but with this choice of weights."""
    if isinstance(source, str) and source in DATASETS and not Path(source).is_file():
        raise InputError(
            f"There is no file {source!r}. For the bundled network, use lpaf.load({source!r})."
        )
    named = weight if is_named(weight) else None
    reading = Reading(Options(weight=named, ignore_weights=weight is None))
    network = reading.open(source)
    for doubt in reading.doubts:
        warn(doubt)
    return network
