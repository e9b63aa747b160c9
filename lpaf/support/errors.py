"""The exceptions and warnings that cross the library's boundary."""

import inspect
import operator
import warnings
from contextlib import suppress
from typing import Any

from lpaf.support.messages import quoted


class InputError(ValueError):
    """A network, partition, file or argument cannot be used.

    The message says why, and where. This is a `ValueError`. An argument of the wrong type
    altogether, such as a number in place of a network, raises `TypeError` instead.

    Examples
    --------
    >>> import lpaf
    >>> try:
    ...     lpaf.metrics.codelength(lpaf.load("karate"), [0, 1])
    ... except lpaf.InputError as error:
    ...     print(error)
    The partition has 2 labels for 34 nodes.
    """


class InputWarning(UserWarning):
    """A guess about the input is doubtful, and may have changed the result.

    The message says what was assumed, and how to choose for yourself. This is a `UserWarning`, so
    ``warnings.simplefilter("error", lpaf.InputWarning)`` turns such guesses into errors.

    Examples
    --------
    >>> import warnings, lpaf, networkx as nx
    >>> graph = nx.Graph([("Ada", "Bo", {"scenes": 3})])
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     result = lpaf.detect(graph)
    >>> print(str(caught[0].message).partition(". ")[0])
    The edges have no 'weight', so the network is unweighted, but they have numbers in 'scenes'
    """


class MissingExtra(InputError, ImportError):
    """An optional package is not installed. The message says how to get it."""


class Stop(Exception):
    """Raise this in a hook to end the run with the partition as of the current event.

    `lpaf.detect` catches it and returns that partition. In the app, it pauses playback instead.

    Examples
    --------
    >>> import lpaf
    >>> def stop_below_five_bits(event):
    ...     if event.codelength < 5:
    ...         raise lpaf.Stop
    >>> result = lpaf.detect(lpaf.load("karate"), seed=1, hook=stop_below_five_bits)
    >>> 4.5 < result.codelength < 5
    True
    """


def warn(message: str) -> None:
    """Issue an `InputWarning` that points at the user's line, however deep in our code this is."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("lpaf", "explorer"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def natural_number(value: Any, what: str) -> int:
    """Return the value as an int, or raise `InputError` about `what` unless it is 0, 1, 2, …."""
    with suppress(TypeError):
        if (number := operator.index(value)) >= 0:
            return number
    raise InputError(f"{what} must be a whole number, 0 or more, not {quoted(value)}.")
