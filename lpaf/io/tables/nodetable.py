"""Tables with a row for each node: known groups, other attributes, and saved partitions."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.draft import clean_name
from lpaf.io.parsing.numbers import is_number, typed
from lpaf.io.tables.heading import usual_width, without_titles
from lpaf.io.tables.table import Table
from lpaf.support.arrays import FrozenDict
from lpaf.support.csv_escape import unescape_formula
from lpaf.support.errors import InputError
from lpaf.support.messages import count, listed, quoted


class NodeTable(NamedTuple):
    keys: list[str]
    columns: dict[str, list[Any]]
    group: str | None
    """The column that holds the groups."""
    ids: list[str] | None = None
    """The nodes' numbers, if the file gives both those and their names."""
    is_positional: bool = False
    """Whether the keys only count the rows, as in Pajek's .clu."""
    group_names: Mapping[Any, str] = FrozenDict({})
    """The names of a saved partition's communities, by their values in the column of groups."""


def read_node_table(table: Table, known: set[str] | None = None) -> NodeTable:
    """Read a table with one row for each node.

    The node column is the one with the most `known` names. Without those, it is the one with a
    title such as "id", or else the first.
    """
    table = without_titles(table, [])
    width = min(max(usual_width(table), len(table.row(0))), 200)
    if width < 2:
        raise table.fault(0, "has only one value, but a table of groups needs a node and its group")
    if (long := table.first_wider_than(width)) is not None:
        raise table.fault(long, f"has more values than the table's {width} columns")
    columns = [[clean_name(cell) for cell in table.column(k)] for k in range(width)]
    first = [column[0] for column in columns]
    key = vocabulary.node_column(first) or 0
    if known:
        key = max(
            range(width),
            key=lambda k: (len(known.intersection(columns[k])), bool(first[k]), k == key),
        )
    has_header = (
        first[key] not in known
        and unescape_formula(first[key]) not in known
        and not is_number(first[key])
        if known
        else any(map(vocabulary.is_column_word, first))
    )
    titles = [name if has_header and name else f"column {k + 1}" for k, name in enumerate(first)]
    body = table[has_header:]
    keys = [
        cell if cell in (known or ()) else unescape_formula(cell)
        for cell in columns[key][has_header:]
    ]
    used = [k for k in range(width) if k != key and (first[k] or not has_header)]
    last_with = {titles[k]: k for k in used}
    values = {title: _typed_column(columns[k][has_header:]) for title, k in last_with.items()}
    _check_keys(body, keys, list(values.values()))
    group = _group_column(values)
    for k in (k for k in used if k != last_with[titles[k]]):
        values.setdefault(f"{titles[k]} (column {k + 1})", _typed_column(columns[k][has_header:]))
    named = zip(values.get(group or "", ()), values.get("community_name", ()), strict=False)
    names = {label: unescape_formula(str(name)) for label, name in named if name is not None}
    return NodeTable(keys, values, group, group_names=names)


def _typed_column(cells: list[str]) -> list[Any]:
    """Convert the cells to numbers if all are numbers and different texts stay different."""
    values = {cell: typed(re.sub(r"^(-?\d+),(\d+)$", r"\1.\2", cell)) for cell in set(cells)}
    all_numbers = not any(isinstance(value, str) for value in values.values())
    if all_numbers and len(set(values.values())) == len(values):
        return [values[cell] for cell in cells]
    return [cell or None for cell in cells]


def _check_keys(body: Table, keys: list[str], columns: list[list[Any]]) -> None:
    first_row: dict[str, int] = {}
    for i, key in enumerate(keys):
        if not key:
            raise body.fault(i, "names no node")
        earlier = first_row.setdefault(key, i)
        if earlier != i and any(column[i] != column[earlier] for column in columns):
            raise body.fault(i, f"gives node {quoted(key)} other values than an earlier row")


def _group_column(columns: dict[str, list[Any]]) -> str | None:
    titles = list(columns)
    if (named := vocabulary.group_column(titles)) is not None:
        return titles[named]
    repeating = (
        t for t in titles if len(set(columns[t])) < len(columns[t]) and t not in ("x", "y")
    )
    return titles[0] if len(titles) == 1 else next(repeating, None)


def match_nodes(
    table: NodeTable,
    namings: Sequence[Sequence[str]],
    notes: list[str],
    *,
    note_unknown: bool = True,
    called: str = "the table",
) -> dict[str, list[Any]]:
    """Return the table's columns in node order. `namings` holds the nodes' names and their ids."""
    row_of = {key: i for i, key in enumerate(table.keys)}
    names = max(namings, key=lambda names: sum(name in row_of for name in names))
    rows = [row_of.get(name) for name in names]
    missing = [name for name, row in zip(namings[0], rows, strict=True) if row is None]
    if len(missing) == len(rows):
        theirs = quoted(table.keys[0]) if table.keys else "nobody"
        ours = listed([quoted(name) for name in namings[0][:2]] or ["none"])
        raise InputError(
            f"No node of the table is in the network: it has {theirs}, not {ours}. "
            + _advice(table.keys, namings[0])
        )
    if missing:
        notes.append(f"{called[0].upper()}{called[1:]} has no row for {_some(missing, 'node')}.")
    if note_unknown and (unknown := sorted(row_of.keys() - set(names))):
        notes.append(f"The network has no node for {_some(unknown, 'row', f' of {called}')}.")
    return {
        title: [None if row is None else column[row] for row in rows]
        for title, column in table.columns.items()
    }


def is_about_unmatched(note: str) -> bool:
    """Return whether a note of `match_nodes` names a node or a row that lacks its partner."""
    return " has no row for " in note or note.startswith("The network has no node for ")


def _some(names: Sequence[str], noun: str, where: str = "") -> str:
    if len(names) == 1:
        return f"the {noun} {quoted(names[0])}{where}"
    return f"{count(len(names), noun)}{where}, such as {quoted(names[0])}"


def _advice(keys: Sequence[str], names: Sequence[str]) -> str:
    if keys and all(map(str.isdigit, keys)) and not all(map(str.isdigit, names)):
        return (
            "Its nodes have only numbers, so use a file that gives their names, such as "
            "Infomap's .tree or a CSV with the columns node and community."
        )
    return "One column must give the nodes' names, spelled as in the network."
