"""What a table's column holds, judged from a sample of its rows."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.numbers import number_readings
from lpaf.io.tables.table import SAMPLE, Table
from lpaf.support.messages import quoted

PROFILED_ROWS = 10_000
"""So many rows are needed before two ends of a large network have names in common."""

_UNIX_TIME = re.compile(r"([6-9]\d{8}|1\d{9}|1\d{12})(\.\d+)?")
_DATE = re.compile(r"(\d{4}-\d\d|\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d\d?:\d\d)([\sT:-][\w\s:.+-]*)?")
_YEAR = re.compile(r"(19\d|20[0-4])\d")

Kind = Literal["text", "whole numbers", "fractions", "times", "years"]


@dataclass(frozen=True, eq=False)
class Column:
    rows: Table
    index: int
    title: str
    """The column's title, or "" if it has none."""
    key: Hashable
    """What the options `columns` and `weight` call it."""

    @property
    def name(self) -> str:
        """What a message calls it."""
        return quoted(self.title) if self.title else f"column {self.key}"

    @cached_property
    def cells(self) -> list[str]:
        return list(map(str.strip, self.rows.column(self.index)))

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells) - {""}

    @cached_property
    def _few(self) -> list[str]:
        """Evenly spaced cells that are not empty, few enough to be parsed."""
        filled = list(filter(None, self.cells))
        return filled[:: len(filled) // SAMPLE + 1]

    @cached_property
    def numbers(self) -> list[float]:
        """The numbers among a few evenly spaced cells, in order."""
        readings = filter(None, map(number_readings, self._few))
        return [min(each.values(), key=abs) for each in readings]

    @property
    def is_numeric(self) -> bool:
        return 2 * len(self.numbers) >= len(self._few)

    @cached_property
    def kind(self) -> Kind:
        few = self._few
        if few and any(all(map(form.fullmatch, few)) for form in (_UNIX_TIME, _DATE)):
            return "times"
        if not self.is_numeric:
            return "text"
        if any(number % 1 for number in self.numbers):
            return "fractions"
        return "years" if len(few) > 2 and all(map(_YEAR.fullmatch, few)) else "whole numbers"

    @property
    def is_sorted(self) -> bool:
        """Whether the numbers rise from the top to the bottom, as a time or a row's number does."""
        numbers = self.numbers
        rises = len(set(numbers)) > 2 and all(a <= b for a, b in pairwise(numbers))
        return self.is_numeric and rises

    @property
    def is_unique(self) -> bool:
        return len(self.values) == len(self.cells)

    @property
    def is_id_or_time(self) -> bool:
        """Whether the column plainly tells which edge or when, and not how much."""
        is_titled_so = vocabulary.is_id(self.title) or vocabulary.is_time(self.title)
        return self.kind == "times" or (bool(self.title) and is_titled_so)


def profile(body: Table, titles: list[str], keys: list[Hashable] | None = None) -> list[Column]:
    """Return the table's columns. Without `keys`, they go by their titles or numbers."""
    if keys is None:
        plain = [title.casefold() for title in titles[:100]]
        keys = [
            title if title and "," not in title and plain.count(title.casefold()) == 1 else k + 1
            for k, title in enumerate(titles)
        ]
    rows = body.spread(PROFILED_ROWS)
    return [Column(rows, k, *pair) for k, pair in enumerate(zip(titles, keys, strict=True))]
