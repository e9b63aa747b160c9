"""Compiled splitting of rows into cells.

A file repeats the same node names many times, so each distinct string is created only once.
"""

import re
import secrets
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.jit import kernel, wraps_around

SPACES = " "
"""The separator that stands for any run of spaces and tabs."""

_END_OF_ROW, _TAB, _SPACE, _QUOTE = b'\0\t "'
_QUOTED = re.compile(r' *"((?:[^"]|"")*+)"(.*)', re.DOTALL)
Bytes = NDArray[np.uint8]


class Cells(NamedTuple):
    texts: list[str]
    codes: Ints
    """For each cell, row by row, the index of its text in `texts`."""
    widths: Ints


def split_rows(rows: list[str], separator: str, line_numbers: Ints) -> Cells:
    data = ("\0".join(rows) + "\0").encode(errors="replace")
    mark = separator.encode()
    if len(mark) > 1:
        data, mark = data.replace(mark, b"\x1f"), b"\x1f"
    capacity = len(rows) + data.count(mark) + data.count(b"\t") * (separator == SPACES)
    codes, widths = np.empty(capacity, np.int32), np.zeros(len(rows), np.int64)
    spans, slots = (
        np.empty((capacity, 2), np.int64),
        np.zeros(1 << (2 * capacity).bit_length(), np.int32),
    )
    salt = np.uint64(secrets.randbits(64))  # prevents crafted hash collisions
    found = _split(np.frombuffer(data, np.uint8), mark[0], salt, slots, spans, codes, widths)
    if found < 0:
        raise InputError(f"Line {line_numbers[-found - 1]} opens a quote that is not closed.")
    starts, ends = spans[:found].T.tolist()
    texts = [data[start:end].decode() for start, end in zip(starts, ends, strict=True)]
    if b'"' in data or mark == b"\x1f":
        texts = [_unquoted(text).replace("\x1f", separator) for text in texts]
    return Cells(texts, codes[: widths.sum()], widths)


def _unquoted(text: str) -> str:
    quoted = _QUOTED.match(text)
    return quoted[1].replace('""', '"') + quoted[2] if quoted else text


@kernel
def _split(
    data: Bytes, mark: int, salt: np.uint64, slots: Ints, spans: Ints, codes: Ints, widths: Ints
) -> int:
    """Return the number of distinct texts, or −1 − row if that row has an unclosed quote."""
    other_mark = _TAB if mark == _SPACE else mark
    at = row = n_cells = n_texts = 0
    while at < len(data):
        start = at
        while data[at] == _SPACE and mark != _SPACE:
            at += 1
        while data[at] == _QUOTE:  # a doubled quote just starts the next quoted section
            at += 1
            while data[at] != _QUOTE:
                if data[at] == _END_OF_ROW:
                    return -1 - row
                at += 1
            at += 1
        while data[at] != mark and data[at] != other_mark and data[at] != _END_OF_ROW:
            at += 1
        if at > start or mark != _SPACE:
            slot = _find_slot(data, start, at, salt, slots, spans)
            if not slots[slot]:
                spans[n_texts, 0], spans[n_texts, 1] = start, at
                n_texts += 1
                slots[slot] = n_texts
            codes[n_cells] = slots[slot] - 1
            n_cells += 1
            widths[row] += 1
        row += data[at] == _END_OF_ROW
        at += 1
    return n_texts


@wraps_around
@kernel
def _find_slot(data: Bytes, start: int, end: int, salt: np.uint64, slots: Ints, spans: Ints) -> int:
    """Return the text's slot in the hash table, or the empty slot where it belongs.

    A slot holds 1 + the text's code, or 0 if it is empty.
    """
    digest = salt
    for at in range(start, end):
        digest = (digest ^ np.uint64(data[at])) * np.uint64(0x9E3779B97F4A7C15)
        digest ^= digest >> np.uint64(29)
    slot = np.int64(digest >> np.uint64(1)) & (len(slots) - 1)
    while slots[slot]:
        other, same = spans[slots[slot] - 1, 0], 0
        if spans[slots[slot] - 1, 1] - other == end - start:
            while start + same < end and data[start + same] == data[other + same]:
                same += 1
            if start + same == end:
                break
        slot = (slot + 1) & (len(slots) - 1)
    return int(slot)
