"""Separating a table's data from the titles, header, units and totals around it."""

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.numbers import is_number, whole
from lpaf.io.tables.table import Table
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted

MAX_ABOVE = 30
"""The largest number of rows allowed above a header."""


@dataclass
class Heading:
    body: Table
    names: list[str] | None = None
    """The columns' names, if the table has any."""
    header_width: int = 0
    """The number of cells in the header, including any empty ones at its end."""
    in_comment: bool = False
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def usual_width(table: Table) -> int:
    widths = Counter(map(len, table.sample()))
    return max(widths, key=lambda width: (widths[width], width))


def without_titles(table: Table, notes: list[str]) -> Table:
    """Drop the title rows above the header or data, and any empty columns on the left."""
    for _ in range(MAX_ABOVE):
        if any(row[0] for row in table.sample() if row) or any(map(str.strip, table.column(0))):
            break
        table = table.without_first_column()
    top = [table.row(i) for i in range(min(len(table), MAX_ABOVE))]
    first = next((i for i in range(len(top)) if _is_known_header(table, top, i)), None)
    if first is None:
        width = usual_width(table)
        first = next(
            (i for i, row in enumerate(top[:-1]) if not _is_title(table, i, row, width)), 0
        )
    if first:
        text = " ".join(filter(None, top[0]))
        notes.append(f"Skipped {count(first, 'row')} above the table, from {quoted(text)} on.")
    return table[first:]


def _is_known_header(table: Table, top: list[list[str]], i: int) -> bool:
    ends = vocabulary.end_columns(top[i]) or _numbered_titles(top[i], top[i + 1 :])
    if ends is None:
        return False
    # In a network of words, "from" and "to" can be ordinary nodes.
    names = [top[i][k] for k in ends]
    below = [row for row in table[i + 1 :].sample() if row != top[i]]
    is_data_above = any(len(row) > 1 and _occurrences(table[i:], row[:2]) > 1 for row in top[:i])
    return not is_data_above and not all(any(name in row for row in below) for name in names)


def _numbered_titles(row: list[str], below: list[list[str]]) -> tuple[int, int] | None:
    """Return the columns of "Vertex 1" and "Vertex 2", unless the nodes are named like that."""
    pair = vocabulary.numbered_pair(row)
    if not (pair and below):
        return None
    stem = vocabulary.word(row[pair[0]])[:-1]
    recurs = any(vocabulary.word(cell).startswith(stem) for cells in below for cell in cells)
    return pair if vocabulary.is_title_of_nodes(stem) and len(stem) > 2 and not recurs else None


def _is_title(table: Table, i: int, row: list[str], width: int) -> bool:
    filled = list(filter(None, row))
    if not filled:
        return True
    if all(map(is_number, filled)) or _occurrences(table[i + 1 :], filled[:2]):
        return False
    # Allow one cell fewer: R omits a header's first cell, and an edge may have no weight.
    odd_width = (
        len(filled) == 1 or len(row) < width - 1 or (len(row) > width and not is_number(row[-1]))
    )
    return odd_width or filled[0].endswith(":")


def _occurrences(table: Table, cells: list[str]) -> int:
    """Return how many of the cells also occur in the table's first three columns."""
    wanted = {cell for cell in cells if cell}
    found = wanted.intersection(cell for row in table.sample() for cell in row[:3])
    for k in range(3):
        if found != wanted:
            found |= wanted.intersection(map(str.strip, table.distinct(k)[0]))
    return len(found)


def find_heading(table: Table, header: bool | None) -> Heading:
    """Find the header and the body of an edge list whose title rows are already removed."""
    heading = Heading(table)
    first = table.row(0)
    commented = _header_in_comment(table) if header is None and table.comments else None
    is_data = commented and any(map(is_number, first))
    if header is None and _starts_with_counts(table):
        heading.body = table[1:]
        heading.notes.append(f"{table.place(0)} was taken for the numbers of nodes and edges.")
    elif header or (header is None and not is_data and _is_header(table, heading)):
        heading.names, heading.body = first, _without_extra_headers(table[1:], first, heading.notes)
        heading.header_width = int(table.widths[0])
    elif commented:
        heading.names, heading.in_comment = commented, True
    if not len(heading.body):
        raise InputError("The file has no edges: it is empty but for a header.")
    if len(heading.body) > 1 and (what := _footer_kind(heading.body)):
        heading.notes.append(f"{heading.body.place(-1)} was skipped as {what}.")
        heading.body = heading.body[:-1]
    return heading


