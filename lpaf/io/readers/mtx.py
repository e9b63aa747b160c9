"""Matrix Market, sparse or dense."""

import re

import numpy as np

from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.numbers import parse_weights, whole
from lpaf.io.parsing.options import Options
from lpaf.io.tables.delimited import split_text
from lpaf.io.tables.matrix import matrix_draft
from lpaf.io.tables.splitting import SPACES
from lpaf.io.tables.table import Table
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted


def read_matrix_market(text: str, options: Options) -> Draft:
    banner = re.search(r"(?im)^\s?%+\s?MatrixMarket(.*)", text[:2000])
    words = banner[1].lower().split() if banner else []
    if "complex" in words or "hermitian" in words or "skew-symmetric" in words:
        raise InputError("Line 1 declares complex or skew-symmetric values, which are no weights.")
    table = split_text(text, SPACES, [])
    dense, is_triangle = "array" in words, "symmetric" in words
    n, declared = _size(table, dense, is_triangle)
    options.limits.check_nodes(n, f"{table.place(0)} declares")
    entries = table[1:]
    if len(entries) != declared:
        cut = ": the file ends too soon" if len(entries) < declared else ""
        raise table.fault(
            0, f"declares {count(declared, 'entry', 'entries')}, but {len(entries):,} follow{cut}"
        )
    if dense:  # column by column
        column, row = np.triu_indices(n) if is_triangle else np.divmod(np.arange(n * n), n)
    else:
        row, column = _indices(entries, 0, n), _indices(entries, 1, n)
    texts = entries.column(0 if dense else 2)
    if not options.needs_weights:
        texts = [text.lstrip("-") for text in texts]
    values = np.nan_to_num(parse_weights(texts, entries.place, options), nan=1)
    names = [str(k + 1) for k in range(n)]
    draft = matrix_draft("mtx", names, row, column, values, options, is_triangle)
    if is_triangle:
        draft.notes.clear()  # the file declares its symmetry, so nothing was guessed
    return draft


def _size(table: Table, dense: bool, is_triangle: bool) -> tuple[int, int]:
    """Return the number of nodes, and the number of entries that should follow."""
    numbers = [number for number in map(whole, table.row(0)) if number is not None]
    if not len(numbers) == len(table.row(0)) == (2 if dense else 3):
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise table.fault(0, f"should be the size line, with the matrix's numbers of {wanted}")
    n = numbers[0]
    if n != numbers[1]:
        raise table.fault(
            0, f"is the size line, and says {n} × {numbers[1]}, but the matrix must be square"
        )
    return n, (n * (n + 1) // 2 if is_triangle else n * n) if dense else numbers[2]


def _indices(entries: Table, k: int, n: int) -> Ints:
    texts = entries.column(k)
    numbers = {text: whole(text) or 0 for text in dict.fromkeys(texts)}
    for text, number in numbers.items():
        if not 1 <= number <= n:
            raise entries.fault(
                texts.index(text), f"has the index {quoted(text)}, not from 1 to {n}"
            )
    return np.fromiter(map(numbers.__getitem__, texts), np.int64, len(texts)) - 1
