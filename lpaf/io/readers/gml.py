"""GML: keys with values, and lists of them in square brackets."""

import html
import re
from typing import Any

from lpaf.io.parsing.decoding import line_at
from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.numbers import boolean, typed
from lpaf.io.parsing.options import MAX_NESTING, Options
from lpaf.io.parsing.records import Records
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

_TOKEN = re.compile(
    r"""\s*+(?:
        (?P<key>[^\W\d][\w.-]*+) \s*+
        (?: "(?P<text>[^"]*+)" | (?P<open>\[) | (?P<word>[^\s\[\]"]++) )
      | (?P<close>\]) | (?P<comment>\#.*+) | (?P<stray>\S++) | \Z )""",
    re.VERBOSE,
)


class _Unquoted(str):
    """A value without quotes."""


def read_gml(text: str, options: Options) -> Draft:
    def place(offset: int) -> str:
        return f"Line {line_at(text, offset)}"

    records = Records("gml", options, place)
    values: dict[str, Any] = {}
    path: list[tuple[str, int, dict[str, Any]]] = []
    graph = None
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup
        if kind == "word":
            values[token["key"]] = _Unquoted(token["word"])
        elif kind == "text":
            values[token["key"]] = _unescaped(token["text"])
        elif kind == "open":
            if len(path) == MAX_NESTING:
                where = place(token.start("key"))
                raise InputError(f"{where} is nested deeper than the limit of {MAX_NESTING}.")
            path.append((token["key"].lower(), token.start("key"), values))
            values = {}
        elif kind == "close" and path:
            inner, (key, offset, values) = values, path.pop()
            if key == "graph" and not path:
                if graph is not None:
                    raise InputError(
                        f"{place(offset)} starts a second graph; save each on its own."
                    )
                graph = inner
            elif key in ("node", "edge"):
                if len(path) != 1:
                    raise InputError(
                        f"{place(offset)} has a misplaced {key}; a bracket may be missing."
                    )
                (_add_node if key == "node" else _add_edge)(records, inner, offset)
            else:
                values[key] = inner
        elif kind == "close" or (kind == "stray" and text[token.end() :].strip()):
            # A stray word at the very end means that the file is cut short, as reported below.
            raise InputError(f"{place(token.end())} is not valid GML at {quoted(token[kind])}.")
    if path or graph is None:
        where = place(path[-1][1] if path else len(text))
        raise InputError(f"{where} opens a list that is unclosed: the file ends too soon.")
    return records.draft(bool(boolean(_pop(graph, "directed"))))


def _unescaped(text: str) -> str:
    """Unescape only complete entities, so that the ampersand in "R&D" or "a&copy=1" is kept."""
    return (
        re.sub(r"&#?\w{1,30};", lambda entity: html.unescape(entity[0]), text)
        if "&" in text
        else text
    )


def _pop(values: dict[str, Any], key: str) -> Any:
    """Remove and return a key's value, ignoring the key's case. Return None if it is missing."""
    spelling = key if key in values else next((k for k in values if k.lower() == key), key)
    return values.pop(spelling, None)


def _add_node(records: Records, values: dict[str, Any], offset: int) -> None:
    id, drawing = _pop(values, "id"), values.get("graphics")
    if isinstance(drawing, dict):
        values = {
            axis: _pop(drawing, axis) for axis in "xy" if axis in map(str.lower, drawing)
        } | values
    attributes = {
        key: _scalar(value, key) for key, value in values.items() if not isinstance(value, dict)
    }
    records.add_node(id, attributes, offset)


def _scalar(value: str, key: str) -> Any:
    if not isinstance(value, _Unquoted) or key.lower() in ("label", "name"):
        return str(value)
    number = re.fullmatch(r"[-+]?(\d+[.,]\d*|\.\d+|\d+(?=[eE]))([eE][-+]?\d+)?", value)
    return float(value.replace(",", ".")) if number else typed(str(value))


def _add_edge(records: Records, values: dict[str, Any], offset: int) -> None:
    ends = _pop(values, "source"), _pop(values, "target")
    directed = boolean(values.pop("directed", None))
    plain = {k: v for k, v in values.items() if isinstance(v, str) and k not in ("id", "key")}
    records.add_edge(ends, plain, directed, offset)
