"""Decoding a file's bytes, whatever their encoding and line endings."""

import codecs
import re

from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

LEGACY_ENCODINGS = {
    "cp1252": "Western (Windows)",
    "mac-roman": "Western (Mac)",
    "cp850": "Western (DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic (Windows)",
    "koi8-r": "Cyrillic (KOI8)",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp949": "Korean",
}
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVALID_BYTE = re.compile("[\udc80-\udcff]")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """Return the text with `\\n` as its line ending. Line numbers do not change."""
    text = _decode_as(encoding, data) if encoding else _detect_and_decode(data, notes)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    if len(_CONTROLS.findall(text[:4000])) > 2 + len(text[:4000]) / 20:
        raise InputError("This is a binary file, in none of the formats that can be read.")
    if "```" in text:  # copied from a chat or a README
        text = re.sub(r"(?m)^[ \t]*```[\w-]*[ \t]*$", "", text)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    return text.replace("\0", "")


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _decode_as(encoding: str, data: bytes) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} is not text in the encoding {quoted(encoding)}.") from None
    except (LookupError, ValueError):
        raise InputError(f"There is no text encoding called {quoted(encoding)}.") from None


def _detect_and_decode(data: bytes, notes: list[str]) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return _decode_as(encoding, data)
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > len(data[:2000]) / 8 and len(data) % 2 == 0:
        return _decode_as("utf-16-be" if even > odd else "utf-16-le", data)
    text = data.decode("utf-8", "surrogateescape")
    if text.isascii() or not (first_invalid := _INVALID_BYTE.search(text)):
        return text
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!(?i:utf))([\w.-]+)""", data[:200])
    if declared:
        return _decode_as(declared[1].decode(), data)
    n_invalid = len(text) - len(_INVALID_BYTE.sub("", text))
    others = len(text) - len(text.encode("ascii", "ignore")) - n_invalid
    line = line_at(text, first_invalid.start())
    if others >= n_invalid:
        notes.append(f"The file is UTF-8 but for line {line}, whose odd bytes were read as cp1252.")
        return _INVALID_BYTE.sub(
            lambda s: bytes([ord(s[0]) & 0xFF]).decode("cp1252", "replace"), text
        )
    encoding = _guess_encoding(data, line)
    text = _decode_as(encoding, data)
    first = re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", text)
    notes.append(
        f"The file is not UTF-8. Guessed the encoding {encoding}, {LEGACY_ENCODINGS[encoding]}, "
        f"which gives {quoted(first[0] if first else '')}."
    )
    return text


def _guess_encoding(data: bytes, line: int) -> str:
    import chardet

    non_ascii_lines = b"\n".join(row for row in data.splitlines() if not row.isascii())[:50_000]
    ours = {codecs.lookup(name).name: name for name in LEGACY_ENCODINGS}
    found = chardet.detect_all(non_ascii_lines, ignore_threshold=True, include_encodings=list(ours))
    scores = {
        name: guess["confidence"]
        for guess in reversed(found)
        if guess["encoding"] and (name := ours.get(codecs.lookup(guess["encoding"]).name))
    }
    # A few names are weak evidence, so favour the most common encoding if it fits.
    if re.fullmatch(r"[\0-\x7fÀ-ÖØ-öø-ÿ’]*", non_ascii_lines.decode("cp1252", "replace")):
        scores["cp1252"] = 3 * scores.get("cp1252", 0)
    for name in sorted(scores, key=lambda name: -scores[name]):
        if "\ufffd" not in data.decode(name, "replace"):
            return name
    raise InputError(
        f"Line {line} is not UTF-8, nor in another common encoding; "
        "name the encoding with the option 'encoding'."
    )
