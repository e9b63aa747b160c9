"""Reading a path or a DataFrame that was passed in place of a network."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any

from lpaf.core.network import Network
from lpaf.io.datasets import DATASETS
from lpaf.io.reading import read
from lpaf.support.errors import InputError


def read_implicitly(source: Any, weight: Hashable | None) -> Network:
    """Return the network as `lpaf.read` guesses it, but with this choice of weights."""
    if isinstance(source, str) and source in DATASETS and not Path(source).is_file():
        raise InputError(
            f"There is no file {source!r}. For the bundled network, use lpaf.load({source!r})."
        )
    return read(source, weight=weight)
