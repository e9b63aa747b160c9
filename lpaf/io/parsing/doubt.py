"""A guess about a file that could well be wrong, with the options that take the other reading."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from lpaf.support.arrays import FrozenDict
from lpaf.support.messages import listed

DOUBT_PREFIX = "In doubt: "
"""What marks a doubt among a network's notes."""


class Doubt(NamedTuple):
    """The library, the command line and the app each offer the `options` in their own way."""

    text: str
    remedy: str = ""
    """What the options do, as a phrase that can follow "To"."""
    options: Mapping[str, Any] = FrozenDict({})

    def warning(self) -> str:
        """Return the text with advice for a caller of the library."""
        if not self.options:
            return self.text
        arguments = ", ".join(f"{name}={value!r}" for name, value in self.options.items())
        return f"{self.text} To {self.remedy}, pass {arguments} to lpaf.read."


def without_doubts(notes: Sequence[str]) -> list[str]:
    return [note for note in notes if not note.startswith(DOUBT_PREFIX)]


def unused_numbers(names: Sequence[str], first: Hashable, *, is_weighted: bool = False) -> Doubt:
    """Return the doubt about numbers that may be the weights. `first` is the option for one."""
    outcome = "" if is_weighted else ", so the network is unweighted"
    return Doubt(
        f"The numbers in {listed(names[:6])} were not used{outcome}.",
        f"weight the edges by {names[0]}",
        {"weight": first},
    )
