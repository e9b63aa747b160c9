"""Rows of text cells, from a text file or a sheet, kept flat so that millions of them are cheap."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpaf.arrays import Ints
from lpaf.errors import InputError

SAMPLE = 200
"""How many rows a guess looks at."""


@dataclass(frozen=True)
class Table:
    cells: NDArray[np.object_]
    """All rows end to end, and then one empty cell that stands in for any that a row lacks."""
    starts: Ints
    widths: Ints
    lines: Ints
    line_word: str = "Line"
    separator: str = ""
    comments: tuple[str, ...] = ()
    """The comment lines above the first row."""

    @classmethod
    def of(cls, cells: list[str], widths: Sequence[int] | Ints, lines: Any, **more: Any) -> Table:
        sizes = np.asarray(widths, np.int64)
        cells.append("")
        flat = np.fromiter(cells, object, len(cells))
        return cls(flat, sizes.cumsum() - sizes, sizes, np.asarray(lines, np.int64), **more)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: Any) -> Table:
        return replace(
            self, starts=self.starts[rows], widths=self.widths[rows], lines=self.lines[rows]
        )

    def row(self, i: int) -> list[str]:
        """Trimmed, and without empty cells at its end."""
        return trimmed(self.cells[self.starts[i] : self.starts[i] + self.widths[i]])

    def sample(self) -> list[list[str]]:
        """Rows from all over the table, in order."""
        spread = np.linspace(0, len(self) - 1, min(len(self), SAMPLE)).round().astype(int)
        return [self.row(i) for i in map(int, spread)]

    def column(self, k: int) -> list[str]:
        """As written, and empty where a row is too short."""
        return list(self.cells[np.where(k < self.widths, self.starts + k, -1)].tolist())

    def without_first_column(self) -> Table:
        return replace(self, starts=self.starts + 1, widths=self.widths - 1)

    def select(self, columns: list[int]) -> Table:
        cells = [cell for row in zip(*map(self.column, columns), strict=True) for cell in row]
        return Table.of(cells, [len(columns)] * len(self), self.lines, line_word=self.line_word)

    def first_wider_than(self, width: int) -> int | None:
        rows = np.flatnonzero(self.widths > width)
        if not len(rows) or not any(map(str.strip, set(self._cells_from(rows, width)))):
            return None
        return next(int(i) for i in rows.tolist() if len(self.row(i)) > width)

    def coordinates(self) -> tuple[Ints, Ints]:
        """The row and the column of each cell."""
        rows = np.repeat(np.arange(len(self)), self.widths)
        return rows, np.arange(len(rows)) - (self.widths.cumsum() - self.widths)[rows]

    def place(self, i: int) -> str:
        return f"{self.line_word} {self.lines[i]}"

    def fault(self, i: int, problem: str) -> InputError:
        return InputError(f"{self.place(i)} {problem}.")

    def _cells_from(self, rows: Ints, first_column: int) -> list[str]:
        part = self[rows]
        row, column = part.coordinates()
        return list(self.cells[(part.starts[row] + column)[column >= first_column]].tolist())


def trimmed(cells: Iterable[str]) -> list[str]:
    row = [cell.strip() for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row
