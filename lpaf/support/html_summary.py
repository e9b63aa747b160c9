"""Short summaries in HTML, for notebooks. Every value is escaped, since users name things."""

from collections.abc import Iterable, Sequence
from html import escape

from lpaf.support.messages import shortened

_LEFT = 'style="text-align: left"'


def html_summary(title: str, lines: Iterable[str], table: Sequence[Sequence[str]] = ()) -> str:
    """Return a title, lines of text, and a table whose first row is its header."""
    parts = [f"<div><strong>{escape(title)}</strong></div>"]
    parts += [f"<div>{escape(line)}</div>" for line in lines]
    if table:
        header, *rows = table
        body = "".join(_row("td", row) for row in rows)
        parts.append(f"<table><thead>{_row('th', header)}</thead><tbody>{body}</tbody></table>")
    # These classes keep a notebook from typesetting $…$ in a name as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def first_few(values: Sequence[object], most: int) -> str:
    """Join the first values for a line of text, and count the rest.

    >>> first_few(range(10), 3)
    '0, 1, 2 and 7 more'
    """
    shown = ", ".join(shortened(str(value), 30) for value in values[:most])
    return f"{shown} and {len(values) - most:,} more" if len(values) > most else shown


def _row(tag: str, cells: Sequence[str]) -> str:
    """Return a row of numbers that ends in a text."""
    *numbers, text = map(escape, cells)
    row = "".join(f"<{tag}>{number}</{tag}>" for number in numbers)
    return f"<tr>{row}<{tag} {_LEFT}>{text}</{tag}></tr>"
