"""Adding a table's columns to a network's attributes, without losing any that are there."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from lpaf.support.messages import quoted

Attributes = dict[str, Sequence[Any]]
RENAMED = re.compile(r".* has another .*; the old one is now called .*|The name .* is taken, .*")
"""The notes that tell of a column under another name than one would look for."""


def add_columns(
    attributes: Attributes,
    columns: Mapping[str, Sequence[Any]],
    group: str | None,
    notes: list[str],
    fixed: Collection[str] = (),
    called: str = "the table",
) -> None:
    """Add the columns, and make "truth" a copy of the column `group`.

    A column takes its name from an older attribute, which gets another: a table's "x" and "y" are
    meant to replace the file's. The column of groups is there as "truth" anyway, so it gives way
    instead. So does a column with the name of a `fixed` attribute.
    """
    for title, values in columns.items():
        if title == "truth":
            continue
        if title == group or title in fixed:
            add_column(attributes, title, values, notes)
        else:
            _replace_column(attributes, title, values, notes, called)
    if group is not None:
        _replace_truth(attributes, columns[group], notes, fixed)
        if group != "truth" and "truth" in columns:
            add_column(attributes, "truth", columns["truth"], notes)


def add_column(
    attributes: Attributes,
    title: str,
    values: Sequence[Any],
    notes: list[str],
    may_share: Callable[[str], bool] = lambda _: True,
) -> str:
    """Add the column under its title, with a number if that is taken, and return its name.

    An attribute that has these values already serves instead, if `may_share` allows its name.
    """
    for name in _numbered(title):
        if name not in attributes and name != "truth":
            break
        if name != "truth" and _are_same(attributes[name], values) and may_share(name):
            return name
    attributes[name] = values
    if name != title:
        notes.append(f"The name {quoted(title)} is taken, so the new column is {quoted(name, 60)}.")
    return name


def _replace_column(
    attributes: Attributes, title: str, values: Sequence[Any], notes: list[str], called: str
) -> None:
    if title in attributes and not _are_same(attributes[title], values):
        kept = add_column(attributes, f"earlier {title}", attributes[title], [])
        notes.append(
            f"{called[0].upper()}{called[1:]} has another {quoted(title)}; "
            f"the old one is now called {quoted(kept, 60)}."
        )
    attributes[title] = values


def _replace_truth(
    attributes: Attributes, values: Sequence[Any], notes: list[str], fixed: Collection[str]
) -> None:
    old = attributes.get("truth", values)
    named = (column for name, column in attributes.items() if name not in ("truth", *fixed))
    if not any(_are_same(old, column) for column in (values, *named)):
        kept = add_column(attributes, "earlier groups", old, [])
        notes.append(f"The groups that were known before are now called {quoted(kept)}.")
    attributes["truth"] = values


def _numbered(title: str) -> Iterator[str]:
    yield title
    yield from (f"{title} ({number})" for number in count(2))


def _are_same(first: Sequence[Any], second: Sequence[Any]) -> bool:
    return tuple(first) == tuple(second)
