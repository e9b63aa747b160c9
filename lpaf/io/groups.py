"""Tables of known groups and other attributes, and partitions from elsewhere."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from lpaf.core.network import Network
from lpaf.core.provenance import provenance_of, with_provenance
from lpaf.core.series import is_pandas
from lpaf.io.frames.cells import text_of, titles_of
from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.decoding import decode
from lpaf.io.parsing.draft import Draft, name_nodes, natural_order
from lpaf.io.parsing.options import FORMATS, Limits, Options
from lpaf.io.parsing.unpacking import unpack
from lpaf.io.readers.partitions import (
    COMMUNITY,
    is_only_a_partition,
    partition_table,
    saved_partition,
)
from lpaf.io.study import study_in
from lpaf.io.tables.delimited import split_text
from lpaf.io.tables.merging import Attributes, add_column, add_columns
from lpaf.io.tables.nodetable import NodeTable, match_nodes, read_node_table
from lpaf.io.tables.xlsx import read_sheets
from lpaf.io.writers.names import text_names
from lpaf.support.arrays import FrozenDict
from lpaf.support.errors import InputError
from lpaf.support.messages import count, listed, quoted

Namings = Sequence[Sequence[str]]
"""The nodes' names, and then any ids by which a table may refer to them."""
_HAS_GROUPS, _HAS_NO_GROUPS = "The known groups are the ", "No column of "
"""How the notes begin that a later table's groups make untrue or pointless."""


def with_table(network: Network, data: bytes, limits: Limits, name: str = "") -> Network:
    """Return the network with the columns of the table in `data`, and its groups as "truth"."""
    provenance, checksum = provenance_of(network), hashlib.sha256(data).hexdigest()
    attributes: Attributes = dict(network.attributes)
    notes: list[str] = []
    attach_table(
        attributes,
        data,
        _namings(network),
        limits,
        notes,
        _is_in_file_order(network),
        provenance.partitions,
        name=name,
    )
    tables = tuple(dict.fromkeys((*provenance.tables, checksum)))
    return with_provenance(_with(network, attributes, notes), tables=tables)


def with_partition(network: Network, data: bytes, title: str, limits: Limits) -> Network:
    """Return the network with the partition in `data` as an attribute named after `title`.

    Each deeper level of a tree is a further partition. The known groups stay as they are.
    """
    namings, notes, title = _namings(network), list[str](), title.strip() or "partition"
    called = f"the partition {quoted(title, 60)}"
    try:
        table = parse_node_table(data, limits, {name for names in namings for name in names})
        group = group_column_of(table)
        has_positions = _is_in_file_order(network)
        # Pajek counts from 1 even if the nodes are called 0, 1, ….
        if table.is_positional and len(table.keys) == network.n_nodes:
            are_numbers = all(map(str.isdigit, namings[0]))
            if set(table.keys) != set(namings[0]) and (has_positions or are_numbers):
                namings = [namings[0], table.keys]
        table, namings = _by_name_or_number(table, namings, has_positions, notes)
        columns = match_nodes(table, namings, notes, called=called)
    except InputError as error:
        raise InputError(f"In {called}: {error}") from None
    columns[group] = _with_names(columns[group], table.group_names)
    attributes: Attributes = dict(network.attributes)
    partitions = list(provenance_of(network).partitions)
    files, checksum = dict(provenance_of(network).partition_files), hashlib.sha256(data).hexdigest()
    for level in columns if table.ids else [group]:
        suffix = level.removeprefix(COMMUNITY) if table.ids else ""
        name = add_column(
            attributes, title + suffix, columns[level], notes, partitions.__contains__
        )
        title = title if suffix else name
        found = count(len(set(columns[level]) - {None}), "community", "communities")
        notes.append(f"The partition {quoted(name, 60)} has {found}.")
        partitions += [name] * (name not in partitions)
        files[name] = checksum
    network = _with(network, attributes, notes)
    return with_provenance(network, partitions=tuple(partitions), partition_files=FrozenDict(files))


