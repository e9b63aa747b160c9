"""Tables of known groups and other attributes, from a file or from pandas."""

from typing import Any

from lpaf.core.series import is_pandas
from lpaf.io.frames.cells import text_of, titles_of
from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.decoding import decode
from lpaf.io.parsing.options import Limits, Options
from lpaf.io.parsing.unpacking import unpack
from lpaf.io.readers.saved import saved_partition
from lpaf.io.tables.delimited import split_text
from lpaf.io.tables.nodetable import NodeTable, match_nodes, read_node_table
from lpaf.io.tables.xlsx import read_sheets
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted


def group_attributes(
    data: bytes, namings: list[list[str]], limits: Limits, notes: list[str]
) -> dict[str, list[Any]]:
    """Return a node table's columns in node order, with the column of groups renamed "truth"."""
    try:
        table = parse_node_table(data, limits, {name for names in namings for name in names})
        columns = match_nodes(table, namings, notes)
    except InputError as error:
        raise InputError(f"In the table of groups: {error}") from None
    if table.group is None:
        notes.append("The table of groups has no column in which a value repeats.")
        return columns
    found = len(set(columns[table.group]) - {None})
    notes.append(f"The known groups are the {found:,} values of the table's {quoted(table.group)}.")
    return {"truth": columns.pop(table.group), **columns}


def parse_node_table(data: bytes, limits: Limits, known: set[str] | None = None) -> NodeTable:
    """Parse a saved partition or a node table. `known` names help to find the column of nodes."""
    options = Options(limits=limits)
    content = unpack(data, options)
    if content.is_workbook:
        sheets = read_sheets(content.data, options)
        about_nodes = (t for t in sheets if t.lower().startswith(("node", "vert", "group")))
        return read_node_table(sheets[next(about_nodes, next(iter(sheets)))], known)
    text = decode(content.data, None, [])
    return saved_partition(text) or read_node_table(split_text(text, None, []), known)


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