def _header_in_comment(table: Table) -> list[str] | None:
    words = table.comments[-1].lstrip("#%/ \t")
    names = re.split(r"\s*[\t,;|]\s*" if re.search(r"[\t,;|]", words) else r"\s+", words)
    ends = vocabulary.end_columns(names) or vocabulary.numbered_pair(names)
    if ends in ((0, 1), (1, 0)):
        return names
    # A sentence can have "from" and "to" in it, but hardly a word for each column, cut like them.
    is_cut_alike = table.separator in words and len(names) == usual_width(table) > 1
    names_ends = is_cut_alike and (ends or vocabulary.are_two_kinds(*names[:2]))
    return names if names_ends else None


def _footer_kind(body: Table) -> str | None:
    label, *rest = list(filter(None, body.row(-1))) or [""]
    if vocabulary.word(label) in vocabulary.TOTALS and all(map(is_number, rest)):
        what = "a row of totals"
    elif body.lines[-1] > body.lines[-2] + 1 and re.search(r"\w:( |$)", label):
        what = "a footnote"
    else:
        return None
    return None if _occurrences(body[:-1], [label]) else what


def _starts_with_counts(table: Table) -> bool:
    """Return whether the first row gives the numbers of nodes and edges.

    An example is "6 7" above seven edges in which no node is numbered 7.
    """
    numbers = [whole(cell) for cell in table.row(0)]
    if len(numbers) == 3 and numbers[0] == numbers[1]:  # rows, columns and entries of a matrix
        numbers = numbers[1:]
    if len(numbers) != 2 or numbers[0] is None or numbers[1] != len(table) - 1 or len(table) < 4:
        return False
    stands_out = len(table.row(0)) > 2 or all(len(row) > 2 for row in table[1:].sample())
    ids = {whole(cell.strip()) for k in (0, 1) for cell in table[1:].column(k)}
    return len(ids) <= numbers[0] and all(
        id is not None and id <= numbers[0] and (id != numbers[1] or stands_out) for id in ids
    )


def _is_header(table: Table, heading: Heading) -> bool:
    first, body = table.row(0), table[1:]
    if _is_known_header(table, [first], 0):
        return True
    if not len(body) or len(first) < 2:
        return len(first) > 2 and not any(map(is_number, first))
    rows = body.sample()
    numeric = [
        sum(k < len(row) and _is_number_or_date(row[k]) for row in rows) > len(rows) / 2
        for k in range(min(len(first), MAX_ABOVE))
    ]
    if not first[0] and len(first) > 2:  # the empty header cell above an index column
        return True
    if all(map(is_number, first)):  # pandas numbers columns that have no names
        counts_columns = first == [str(k) for k in range(len(first))]
        return counts_columns and (not any(numeric[:2]) or _is_above_other_ids(table, heading))
    if _occurrences(body, [cell for cell in first[:3] if not is_number(cell)]):
        return False
    words_above = [
        not _is_number_or_date(cell) for cell, below in zip(first, numeric, strict=False) if below
    ]
    if words_above:
        return any(words_above)
    shapes = {_name_pattern(cell) for row in rows for cell in row[:2]}
    if _name_pattern(first[0]) in shapes:  # such as n1 above n2
        return False
    letters = all(len(cell) == 1 for row in [first, *rows] for cell in row[:2])
    named = vocabulary.numbered_pair(first) or all(map(vocabulary.is_column_word, first[:2]))
    if (named or vocabulary.are_two_kinds(*first[:2])) and not letters:
        return True
    return not letters and _judge_lone_first_row(table, heading)


