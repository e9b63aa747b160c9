"""Small helpers for messages that people read."""

import re
from collections.abc import Iterable

ILLEGAL_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def count(number: int, singular: str, plural: str | None = None) -> str:
    """Return the number followed by the noun, in the singular or the plural.

    >>> count(1, "node"), count(1200, "community", "communities")
    ('1 node', '1,200 communities')
    """
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def quoted(value: object, longest: int = 40) -> str:
    """Return a user's value shortened for a one-line message, in quotes if it is a string."""
    text = shortened(str(value), longest)
    return repr(text) if isinstance(value, str) else text


def printable(value: object) -> str:
    """Return the value as text for a picture, with a stand-in for what SVG cannot hold."""
    return ILLEGAL_IN_XML.sub("\ufffd", str(value))


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def abridged(name: str, longest: int) -> str:
    """Shorten a name in the middle, since long names often differ only at the end.

    >>> abridged("Department of Physics 12", 14)
    'Departmen…s 12'
    """
    tail = longest // 3
    return name if len(name) <= longest else f"{name[: longest - tail - 1]}…{name[-tail:]}"


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """Join the words into a list for a sentence.

    >>> listed(["a", "b", "c"], "or")
    'a, b or c'
    """
    *leading, last = words
    return f"{', '.join(leading)} {conjunction} {last}" if leading else last


def markov_time_suffix(markov_time: float) -> str:
    """Return the words that follow a codelength, or none if its Markov time is 1."""
    return "" if markov_time == 1 else f" at Markov time {markov_time:.12g}"
