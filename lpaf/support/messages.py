"""Small helpers for messages that people read."""

from collections.abc import Iterable


def count(number: int, singular: str, plural: str | None = None) -> str:
    """
    >>> count(1, "node"), count(1200, "community", "communities")
    ('1 node', '1,200 communities')
    """
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def quoted(value: object, longest: int = 40) -> str:
    """A user's value, short enough for a one-line message."""
    text = shortened(str(value), longest)
    return repr(text) if isinstance(value, str) else text


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def abridged(name: str, longest: int) -> str:
    """Long names often differ only at their end, so that stays.

    >>> abridged("Department of Physics 12", 14)
    'Departmen…s 12'
    """
    tail = longest // 3
    return name if len(name) <= longest else f"{name[: longest - tail - 1]}…{name[-tail:]}"


def listed(words: Iterable[str], last_joint: str = "and") -> str:
    """
    >>> listed(["a", "b", "c"], "or")
    'a, b or c'
    """
    *leading, last = words
    return f"{', '.join(leading)} {last_joint} {last}" if leading else last