def _with_names(labels: list[Any], names: Mapping[Any, str]) -> list[Any]:
    """Return the labels with each name in place of its number, unless that would join two."""
    taken, usable = {"", *map(str, labels)}, {}
    for label, name in names.items():
        if label is not None and name not in taken:
            usable[label] = name
            taken.add(name)
    return [usable.get(label, label) for label in labels]


def notes_after(earlier: Sequence[str], later: Sequence[str]) -> list[str]:
    """Return the earlier notes that still hold after a table, and then the table's own."""
    if any(note.startswith(_HAS_GROUPS) for note in later):
        earlier = [note for note in earlier if not note.startswith((_HAS_GROUPS, _HAS_NO_GROUPS))]
    return [*earlier, *later]


def is_partition_file(data: bytes, limits: Limits = Limits()) -> bool:  # noqa: B008 (a tuple)
    """Return whether the file can only be a partition, and so neither a network nor a table."""
    try:
        content = unpack(data, Options(limits=limits))
        if content.is_workbook or len(content.parts) > 1:
            return False
        return is_only_a_partition(decode(content.data, None, []))
    except InputError:
        return False


def attach_table(
    attributes: Attributes,
    data: bytes,
    namings: Namings,
    limits: Limits,
    notes: list[str],
    has_positions: bool,
    fixed: Collection[str] = (),
    *,
    any_groups: bool = False,
    name: str = "",
) -> None:
    """Add the table in `data` to the attributes. Rows may go by position if `has_positions`."""
    called = f"the table {quoted(name, 60)}" if name else "the table"
    try:
        table = parse_node_table(data, limits, {name for names in namings for name in names})
        table, namings = _by_name_or_number(table, namings, has_positions, notes)
        add_table(attributes, table, namings, notes, fixed, any_groups=any_groups, called=called)
    except InputError as error:
        raise InputError(f"In {called if name else 'the table of groups'}: {error}") from None


def attach_archived_table(draft: Draft, data: bytes, limits: Limits) -> None:
    """Add the attributes from a node table that came in the same archive as the edges.

    The user did not ask for this table, so one that does not fit gives a note, not an error.
    """
    try:
        table = parse_node_table(data, limits, set(draft.names))
        if set(draft.names) <= set(table.keys):  # then the others are nodes without links
            draft.names += natural_order(set(table.keys) - set(draft.names))
        draft.attributes |= match_nodes(table, [draft.names], draft.notes)
    except InputError as error:
        draft.notes.append(f"Did not use the archive's table of nodes. {error}")
        return
    draft.notes.append("Took the nodes' attributes from the archive's table of nodes.")
    key = next((key for key in draft.attributes if key.casefold() in ("label", "name")), None)
    if key is not None and all(map(str.isdigit, draft.names)):
        labels = [None if label is None else str(label) for label in draft.attributes.pop(key)]
        name_nodes(draft, labels, key)


def add_table(
    attributes: Attributes,
    table: NodeTable,
    namings: Namings,
    notes: list[str],
    fixed: Collection[str] = (),
    *,
    any_groups: bool = False,
    note_unknown: bool = True,
    called: str = "the table",
) -> None:
    """Add the table's columns. Only with `any_groups` can a quantity become the known groups."""
    columns = match_nodes(table, namings, notes, note_unknown=note_unknown, called=called)
    group = table.group if any_groups else _column_of_categories(table)
    if group is not None:
        found = count(len(set(columns[group]) - {None}), "value")
        notes.append(f"{_HAS_GROUPS}{found} of {quoted(group)} in {called}.")
    elif "truth" not in attributes:
        notes.append(f"{_HAS_NO_GROUPS}{called} holds groups.")
    add_columns(attributes, columns, group, notes, fixed, called)


def parse_node_table(data: bytes, limits: Limits, known: set[str] | None = None) -> NodeTable:
    """Parse a study, a partition or a node table. `known` names help to find the node column."""
    if study := study_in(data, limits):
        result = study.result
        return partition_table(
            dict(zip(text_names(result.network), result.labels.tolist(), strict=True)), result.names
        )
    options = Options(limits=limits)
    content = unpack(data, options)
    if content.is_workbook:
        sheets = read_sheets(content.data, options)
        about_nodes = (t for t in sheets if t.lower().startswith(("node", "vert", "group")))
        return read_node_table(sheets[next(about_nodes, next(iter(sheets)))], known)
    text = decode(content.data, None, [])
    return saved_partition(text) or read_node_table(split_text(text, None, []), known)


