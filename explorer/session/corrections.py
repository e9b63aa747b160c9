"""What the controls of the file panel change in the options for reading, and in the filter."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from explorer.session.address import whole_number
from lpaf import InputError
from lpaf.core.filtering import Filter
from lpaf.io.parsing.decoding import LEGACY_ENCODINGS
from lpaf.io.reading import Reading
from lpaf.io.tables.columns import Roles
from lpaf.support.messages import quoted

ENCODINGS = {"utf-8": "UTF-8", "utf-16": "UTF-16", **LEGACY_ENCODINGS}
CORRECTIONS = (
    *("role", "remedy", "header", "directed", "two_mode", "ignore_weights", "count_repeats"),
    *("negative", "format", "encoding", "separator", "decimal", "part"),
)
FILTERS = ("min_weight", "strongest", "no_self_loops", "largest_component", "unfiltered")
_YES_OR_NO = {"": None, "yes": True, "no": False}


def changed_options(reading: Reading, control: str, value: Any) -> dict[str, Any]:
    changes: dict[str, Any]
    if control == "role":
        column, role = value.split()
        changes = {"columns": _columns_with(reading, int(column), role), "weight": None}
        if role == "weight":
            changes["ignore_weights"] = False
    elif control == "remedy":
        changes = dict(reading.doubts[int(value)].options)
        if len(changes.get("columns", ())) > 2:
            changes["weight"] = None
    elif control in ("ignore_weights", "count_repeats"):
        changes = {control: bool(value)}
    else:
        is_question = control in ("directed", "header", "two_mode")
        changes = {control: _YES_OR_NO[value] if is_question else value or None}
        if control in ("format", "separator", "part"):
            changes |= {"columns": None, "weight": None}
    if control == "encoding" and value not in ("", *ENCODINGS):  # a codec lookup runs an import
        raise InputError("Choose one of the encodings on offer.")
    return changes


def changed_filter(chosen: Filter, control: str, value: Any) -> Filter:
    text = "" if value is None else str(value).strip()
    if control == "min_weight":
        return replace(chosen, min_weight=_weight(text) if text else None)
    if control == "strongest":
        return replace(
            chosen, strongest=whole_number(text, "The number of edges") if text else None
        )
    if control == "no_self_loops":
        return replace(chosen, self_loops=not value)
    if control == "largest_component":
        return replace(chosen, largest_component=bool(value))
    return Filter()


def _weight(text: str) -> float:
    with suppress(ValueError):
        return float(text.replace(",", "."))
    raise InputError(f"The least weight must be a number, not {quoted(text)}.")


def roles_of(reading: Reading) -> dict[str, int]:
    """Return the column, counted from 1, that has each role in use."""
    roles = reading.guesses.roles or Roles(0, 1)
    return {role: k + 1 for role, k in roles._asdict().items() if k is not None}


def _columns_with(reading: Reading, column: int, role: str) -> list[int]:
    """Return the option `columns` in which this column has the role.

    Edges need both ends, so an end that takes another role swaps with the column that had it.
    """
    roles = roles_of(reading)
    old = next((each for each in roles if roles[each] == column), None)
    if old in ("source", "target"):
        if role not in roles:
            raise InputError(f"Make another column the {old} first.")
        roles[old] = roles[role]
    elif old:
        del roles[old]
    roles[role] = column
    return [roles[each] for each in Roles._fields if each in roles]