def _is_above_other_ids(table: Table, heading: Heading) -> bool:
    """Return whether a first row "0, 1, …" is a header although the ids are numbers too."""
    ids = {cell.strip() for k in (0, 1) for cell in table[1:].distinct(k)[0]}
    if ids & {"0", "1"} or len(table) < 5:
        return False
    if "2" not in ids:
        heading.notes.append(f"{table.place(0)} was taken for the numbers of the columns.")
        return True
    text = f"{table.place(0)} was taken for an edge, though it may number the columns."
    heading.doubts.append(Doubt(text, "read it as a header", {"header": True}))
    return False


def _judge_lone_first_row(table: Table, heading: Heading) -> bool:
    """Return whether a first row whose names never recur is a header, and tell of the guess."""
    titles, body = table.row(0)[:2], table[1:]
    rows = body.sample()
    names = {cell for row in rows for cell in row[:2]}
    styles = set(map(_style, names))
    # Above a column of two or three values, a word that never recurs is its title.
    fewest = min(len({tuple(row[k : k + 1]) for row in rows}) for k in range(len(table.row(0)[:3])))
    is_titled = any(len(each) > 1 and vocabulary.is_title_of_nodes(each) for each in titles)
    is_titled = is_titled or (fewest <= 3 and len(rows) > 12)
    has_other_style = not styles.intersection(map(_style, titles))
    is_unlike = is_titled or has_other_style
    stands_out = (has_other_style and is_titled) or (
        is_unlike and len(styles) == 1 < len(body) / 20
    )
    is_odd_one_out = len(body) >= 4 and (stands_out or not _has_isolated_edge(body))
    is_longer = max(map(len, titles)) > max(map(len, names), default=0) + 1
    # In a long list, a network's only lone pair would hardly come first.
    is_header = is_odd_one_out and (is_unlike or is_longer or len(body) >= 12)
    taken, other = ("a header", "an edge") if is_header else ("an edge", "a header")
    text = (
        f"{table.place(0)}, {quoted(titles[0])} and {quoted(titles[1])}, was taken for {taken}, "
        f"though it may be {other}: neither name occurs again."
    )
    if is_odd_one_out == is_unlike:  # the signs agree
        heading.notes.append(text)
    else:
        heading.doubts.append(Doubt(text, f"read it as {other}", {"header": not is_header}))
    return is_header


def _style(name: str) -> tuple[bool, ...]:
    """Return what tells "first_author" from "Ada Lee": case, spaces, digits and the script."""
    has_digits = any(map(str.isdigit, name))
    return name.islower(), name.isupper(), " " in name, has_digits, name[:1] < "\u0250"


def _is_number_or_date(cell: str) -> bool:
    """Return whether the cell is a number, a date or a time."""
    return is_number(cell) or bool(re.fullmatch(r"\d[\d\s:/.T+-]*Z?", cell))


def _name_pattern(name: str) -> str:
    return re.sub(r"\d+", "0", name)


def _has_isolated_edge(body: Table) -> bool:
    sources, targets = body.column(0), body.column(1)
    uses = Counter(sources + targets)
    return any(uses[a] == uses[b] == 1 for a, b in zip(sources, targets, strict=True))


def _without_extra_headers(body: Table, names: list[str], notes: list[str]) -> Table:
    """Drop a row of units below the header, and repeats of the header where files were joined."""
    if len(body) > 1 and _is_units(body.row(0)) and not any(map(_is_units, body[1:].sample())):
        notes.append(f"{body.place(0)} was skipped as a row of units.")
        body = body[1:]
    k = next((k for k, name in enumerate(names) if name), 0)
    texts, positions = body.distinct(k)
    twins = [i for i, text in enumerate(texts) if names and text == names[k]]
    suspects = np.flatnonzero(np.isin(positions, twins)).tolist()
    if again := [i for i in suspects if body.row(i) == names]:
        notes.append(f"{body.place(again[0])} repeats the header, and was skipped.")
        body = body[np.delete(np.arange(len(body)), again)]
    return body


def _is_units(row: list[str]) -> bool:
    nameless = [cell for cell in row if re.fullmatch(r"|-|\(.*\)|\[.*\]", cell)]
    return len(nameless) > 1 and not any(map(is_number, row))