def group_column_of(table: NodeTable) -> str:
    if table.group is None:
        titles = listed([quoted(title) for title in table.columns] or ["of the table"])
        raise InputError(f"None of the columns {titles} holds groups.")
    return table.group


def _column_of_categories(table: NodeTable) -> str | None:
    """Return the column that is titled as groups, or else the first that looks like them."""
    if table.group is not None and vocabulary.group_column([table.group]) is not None:
        has_fractions = any(isinstance(v, float) and v % 1 for v in table.columns[table.group])
        if not has_fractions:
            return table.group
    return next((t for t, values in table.columns.items() if _are_categories(t, values)), None)


def _are_categories(title: str, column: list[Any]) -> bool:
    from lpaf.analysis.attribute_kinds import is_number, possible_kinds  # slow to import

    values = [value for value in column if value is not None]
    numbers = [value for value in values if is_number(value)]
    if len(numbers) >= 0.8 * len(values):  # an "n/a" among ages does not make groups of them
        values = numbers
    # Two people with the same surname are no group.
    are_few = 3 * len(set(values)) <= 2 * len(values)
    return are_few and possible_kinds(title, values)[:1] == ("groups",)


def _namings(network: Network) -> Namings:
    names = [str(node) for node in network.nodes]
    ids = network.attributes.get("id", ())
    return [names, [*map(str, ids)]] if len(set(ids)) == len(names) else [names]


def _is_in_file_order(network: Network) -> bool:
    """Return whether the nodes' positions mean anything. An edge list's nodes were sorted."""
    return f"Read as {FORMATS['edges']}." not in network.notes


def _by_name_or_number(
    table: NodeTable, namings: Namings, has_positions: bool, notes: list[str]
) -> tuple[NodeTable, Namings]:
    """Return the table and the namings to match, which are numbers if the names do not fit.

    Any two lists of numbers have some in common, so numbers count only if they fit one to one.
    """
    keys, n_nodes = set(table.keys), len(namings[0])
    n_matched = max(len(keys.intersection(names)) for names in namings)
    if n_matched == len(keys) or (n_matched and not table.ids):
        return table, namings
    numbers = table.ids or table.keys
    starts = (1, 0) if has_positions and not n_matched else ()
    positions = [[str(i) for i in range(start, start + n_nodes)] for start in starts]
    for ids in (*namings, *positions):
        if set(ids) == set(numbers):
            notes.append("The names differ, so the nodes were matched by their numbers.")
            return table._replace(keys=numbers), [namings[0], ids]
    return table, namings


def _with(network: Network, attributes: Attributes, notes: list[str]) -> Network:
    columns = FrozenDict({name: tuple(values) for name, values in attributes.items()})
    if columns == network.attributes:
        return network
    return replace(network, attributes=columns, notes=tuple(notes_after(network.notes, notes)))


def as_csv(table: Any) -> bytes:
    """Return a DataFrame or a Series of nodes as a file, so that the same rules apply to both."""
    frame = table.to_frame("group") if is_pandas(table, "Series") else table
    # With nullable dtypes, whole numbers stay whole beside a missing value.
    frame = frame.convert_dtypes()
    may_count_rows = frame.index.name is None and frame.index.dtype.kind in "iu"
    if not may_count_rows or frame.shape[1] < 2:
        text = frame.to_csv(index_label="node")
    else:
        # Without a title, the index is used only if no column names as many nodes.
        text = frame.to_csv(index=not _has_column_of_ids(frame))
    return bytes(text.encode(errors="replace"))


def _has_column_of_ids(frame: Any) -> bool:
    """Return whether the nodes' column holds whole numbers, which row numbers would pass for."""
    titled = vocabulary.node_column(titles_of(frame))
    column = frame.iloc[:, titled or 0].dropna()
    is_whole = all(text_of(value).isdigit() for value in column)
    return is_whole and (titled is not None or bool(column.is_unique))
