"""A workbook as a network: its sheet of edges, or its matrix, and any sheets of nodes."""

from collections.abc import Callable
from contextlib import suppress
from itertools import takewhile

from lpaf.io.groups import add_table, notes_after
from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.options import Options
from lpaf.io.tables.edgelist import Guesses
from lpaf.io.tables.grid import named_both_ways
from lpaf.io.tables.heading import without_titles
from lpaf.io.tables.layout import read_table
from lpaf.io.tables.nodetable import NodeTable, read_node_table
from lpaf.io.tables.table import Table
from lpaf.io.tables.xlsx import choose_sheet, is_about_nodes
from lpaf.support.errors import InputError
from lpaf.support.messages import count, listed, quoted

_MAX_OTHER_SHEETS = 12
_MAX_HEADER_ROWS = 3


def read_workbook(
    sheets: dict[str, Table],
    wanted: str | None,
    read_sheet: Callable[[Table], Draft],
    notes: list[str],
) -> Draft:
    """Return the network in the sheet `wanted` or the likeliest, with its nodes' attributes."""
    doubts: list[Doubt] = []
    start = len(notes)
    title = choose_sheet(sheets, wanted, doubts)
    if wanted is None and (better := _sheet_that_it_describes(title, sheets)):
        title, doubts = better, []
    draft = read_sheet(sheets[title])
    draft.doubts[:0] = doubts
    used = [other for other in _others(title, sheets) if _attach(draft, other, sheets[other])]
    if others := [quoted(other) for other in sheets if other not in (title, *used)]:
        notes.insert(start, f"Read the sheet {quoted(title)}, not {listed(others[:6], 'or')}.")
    elif used:
        notes.insert(start, f"Read the edges from the sheet {quoted(title)}.")
    return draft


def _others(title: str, sheets: dict[str, Table]) -> list[str]:
    shown = [other for other, sheet in sheets.items() if other != title and not sheet.is_hidden]
    return shown[:_MAX_OTHER_SHEETS]


def _attach(draft: Draft, title: str, sheet: Table) -> bool:
    """Add the sheet's columns to the draft if it is a table of its nodes, and return whether it is.

    The sheet neither adds nodes nor renames them, since either would change what a seed gives.
    """
    if _holds_edges(sheet):
        return False
    names, is_meant = set(draft.names), is_about_nodes(title)
    try:
        table = _node_table(sheet, names)
        if not is_meant and not _describes(table, names, share=0.5):
            return False
        lone = [key for key in dict.fromkeys(table.keys) if key not in names]
        called = f"the sheet {quoted(title)}"
        notes = [f"Took the nodes' attributes from {called}."]
        add_table(draft.attributes, table, [draft.names], notes, note_unknown=False, called=called)
    except InputError as error:
        if is_meant or 2 * len(names.intersection(sheet.column(0))) >= len(names):
            draft.notes.append(f"Did not use the sheet {quoted(title)} for the nodes. {error}")
        return False
    if lone:
        notes.append(
            f"Left out {count(len(lone), 'node')} of that sheet without links, "
            f"such as {quoted(lone[0])}."
        )
    draft.notes[:] = notes_after(draft.notes, notes)
    return True


def _node_table(sheet: Table, names: set[str]) -> NodeTable:
    """Read the sheet without its empty columns, of which NodeXL has dozens."""
    top = (sheet.row(i) for i in range(min(len(sheet), _MAX_HEADER_ROWS)))
    above = enumerate(takewhile(names.isdisjoint, top))
    # NodeXL, like many people, has a row of captions above the columns' titles.
    headers = (i for i, row in above if vocabulary.node_column(row) is not None and len(row) > 1)
    table = read_node_table(sheet[max(headers, default=0) :], names)
    columns = {k: v for k, v in table.columns.items() if any(each is not None for each in v)}
    if not columns:
        raise InputError("It has only their names.")
    return table._replace(columns=columns, group=table.group if table.group in columns else None)


def _holds_edges(sheet: Table) -> bool:
    """Return whether the sheet's titles say that it is a list of edges or a matrix."""
    table = without_titles(sheet, [])
    first = table.row(0)[:3]
    if vocabulary.node_column(first) != 0 and vocabulary.end_columns(first):
        return True
    if (0, 1) in (vocabulary.numbered_pair(first), vocabulary.end_columns(first)):
        return True
    try:
        return named_both_ways(table) is not None
    except InputError:  # a faulty matrix
        return True


def _describes(table: NodeTable, names: set[str], share: float) -> bool:
    """Return whether the table has rows for this share of the nodes, and does not link them."""
    if len(names.intersection(table.keys)) < share * len(names):
        return False
    title, column = next(iter(table.columns.items()))
    values = {str(value) for value in column if value is not None}
    # Groups are often numbered like nodes, but then there are few, or a title says what they are.
    are_groups = all(map(str.isdigit, values)) and (
        3 * len(values) <= len(column) or not title.startswith("column ")
    )
    return not vocabulary.is_role(title) and (are_groups or not values <= names)


def _sheet_that_it_describes(title: str, sheets: dict[str, Table]) -> str | None:
    """Return the sheet of edges if the sheet `title`, though it came first, lists its nodes."""
    others = _others(title, sheets)
    if not others or _holds_edges(sheets[title]) or _is_a_network(sheets[title]):
        return None
    for other in others:
        with suppress(InputError):
            names = set(_trial(sheets[other], Guesses()).names)
            is_linked = _holds_edges(sheets[other]) or _is_a_network(sheets[other])
            if is_linked and _describes(_node_table(sheets[title], names), names, share=0.8):
                return other
    return None


def _is_a_network(sheet: Table) -> bool:
    """Return whether the sheet reads as more than a link from each row to one of a few values."""
    guesses = Guesses()
    try:
        draft = _trial(sheet, guesses)
    except InputError:
        return False
    sources, targets = set(draft.sources.tolist()), set(draft.targets.tolist())
    if guesses.roles is None:  # a matrix
        return bool(sources & targets)
    if len(sources) < len(draft.sources) and 0 in guesses.roles[:2]:
        return True
    target = guesses.titles[guesses.roles.target]
    if vocabulary.is_role(target) or not guesses.has_header:
        return bool(sources & targets)
    is_titled_as_nodes = vocabulary.node_column(guesses.titles) is not None
    is_titled_as_nodes |= vocabulary.group_column([target]) is not None
    # In a tree, all targets but the root have rows too. Ages or groups do so only by chance.
    is_tree = len(targets - sources) <= 1 and len(targets) ** 2 > len(sources)
    are_numbers = all(draft.names[node].isdigit() for node in targets)
    return (is_tree and not is_titled_as_nodes) if are_numbers else bool(sources & targets)


def _trial(sheet: Table, guesses: Guesses) -> Draft:
    """Read the sheet in one fixed way, so that no option of the user's changes which is chosen."""
    return read_table(sheet, Options(negative="absolute"), guesses, [])
