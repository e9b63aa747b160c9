"""Turning text into a table: finding the separator, and skipping comments and blank rows."""

import csv
import re
from collections import Counter
from itertools import compress, repeat

import numpy as np

from lpaf.io.parsing.numbers import is_number
from lpaf.io.tables.splitting import SPACES, Cells, split_rows
from lpaf.io.tables.table import SAMPLE, Table, trimmed
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted

_GAPS = "  "
"""The separator that stands for two or more spaces, used when names contain single spaces."""
_DELIMITERS = "\t;,|"
_COMMENT = re.compile(r"\s*(#|%|//)(?:(\s|$|[#%/=*-]{2}|\1)|.)")
_NETWORKX_ROW = re.compile(r"[^{\n]+[ ,;\t]\{(?:'.*)?\}\s*$")
_ARROW = re.compile(r"\s?(-+>|→|<->|\s--?\s)\s?")


def split_text(text: str, separator: str | None, notes: list[str]) -> Table:
    lines = text.split("\n")
    if hint := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.I):  # Excel's separator hint
        separator, lines[0] = separator or hint[1], ""
    if '"' in text:
        _join_quoted_breaks(lines)
    # A line of only separators or dashes, as in a Markdown table, is not a row.
    keep = list(map(bool, map(str.strip, lines, repeat(' \t\f\v\xa0,;|"'))))
    comments, doubtful = {}, []
    for i in _lines_starting_with(text, lines, r"#|%|//|\|? ?:?[-=]{2}"):
        comment = _COMMENT.match(lines[i])
        if comment and comment[2] is None:
            doubtful.append(i)
        elif comment or not lines[i].strip(" \t|:=-+,;"):
            keep[i], comments[i] = False, lines[i]
    for i in _comments_among(doubtful, lines, text, keep):
        keep[i], comments[i] = False, lines[i]
    rows, numbers = list(compress(lines, keep)), np.flatnonzero(keep) + 1
    if not rows:
        raise InputError("The file has no edges: it is empty but for comments.")
    if among := [i for i in comments if i >= numbers[0] and _COMMENT.match(lines[i])]:
        notes.append(f"Skipped {count(len(among), 'comment')}, from line {min(among) + 1} on.")
    above = [comments[i].strip() for i in sorted(comments) if i < numbers[0]]
    if separator is None:
        rows = _without_decoration(rows, above)
        separator = _find_separator(_sample(rows))
    return Table.of(
        _split(rows, separator, numbers), numbers, separator=separator, comments=tuple(above)
    )


