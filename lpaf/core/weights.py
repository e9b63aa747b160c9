"""The argument `weight`: its default, and what to say when it does not fit the edges."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import islice

from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

DEFAULT_WEIGHT = "weight"
"""As in networkx, this name alone may be absent from the edges."""


def is_named(weight: Hashable | None) -> bool:
    """Return whether the caller asked for a particular attribute or column."""
    return weight is not None and weight != DEFAULT_WEIGHT


def unused_numbers(names: Sequence[Hashable]) -> str:
    """Return the warning for edges that have no weight, but other numbers that might be one."""
    return (
        f"The edges have no 'weight', so the network is unweighted, but they have numbers in "
        f"{listed(map(quoted, names[:6]))}. Pass weight={quoted(names[0], 200)} to lpaf.detect to "
        "use them, or weight=None to ignore them, and give result.network to other functions."
    )


def no_such_weight(weight: Hashable, others: Iterable[Hashable] = ()) -> InputError:
    known = [quoted(other) for other in islice(others, 12)]
    hint = f"; the edges have {listed(known)}" if known else ""
    return InputError(f"No edge has a value for the weight {quoted(weight)}{hint}.")


def weights_have_no_name(weight: Hashable, holder: str) -> InputError:
    return InputError(
        f"There is no weight {quoted(weight)} in {holder}, which has only one number for each "
        "edge. Leave the argument out to use that, or pass weight=None to ignore it."
    )
