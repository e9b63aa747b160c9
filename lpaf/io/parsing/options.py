"""The options for reading a file, and the limits on its size."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

FORMATS = {
    "edges": "an edge list",
    "matrix": "an adjacency matrix",
    "gml": "GML",
    "graphml": "GraphML",
    "gexf": "GEXF",
    "pajek": "Pajek",
    "json": "node-link JSON",
    "mtx": "Matrix Market",
}
MAX_NESTING = 100
NEGATIVE_CHOICES = ("drop", "absolute")
_FLAGS = ("directed", "two_mode", "header", "ignore_weights", "count_repeats", "largest_component")
_TEXTS = ("format", "negative", "encoding", "separator", "decimal", "part")


class Limits(NamedTuple):
    megabytes: int = 1000
    """The largest size of a file, and of an archive's unpacked contents."""
    nodes: int = 20_000_000

    @property
    def size(self) -> int:
        return self.megabytes * 10**6

    def check_size(self, size: int, what: str = "The file") -> None:
        if size > self.size:
            raise InputError(f"{what} is larger than the limit of {self.megabytes:,} MB.")

    def check_nodes(self, number: int, what: str = "The file has") -> None:
        if number > self.nodes:
            raise InputError(f"{what} {number:,} nodes, more than the limit of {self.nodes:,}.")


@dataclass(frozen=True, kw_only=True)
class Options:
    """The arguments of `lpaf.read`. An option that is None is inferred from the file."""

    format: str | None = None
    directed: bool | None = None
    columns: Sequence[str | int] | None = None
    weight: Hashable | None = None
    two_mode: bool | None = None
    header: bool | None = None
    ignore_weights: bool = False
    negative: str | None = None
    """What to do with negative weights. None refuses them."""
    count_repeats: bool = False
    largest_component: bool = False
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    part: str | None = None
    limits: Limits = Limits()  # noqa: RUF009 (a tuple)

    def __post_init__(self) -> None:
        self._check_types()
        if self.format not in (None, *FORMATS):
            known = listed(FORMATS, "or")
            raise InputError(f"There is no format {quoted(self.format)}; choose {known}.")
        if self.weight is not None and len(self.columns or ()) == 3:
            raise InputError("Name the weight once: as the third of the columns, or on its own.")
        if self.separator is not None and (len(self.separator) != 1 or self.separator in '"\r\n'):
            raise InputError(f"The separator must be one character, not {quoted(self.separator)}.")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark must be '.' or ',', not {quoted(self.decimal)}.")
        if self.negative not in (None, *NEGATIVE_CHOICES):
            known = listed(map(quoted, NEGATIVE_CHOICES), "or")
            raise InputError(f"For negative weights, choose {known}, not {quoted(self.negative)}.")

    def _check_types(self) -> None:
        """Refuse options of a wrong type, and make plain bools and tuples of NumPy's and others."""
        if type(self.header) is int and self.header == 0:
            raise InputError("The option 'header' is True or False. For pandas' 0, pass True.")
        for name in _FLAGS:
            if (value := getattr(self, name)) is not None:
                if not isinstance(value, Integral | np.bool_) or value not in (0, 1):
                    raise InputError(f"The option '{name}' is True or False, not {quoted(value)}.")
                object.__setattr__(self, name, bool(value))
        for name in _TEXTS:
            if not isinstance(value := getattr(self, name), str | None):
                raise InputError(f"The option '{name}' must be text, not {type(value).__name__}.")
        if (columns := self.columns) is not None:
            is_ordered = isinstance(columns, Collection) and not isinstance(columns, str | set)
            if not is_ordered or len(columns) not in (2, 3):
                raise InputError(
                    "Give two or three columns, in order: the source, the target and any weight."
                )
            object.__setattr__(self, "columns", tuple(columns))

    @property
    def needs_weights(self) -> bool:
        """Whether to read the weights. Even ignored ones tell which edges are to be dropped."""
        return not self.ignore_weights or self.negative == "drop"

    def chosen(self) -> dict[str, Any]:
        """Return the options that differ from their defaults, apart from the limits."""
        values = ((each, getattr(self, each.name)) for each in fields(self))
        return {
            each.name: value
            for each, value in values
            if each.name != "limits" and value is not None and value is not each.default
        }


class NegativeWeights(InputError):
    """A weight is negative, and the user must say what to do with such weights."""


def negative_weight(place: str, weight: str) -> NegativeWeights:
    return NegativeWeights(
        f"{place}: the weight {weight} is negative, which a random walk cannot follow. Choose "
        "'drop' to leave such edges out, or 'absolute' to take their size, "
        "with the option 'negative'."
    )


class PartNeeded(InputError):
    """An archive or workbook has several parts, and the user must say which."""

    parts: Sequence[str] = ()


def part_needed(problem: str, parts: Sequence[str]) -> PartNeeded:
    shown = [quoted(part) for part in parts[:8]] + ["…"] * (len(parts) > 8)
    error = PartNeeded(f"{problem}; choose the part to read: {listed(shown, 'or')}.")
    error.parts = parts
    return error
