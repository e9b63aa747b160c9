"""What a table holds, as plain values. This needs no pandas, so any page may import it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from lpaf.io.writers.partition import csv_row

if TYPE_CHECKING:
    import pandas as pd

_LARGEST_EXACT = 2**53
"""A browser would round a larger whole number, such as an identifier."""


@dataclass(frozen=True)
class Column:
    """A column of a table. Its title and values are shown as text, whatever they contain."""

    title: str
    values: Sequence[Any]
    """What is sorted, filtered and downloaded."""
    decimals: int | None = None
    unit: str = ""
    tip: str = ""
    """The title's explanation, or a key of the glossary in ui/macros.html."""
    html: Sequence[Markup] | None = None
    """What each row shows instead of its value."""
    html_by_value: Sequence[Markup] | None = None
    """The same for values 0, 1, 2… that repeat, so that each one's HTML is sent once."""
    button: str = ""
    """Makes each cell a button for the keyboard, named by this word and the value."""
    width: float | None = None
    """In em. By default the title and the values fit, up to a limit."""
    grows: bool = False
    """Whether it takes a share of the room that is left."""
    align: str | None = None
    """By default "right" for numbers, and "left" for text."""
    largest_first: bool = False
    is_action: bool = False
    """Whether it holds only controls, so that there is nothing to sort, filter or download."""


def columns_of(frame: pd.DataFrame) -> list[Column]:
    """Return a DataFrame's columns, after the levels of its index that have a name."""
    levels = [
        (name, frame.index.get_level_values(level))
        for level, name in enumerate(frame.index.names)
        if name is not None
    ]
    return [
        Column(str(name), [None if gap else x for x, gap in zip(each, each.isna(), strict=True)])
        for name, each in (*levels, *frame.items())
    ]


def is_missing(value: object) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def are_numbers(values: Iterable[Any]) -> bool:
    """Return whether a browser can hold all the values as numbers.

    >>> are_numbers([1, None, 2.5]), are_numbers([1, "2"]), are_numbers([True])
    (True, False, False)
    """
    return all(map(_is_number, values))


def _is_number(value: Any) -> bool:
    if value is None or isinstance(value, float):
        return True
    is_real = isinstance(value, int | Real) and not isinstance(value, bool)
    return is_real and bool(abs(value) <= _LARGEST_EXACT)


def as_csv(columns: Sequence[Column], rows: Iterable[int]) -> bytes:
    """Return those rows in that order, escaped so that they are safe to open in a spreadsheet."""
    columns = [column for column in columns if not column.is_action]
    lines = [csv_row(column.title for column in columns)]
    for row in rows:
        values = (column.values[row] for column in columns)
        lines.append(csv_row("" if is_missing(x) else _plain(x) for x in values))
    return "".join(lines).encode(errors="replace")


def _plain(value: object) -> object:
    """Turn all but numbers into text, since `csv_row` escapes only text."""
    return value if isinstance(value, int | float) else str(value)
