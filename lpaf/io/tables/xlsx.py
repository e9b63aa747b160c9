"""The sheets of an Excel workbook as tables."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from typing import Any

import numpy as np

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.options import Options, part_needed
from lpaf.io.parsing.xmltree import refuse_entities
from lpaf.io.tables.heading import MAX_ABOVE
from lpaf.io.tables.splitting import Cells
from lpaf.io.tables.table import Table, trimmed
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

_MAX_ROWS = 2**20
_STRICT_NAMESPACE = b"purl.oclc.org/ooxml/spreadsheetml"


def read_sheets(data: bytes, options: Options) -> dict[str, Table]:
    """Return the non-empty sheets as tables, by title."""
    import openpyxl

    with _damage_reported():
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in archive.infolist():
                refuse_entities(archive.open(member))
            if _STRICT_NAMESPACE in archive.open("xl/workbook.xml").read(4096):
                raise InputError(
                    "The workbook is saved as Strict Open XML, which is not read; "
                    "save it as an ordinary Excel Workbook (.xlsx) or as CSV."
                )
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        budget = [options.limits.size]
        sheets = {sheet.title: _table(sheet, budget) for sheet in book.worksheets}
    if not any(map(len, sheets.values())):
        raise InputError("The workbook is empty.")
    return {title: table for title, table in sheets.items() if len(table)}


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl can raise any exception on a damaged file
        raise InputError("The workbook is damaged or cut short.") from error


def _table(sheet: Any, budget: list[int]) -> Table:
    sheet.reset_dimensions()  # some programs declare wrong dimensions
    code_of: dict[str, int] = {}
    codes, widths, lines = [], [], []
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        # A distant cell takes a few bytes in the file, but all empty cells before it are read too.
        budget[0] -= len(values) + 1
        if line > _MAX_ROWS or budget[0] < 0:
            raise InputError(f"The sheet {quoted(sheet.title)} has more cells than the limit.")
        if row := trimmed(map(_text, values)):
            codes += [code_of.setdefault(text, len(code_of)) for text in row]
            widths.append(len(row))
            lines.append(line)
    cells = Cells(list(code_of), np.array(codes, np.int32), np.array(widths, np.int64))
    return Table.of(cells, lines, line_word="Row", is_hidden=sheet.sheet_state != "visible")


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value)


def choose_sheet(sheets: dict[str, Table], wanted: str | None, doubts: list[Doubt]) -> str:
    if wanted is not None:
        if wanted not in sheets:
            raise part_needed(f"The workbook has no sheet {quoted(wanted)} with data", list(sheets))
        return wanted
    scores = {title: _sheet_score(title, table) for title, table in sheets.items()}
    best = max(scores, key=scores.__getitem__)
    # A second sheet is as likely if its titles name the ends too, or are the same.
    rivals = [
        title
        for title, score in scores.items()
        if title != best
        and score == scores[best]
        and (_names_ends(sheets[title]) or sheets[title].row(0) == sheets[best].row(0))
    ]
    if rivals:
        other = max(rivals, key=lambda title: len(sheets[title]))
        text = f"Only the sheet {quoted(best)} was read, though {quoted(other)} looks alike."
        doubts.append(Doubt(text, f"read {quoted(other)} instead", {"part": other}))
    return best


def is_about_nodes(title: str) -> bool:
    return vocabulary.word(title).startswith(("node", "vert"))


def _names_ends(table: Table) -> bool:
    return any(vocabulary.end_columns(table.row(i)) for i in range(min(len(table), MAX_ABOVE)))


def _sheet_score(title: str, table: Table) -> tuple[bool, ...]:
    is_table = 2 * sum(len(row) > 1 for row in table.sample()) > len(table.sample()) > 1
    is_auxiliary = vocabulary.word(title).startswith(
        ("note", "node", "readme", "info", "about", "vert")
    )
    names_ends = _names_ends(table)
    is_titled_so = vocabulary.word(title) in ("edges", "edgelist", "links", "ties")
    return (
        not table.is_hidden and (is_table or names_ends),
        names_ends,
        is_table,
        not is_auxiliary,
        is_titled_so,
    )
