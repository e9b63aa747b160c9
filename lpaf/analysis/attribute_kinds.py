"""Whether a node attribute holds groups, a quantity, or neither."""

import math
import re
from collections.abc import Sequence
from numbers import Real
from typing import Any, Literal

import numpy as np

from lpaf.core.series import is_missing
from lpaf.support.arrays import Floats

Kind = Literal["groups", "continuous"]

MAX_GROUPS = 500
_FEW_VALUES = 12
_NUMBER = re.compile(r"[-+]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
"""A leading zero marks a code, such as 007."""
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_ID_WORDS = frozenset("id index key code number no nr zip postcode phone".split())  # noqa: SIM905
_GROUP_WORDS = frozenset(
    "truth group community class cluster module block partition label type category team "  # noqa: SIM905
    "department dept club party".split()
)
_QUANTITY_WORDS = frozenset(
    "age score count size weight height length degree income salary price rating years "  # noqa: SIM905
    "tenure population".split()
)


def as_numbers(values: Sequence[Any]) -> Floats | None:
    """Return the values with NaN for those missing or infinite, or None if one is no number.

    >>> as_numbers([1, "2.5", None]).tolist(), as_numbers([1, "two"]), as_numbers([True])
    ([1.0, 2.5, nan], None, None)
    """
    numbers = []
    for value in values:
        if is_missing(value):
            numbers.append(math.nan)
        elif is_number(value):
            # As text, a huge whole number becomes infinite instead of raising an error.
            numbers.append(float(str(value) if isinstance(value, int) else value))
        else:
            return None
    array = np.array(numbers, np.float64)
    return np.where(np.isfinite(array), array, np.nan)


def is_number(value: object) -> bool:
    if isinstance(value, str):
        return bool(_NUMBER.fullmatch(value.strip()))
    return isinstance(value, Real) and not isinstance(value, bool)


def possible_kinds(name: str, values: Sequence[Any]) -> tuple[Kind, ...]:
    """Return the ways to read an attribute, the likeliest first. Names and ids have none.

    >>> possible_kinds("class", [1, 2, 3, 1]), possible_kinds("age", [31, 25, 58, 31])
    (('groups', 'continuous'), ('continuous', 'groups'))
    >>> possible_kinds("score", [0.3, 1.2, 0.7]), possible_kinds("id", [14, 3, 27])
    (('continuous',), ())
    """
    if name in ("x", "y"):
        return ()
    known = [str(value) for value in values if not is_missing(value)]
    has_groups = 0 < len(set(known)) < min(len(known), MAX_GROUPS)
    groups: tuple[Kind, ...] = ("groups",) if has_groups else ()
    if (numbers := as_numbers(values)) is None:
        return groups
    numbers = numbers[~np.isnan(numbers)]
    if len(np.unique(numbers)) < 3:
        return groups
    words = {word.lower() for word in _WORD.findall(name)}
    if (numbers % 1).any() or words & _QUANTITY_WORDS or not _are_codes(words, numbers):
        return "continuous", *groups
    return (*groups, "continuous") if groups else ()


def _are_codes(words: set[str], numbers: Floats) -> bool:
    """Return whether whole numbers only tell groups or nodes apart, and measure nothing."""
    distinct = np.unique(numbers)
    if words & _GROUP_WORDS or words & _ID_WORDS:
        return True
    has_no_gap = distinct[-1] == distinct[0] + len(distinct) - 1
    if len(distinct) == len(numbers):
        are_serials = distinct[0] >= 1e5 and distinct[-1] < 1.1 * distinct[0]
        return bool(has_no_gap or are_serials)
    is_numbering = has_no_gap and distinct[0] in (0, 1)
    return bool(is_numbering or len(distinct) <= min(_FEW_VALUES, len(numbers) / 3))
