"""Rows of text cells from a file or a sheet, stored in flat arrays so that millions are cheap."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpaf.io.tables.splitting import Cells
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError

SAMPLE = 200
"""How many rows a guess looks at."""


@dataclass(frozen=True)
class Table:
    texts: NDArray[np.object_]
    codes: Ints
    """Each cell's index in `texts`, row by row. A final empty cell stands in for missing ones."""
    starts: Ints
    widths: Ints
    lines: Ints
    line_word: str = "Line"
    separator: str = ""
    comments: tuple[str, ...] = ()
    """The comment lines above the first row."""
    is_hidden: bool = False
    """Whether this is a sheet that its workbook does not show."""

    @classmethod
    def of(cls, cells: Cells, lines: Sequence[int] | Ints, **more: Any) -> Table:
        texts, codes, widths = cells
        return cls(
            np.fromiter([*texts, ""], object, len(texts) + 1),
            np.append(codes, np.int32(len(texts))),
            widths.cumsum() - widths,
            widths,
            np.asarray(lines, np.int64),
            **more,
        )

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: Any) -> Table:
        return replace(
            self, starts=self.starts[rows], widths=self.widths[rows], lines=self.lines[rows]
        )

    def row(self, i: int) -> list[str]:
        """Return row i with its cells stripped, and without empty cells at its end."""
        return trimmed(self.texts[self.codes[self.starts[i] : self.starts[i] + self.widths[i]]])

    def sample(self) -> list[list[str]]:
        """Return evenly spaced rows from the whole table, in order."""
        rows = self.spread(SAMPLE)
        return [rows.row(i) for i in range(len(rows))]

    def spread(self, most: int) -> Table:
        """Return a table of at most so many evenly spaced rows."""
        return self[np.linspace(0, len(self) - 1, min(len(self), most)).round().astype(int)]

    def column(self, k: int) -> list[str]:
        """Return column k as written, with an empty string where a row is too short."""
        return list(self.texts[self._codes_in(k)].tolist())

    def distinct(self, k: int) -> tuple[list[str], Ints]:
        """Return a column's distinct texts, and each row's index among them."""
        codes = self._codes_in(k)
        used = np.bincount(codes, minlength=len(self.texts)) > 0
        return self.texts[used].tolist(), (used.cumsum() - 1)[codes]

    def _codes_in(self, k: int) -> Ints:
        return self.codes[np.where(k < self.widths, self.starts + k, -1)]

    def without_first_column(self) -> Table:
        return replace(self, starts=self.starts + 1, widths=self.widths - 1)

    def select(self, columns: list[int]) -> Table:
        """Return a table of these columns, given in ascending order. Short rows stay short."""
        row, column, _ = self.cells()
        kept = np.isin(column, columns)
        codes = self.codes[self.starts[row] + column][kept]
        cells = Cells(self.texts.tolist(), codes, np.bincount(row[kept], minlength=len(self)))
        return Table.of(cells, self.lines, line_word=self.line_word)

    def first_wider_than(self, width: int) -> int | None:
        rows = np.flatnonzero(self.widths > width)
        row, column, texts = self[rows].cells()
        beyond = zip(row[column >= width].tolist(), texts[column >= width], strict=True)
        return next((int(rows[i]) for i, text in beyond if text.strip()), None)

    def cells(self) -> tuple[Ints, Ints, NDArray[np.object_]]:
        """Return the row, the column and the text of each cell."""
        row = np.repeat(np.arange(len(self)), self.widths)
        column = np.arange(len(row)) - (self.widths.cumsum() - self.widths)[row]
        return row, column, self.texts[self.codes[self.starts[row] + column]]

    def place(self, i: int) -> str:
        return f"{self.line_word} {self.lines[i]}"

    def fault(self, i: int, problem: str) -> InputError:
        return InputError(f"{self.place(i)} {problem}.")


def trimmed(cells: Iterable[str]) -> list[str]:
    row = [cell.strip() for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row
