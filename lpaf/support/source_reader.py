"""How `core/` gets a path or a DataFrame read, without importing the readers that build on it."""

from collections.abc import Callable, Hashable
from typing import Any

read_source: Callable[[Any, Hashable | None], Any]
"""Takes a source and the name of its weights, and returns a network. `lpaf/__init__.py` sets it."""
