"""Keeping a name such as =1+1 from becoming a formula when a spreadsheet opens a CSV file."""

import re

# Names that start with apostrophes of their own get one more, so that the guard can be undone.
_RISKY = re.compile(r"'*+(?:(?!-[0-9]+(\.[0-9]+)?\Z)\s*[=+\-@＝＋－＠]|[\t\r])")


def escape_formula(text: str) -> str:
    """
    >>> print(*map(escape_formula, ["=1+1", "'=1", "-5", "'t Hooft"]))
    '=1+1 ''=1 -5 't Hooft
    """
    return f"'{text}" if _RISKY.match(text) else text


def unescape_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and _RISKY.match(text[1:]) else text
