"""How much two columns look like the two ends of edges.

The ends of a real network hold the same kind of thing and have names in common. They are seldom
equal within a row, and seldom repeat as a pair. The score's terms are sized so that each can
outweigh a chance overlap; `benchmarks/guessing.py` counts how often the outcome is right.
"""

from dataclasses import dataclass
from functools import cached_property
from operator import eq

from lpaf.io.tables.profile import Column

MIN_ROWS = 5
"""Fewer rows show no pattern."""
_NO_NODES = ("fractions", "times", "years")


@dataclass(frozen=True)
class Ends:
    source: Column
    target: Column

    @property
    def columns(self) -> tuple[Column, Column]:
        return self.source, self.target

    @property
    def name(self) -> str:
        return f"{self.source.name} and {self.target.name}"

    @cached_property
    def nodes(self) -> set[str]:
        return self.source.values | self.target.values

    @cached_property
    def overlap(self) -> float:
        """The Jaccard index of the two columns' values."""
        return len(self.source.values & self.target.values) / max(len(self.nodes), 1)

    @property
    def _n_rows(self) -> int:
        return len(self.source.cells)

    @cached_property
    def _n_pairs(self) -> int:
        return len(set(zip(self.source.cells, self.target.cells, strict=True)))

    @property
    def repeats(self) -> float:
        """The share of rows that repeat an earlier pair."""
        return 1 - self._n_pairs / self._n_rows

    @cached_property
    def loops(self) -> float:
        """The share of rows that would be self-loops."""
        return sum(map(eq, self.source.cells, self.target.cells)) / self._n_rows

    @property
    def _are_stars(self) -> bool:
        """Whether each value of one column has only one neighbour, and no two stars touch."""
        most = max(len(column.values) for column in self.columns)
        return not self.overlap and self._n_pairs == most

    @property
    def _likeness(self) -> float:
        """From 0 to 1: the same kind of value and, for numbers, the same range."""
        if self.source.kind != self.target.kind:
            return 0
        if not (self.source.is_numeric and self.source.numbers and self.target.numbers):
            return 1
        lows, highs = ([end(each.numbers) for each in self.columns] for end in (min, max))
        common = (min(highs) - max(lows) + 1) / (max(highs) - min(lows) + 1)
        return common if common > 0 else 0

    @cached_property
    def score(self) -> float:
        """About 1 for the ends of a dense network, 0 if nothing speaks for or against."""
        blanks = max(column.cells.count("") for column in self.columns) / self._n_rows
        fewest = min(len(column.values) for column in self.columns)
        return (
            0.7 * self.overlap
            + 0.3 * self._likeness
            - 0.7 * bool(self.wrong_kind)
            - min(0.3, 1.5 * self.repeats)
            - min(0.3, 4 * self.loops)
            - self.loops
            - 0.2 * self._are_stars
            - 0.3 / max(fewest, 1)
            - 2 * blanks
        )

    @property
    def wrong_kind(self) -> str | None:
        """A clause that names a column of values that seldom are nodes, or None."""
        odd = next((column for column in self.columns if column.kind in _NO_NODES), None)
        return f"{odd.name} seems to hold {odd.kind}" if odd else None

    @property
    def wrong_shape(self) -> str | None:
        """A clause that says why the network would be a strange one, or None."""
        if self._n_rows < MIN_ROWS:
            return None
        if self._are_stars:
            return "the network is only stars or lone pairs, like a table of nodes"
        if self.loops > 0.5:
            return "most rows join a node to itself"
        if len(self.nodes) < 3:
            return "they name only two nodes"
        return None

    @property
    def weak_columns(self) -> dict[Column, str]:
        """The columns that may be a time, a relation or an attribute, each with a clause.

        Real ends can be sorted or few too, so this counts only beside a better pair.
        """
        weak = {}
        for column, other in (self.columns, self.columns[::-1]):
            if column.is_sorted and (self.overlap < 0.1 or column.is_unique):
                weak[column] = f"{column.name} is sorted like a time or a row's number"
            elif self.repeats and len(column.values) <= max(3, len(other.values) / 3):
                weak[column] = f"{column.name} has few different values"
            elif self.loops > 0.2:
                weak[column] = "many rows join a node to itself"
        return weak if self._n_rows >= MIN_ROWS else {}

    @property
    def objection(self) -> str | None:
        return self.wrong_kind or self.wrong_shape or next(iter(self.weak_columns.values()), None)

    def are_described_by(self, other: "Ends") -> bool:
        """Return whether the other columns only give each of our nodes a label or an attribute."""
        if set(self.columns) & set(other.columns):
            return False
        ours, theirs = (ends.source.cells + ends.target.cells for ends in (self, other))
        nodes_recur = len(self.nodes) < 0.8 * len(ours)
        return nodes_recur and len(set(zip(ours, theirs, strict=True))) == len(self.nodes)
