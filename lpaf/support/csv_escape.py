"""Keeping a name such as =1+1 from becoming a formula when a spreadsheet opens a CSV file."""

import re

# A formula that already has apostrophes in front gets one more, so that escaping can be undone.
_FORMULA_START = re.compile(r"'*+(?:(?!-[0-9]+(\.[0-9]+)?\Z)\s*[=+\-@＝＋－＠]|[\t\r])")


def escape_formula(text: str) -> str:
    """Prefix an apostrophe if a spreadsheet would take the text for a formula.

    >>> print(*map(escape_formula, ["=1+1", "'=1", "-5", "'t Hooft"]))
    '=1+1 ''=1 -5 't Hooft
    """
    return f"'{text}" if _FORMULA_START.match(text) else text


def unescape_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_START.match(text[1:]) else text
