"""Text and typed values for the XML formats."""

import math
import numbers
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lpaf.drawing.placement import given_positions, place
from lpaf.runs.result import Result
from lpaf.support.errors import InputError
from lpaf.support.messages import ILLEGAL_IN_XML, quoted

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_ESCAPES = {ord(sign): f"&#{ord(sign)};" for sign in "\t\n\r"} | str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
)
_RESERVED_TITLES = ("label", "community", "x", "y")


def escaped(text: str) -> str:
    if ILLEGAL_IN_XML.search(text):
        raise InputError(
            f"XML cannot hold the control character in {quoted(text)}; use CSV or JSON."
        )
    return text.translate(_ESCAPES)


class Column(NamedTuple):
    """An attribute, escaped and ready to write."""

    title: str
    kind: str
    texts: list[str | None]


def node_columns(result: Result) -> list[Column]:
    """Return the community and the nodes' attributes, renaming any whose name is reserved."""
    attributes = result.network.attributes
    is_placed = given_positions(result.network) is not None
    columns = {"community": result.labels.tolist()}
    if result.names:
        columns["community_name"] = [result.names.get(k) for k in columns["community"]]
    for name, values in attributes.items():
        if is_placed and name in ("x", "y"):
            continue
        title = name
        while (
            title.lower() in _RESERVED_TITLES
            or title in columns
            or (title != name and title in attributes)
        ):
            title = f"original {title}"
        columns[title] = values
    return [_column(title, values) for title, values in columns.items()]


def positions(result: Result) -> list[list[float]]:
    """Return the network's own positions if it has any, or else those of the picture."""
    given = given_positions(result.network)
    return list((place(result.network).points.round(3) if given is None else given).tolist())


def _column(title: str, values: Sequence[Any]) -> Column:
    cleaned = [None if isinstance(v, float) and math.isnan(v) else v for v in values]
    present = [value for value in cleaned if value is not None]
    if all(isinstance(value, bool | np.bool_) for value in present):
        kind, spell = "boolean", lambda value: str(value).lower()
    elif all(isinstance(value, numbers.Integral) and abs(int(value)) < 10**18 for value in present):
        kind, spell = "long", lambda value: str(int(value))
    elif all(
        isinstance(value, numbers.Real) and value < 1e308 and not value < -1e308
        for value in present
    ):
        kind, spell = "double", lambda value: repr(float(value))
    else:
        kind, spell = "string", lambda value: escaped(str(value))
    return Column(escaped(title), kind, [None if v is None else spell(v) for v in cleaned])