def _sample(rows: list[str]) -> list[str]:
    return rows[:: max(1, len(rows) // SAMPLE)]


def _lines_starting_with(text: str, lines: list[str], pattern: str) -> list[int]:
    if not any(mark in text for mark in ("#", "%", "//", "--", "==")):
        return []
    return list(compress(range(len(lines)), map(re.compile(rf"\s*(?:{pattern})").match, lines)))


def _comments_among(
    doubtful: list[int], lines: list[str], text: str, keep: list[bool]
) -> list[int]:
    """Return the doubtful lines that are comments.

    A line such as "#spring,Ada" may be a comment, or an edge from a hashtag.
    """
    if not doubtful or len(doubtful) > max(sum(keep) - len(doubtful), 3):
        return []
    marks_in_names = set(re.findall(r'(?m)^[^#%/\n].*?[\t ,;|"]([#%])\w', text))
    suspects = [i for i in doubtful if lines[i].lstrip()[0] not in marks_in_names]
    plain = sorted(set(np.flatnonzero(keep).tolist()) - set(doubtful))
    if plain and (delimiter := next((d for d in _DELIMITERS if d in lines[plain[-1]]), None)):
        known = {cell.strip() for i in plain for cell in lines[i].split(delimiter)[:3]}
        for i in suspects:
            first, *rest = (cell.strip() for cell in lines[i].split(delimiter))
            is_edge_like = rest and (i > plain[0] or rest[0] in known)
            if is_edge_like and first.lstrip("#%/") not in known:
                raise InputError(
                    f"Line {i + 1} starts with {quoted(first)}, which may be a name or a comment; "
                    "put a name in quotes, or a space after a comment's sign."
                )
    return suspects


def _join_quoted_breaks(lines: list[str]) -> None:
    """Move the rest of a quoted cell that has line breaks up to its first line."""
    opened = None
    for i in [i for i, line in enumerate(lines) if line.count('"') % 2]:
        if opened is not None and re.match(r'(?:[^"]|"")*+"\s*(?:$|[\t;,|])', lines[i]):
            lines[opened : i + 1] = ["\n".join(lines[opened : i + 1]), *[""] * (i - opened)]
            opened = None
        else:
            is_open = re.search(r'(?:^|[\t;,|] ?)"(?:[^"]|"")*+$', lines[i])
            opened = i if is_open and not _COMMENT.match(lines[i]) else None


def _without_decoration(rows: list[str], comments: list[str]) -> list[str]:
    """Remove networkx's data dicts, brackets, final semicolons and arrows from the rows."""
    sample = [row.strip() for row in _sample(rows)]
    if all(map(_NETWORKX_ROW.match, sample)):
        return list(map(_without_networkx_data, rows))
    if all(re.fullmatch(r"[(\[]+[^()\[\]]+[)\]]+,?", row) for row in sample):
        return [row.strip(" \t()[],").replace("'", '"') for row in rows]
    if all(re.fullmatch(r"[\d.]+(::[\d.]+)+", row) for row in sample):  # as MovieLens has it
        return [row.replace("::", "\t") for row in rows]
    if all(row.endswith(";") and row.count(";") == 1 for row in sample):
        rows = [row.rstrip(" \t;") for row in rows]
    if all(len(_ARROW.findall(row)) == 1 and not set(row) & set("\t,|") for row in sample):
        if re.search("[^<]->|→", sample[0]):
            comments.append("# Directed graph")
        return [_ARROW.sub(_GAPS, row) for row in rows]
    return rows


def _without_networkx_data(row: str) -> str:
    ends, _, data = row.partition("{")
    weight = re.search(r"'weight': (?:np\.\w+\()?'?([^,})']*)", data)
    return ends + weight[1] if weight else ends[:-1]


def _find_separator(sample: list[str]) -> str:
    def fit(separator: str) -> tuple[float, float]:
        """Return the fractions of rows that it splits at all, and into the usual cell count."""
        try:
            rows = list(
                map(trimmed, csv.reader(sample, delimiter=separator, skipinitialspace=True))
            )
        except csv.Error:
            return 0, 0
        widths = [len(row) for row in rows if len(row) > 1]
        usual = max(Counter(widths).values(), default=0)
        return len(widths) / len(sample), usual / len(sample)

    fits = {separator: fit(separator) for separator in _DELIMITERS}
    # A decimal comma also splits some rows, but never more than the true separator does.
    best = max(fits, key=lambda separator: fits[separator][0])
    words = [row.split() for row in sample]
    if fits[best][0] >= 0.5 and not _spaces_separate(best, sample, words):
        return best
    gapped = [re.split(r"\s{2,}|\t", row.strip()) for row in sample]
    has_long_names = any(len(row) > 2 and not is_number(row[2]) for row in words)
    is_gapped = has_long_names and all(len(row) > 1 for row in gapped)
    return _GAPS if is_gapped and not _are_signed_numbers(words[1:]) else SPACES


def _are_signed_numbers(rows: list[list[str]]) -> bool:
    """Return whether each row is a word and numbers. In aligned columns, a minus fills the gap."""
    numbers = [word for row in rows for word in row[1:]]
    is_wide = len({len(row) for row in rows}) == 1 and len(rows[0]) > 3
    return is_wide and any(word[0] in "-−" for word in numbers) and all(map(is_number, numbers))


def _spaces_separate(delimiter: str, sample: list[str], words: list[list[str]]) -> bool:
    """Return whether spaces are the real separator, as in "Ada Bo 1,5" or when mixed with tabs."""
    body = list(zip(sample, words, strict=True))[len(sample) > 1 :]
    if delimiter == "\t":
        pairs = all(len(row) == 2 or (len(row) > 2 and is_number(row[2])) for _, row in body)
        numbers = all(all(map(is_number, row)) for _, row in body)
        mixed = any("\t" not in line.strip() for line, _ in body)
        return pairs and (mixed or (numbers and " " in body[0][0].strip().split("\t")[0]))
    return delimiter == "," and all(
        len(row) > 2 and all(is_number(cell) and cell[-1] != "," for cell in row if "," in cell)
        for _, row in body
    )


def _split(rows: list[str], separator: str, line_numbers: Ints) -> Cells:
    if separator == _GAPS:
        rows, separator = [re.sub(r"\s{2,}", "\t", row.strip()) for row in rows], "\t"
    if separator == SPACES and any(map(str.__contains__, rows, repeat(" # "))):
        rows = [row if '"' in row else row.partition(" # ")[0] for row in rows]
    return split_rows(rows, separator, line_numbers)
