"""The exceptions that cross the library's boundary."""

import operator
from typing import Any

from lpaf.support.messages import quoted


class InputError(ValueError):
    """A network, partition or argument cannot be used. The message says why, and where."""


class MissingExtra(InputError, ImportError):
    """An optional package is not installed. The message says how to get it."""


class Stop(Exception):
    """Raise this in a hook to end the run with the partition as of the current event."""


def natural_number(value: Any, what: str) -> int:
    if not hasattr(value, "__index__") or value < 0:
        raise InputError(f"{what} must be a whole number, 0 or more, not {quoted(value)}.")
    return operator.index(value)
