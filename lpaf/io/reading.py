"""Reading files: unpack, decode, tell the format, and apply the user's choices."""

import hashlib
import os
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, repeat
from pathlib import Path
from typing import Any, TypeAlias

from lpaf.core.network import Network
from lpaf.core.provenance import with_provenance
from lpaf.core.series import is_pandas
from lpaf.core.weights import DEFAULT_WEIGHT, is_named
from lpaf.events import Event
from lpaf.io.files import File, read_bytes
from lpaf.io.frames.shape import read_frame
from lpaf.io.groups import (
    as_csv,
    attach_archived_table,
    attach_table,
    group_column_of,
    notes_after,
    parse_node_table,
    with_table,
)
from lpaf.io.parsing.decoding import decode
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft, finish
from lpaf.io.parsing.options import FORMATS, Limits, Options, PartNeeded
from lpaf.io.parsing.unpacking import Content, unpack
from lpaf.io.readers.formats import READERS, format_of
from lpaf.io.readers.saved import saved_events
from lpaf.io.study import Study, study_in
from lpaf.io.tables.delimited import split_text
from lpaf.io.tables.edgelist import Guesses
from lpaf.io.tables.layout import read_table
from lpaf.io.tables.table import Table
from lpaf.io.tables.xlsx import read_sheets
from lpaf.io.workbook import read_workbook
from lpaf.support.arrays import FrozenDict
from lpaf.support.errors import InputError, warn
from lpaf.support.messages import quoted

Frame: TypeAlias = Any
"""A pandas DataFrame. pandas is not imported for the sake of a type."""


def read(
    file: File | Frame,
    *,
    groups: File | Frame | Sequence[File | Frame] | None = None,
    format: str | None = None,
    directed: bool | None = None,
    columns: Sequence[str | int] | None = None,
    weight: Hashable | None = DEFAULT_WEIGHT,
    two_mode: bool | None = None,
    header: bool | None = None,
    ignore_weights: bool = False,
    negative: str | None = None,
    count_repeats: bool = False,
    largest_component: bool = False,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    part: str | None = None,
) -> Network:
    """Read a network from a file or a DataFrame, telling the format from the content.

    An option left at None is worked out from the file. The network's `notes` list what was
    guessed, merged or skipped, and a guess that could well be wrong is also a warning.

    Parameters
    ----------
    file : str, path, open file or DataFrame
        An edge list or adjacency matrix (CSV, TSV, text or .xlsx), or SIF, GML, GraphML, GEXF,
        Pajek, node-link JSON or Matrix Market. It may be inside a .gz or a .zip. A workbook's sheet
        of nodes gives their attributes. A study (.lpaf) gives its network as it was saved. A
        DataFrame is a matrix if its index and its columns name the same nodes, and otherwise a list
        of edges, whose columns are chosen as in a file. It takes no `header`, `encoding`,
        `separator` or `part`.
    groups : str, path, open file, DataFrame or Series, or a list of them, optional
        Tables with a row for each node, or saved partitions. Their columns become attributes under
        their own names, and "truth" is a copy of the last table's column of groups.
    format : str, optional
        One of "edges", "matrix", "gml", "graphml", "gexf", "pajek", "json" and "mtx".
    directed : bool, optional
        Whether edges have a direction. By default an edge list is undirected unless it says
        otherwise, and a matrix is directed, from row to column, if it is asymmetric.
    columns : sequence of str or int, optional
        An edge list's source, target and, if given, weight column, by name or by number from 1.
        If a DataFrame's columns have numbers for labels, a number is a label.
    weight : str, int or None, default "weight"
        The column or edge attribute that holds the weights. The default finds it by its title, and
        None ignores weights, as for `detect`.
    two_mode : bool, optional
        Whether a table joins two kinds of node, such as users and films: those in its two end
        columns, or in its rows and its columns. If a name is on both sides, each side's names get
        a prefix, as in "user 1" and "film 1".
    header : bool, optional
        Whether a table's first row names its columns. Unlike in pandas, it is not a row's number.
    ignore_weights : bool, default False
        Whether to disregard the weights in the file.
    negative : {"drop", "absolute"}, optional
        What to do with negative weights, as in a correlation matrix: leave those edges out and keep
        their nodes, or take the absolute values. By default a negative weight is an error.
    count_repeats : bool, default False
        Whether, without weights, an edge's repeats become its weight instead of counting once.
        The weights of a repeated edge always add up.
    largest_component : bool, default False
        Whether to keep only the largest connected component, direction aside.
    encoding : str, optional
        The text's encoding, such as "cp1252". It is ignored for a file opened in text mode.
    separator : str, optional
        The one character between a table's cells.
    decimal : {".", ","}, optional
        The decimal mark of a table's numbers.
    part : str, optional
        The name of the sheet in a workbook, or of the file in a zip archive.

    Returns
    -------
    Network
        A file's node names are text, so "007" and "7" are two nodes. A DataFrame's names keep their
        Python values, so that results can be joined back onto it.

    Raises
    ------
    InputError
        If the file cannot be opened or understood, has an infinite or non-numeric weight or,
        without `negative`, a negative one, or exceeds 1,000 MB unpacked or 20,000,000 nodes, or if
        an option is invalid. For a DataFrame, the message names the row or the column.

    Warns
    -----
    InputWarning
        If a guess could well be wrong, or a column of numbers is left unused. The message names
        the option for the other reading. Setting that option, either way, ends the warning.

    Examples
    --------
    >>> import io, lpaf
    >>> calls = "caller;callee;minutes\\nAda;Bo;1,5\\nBo;Cy;12"
    >>> lpaf.read(io.StringIO(calls), columns=("caller", "callee", "minutes"), directed=True)
    <Network: 3 nodes, 2 edges, directed, weighted>

    >>> import pandas as pd
    >>> frame = pd.DataFrame({"a": [10, 20], "b": [20, 30], "year": [2020, 2021], "n": [1.5, 2]})
    >>> lpaf.read(frame, columns=("a", "b", "n")).nodes
    (10, 20, 30)
    """
    options = Options(
        format=format,
        directed=directed,
        columns=columns,
        weight=weight if is_named(weight) else None,
        two_mode=two_mode,
        header=header,
        ignore_weights=ignore_weights or weight is None,
        negative=negative,
        count_repeats=count_repeats,
        largest_component=largest_component,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        part=part,
    )
    tables = groups if isinstance(groups, list | tuple) else [] if groups is None else [groups]
    reading = Reading(options)
    network = reading.open(file, tables)
    for doubt in reading.doubts:
        warn(doubt.warning())
    return network


def read_partition(file: File) -> dict[Any, Any]:
    """Read each node's community from a file.

    Parameters
    ----------
    file : str, path or open file
        What `write` saved as .csv, .json, .clu, .tree or .lpaf, a .clu, .tree or .ftree of Infomap,
        a .clu of Pajek, or a table with a column of nodes and a column of groups.

    Returns
    -------
    dict of str to label
        Each node's community, by the node's name as text. Infomap's modules are renumbered from 0,
        and a tree gives its top modules. A study's names are as `read` gives them.

    Raises
    ------
    InputError
        If the file cannot be opened or understood, or no column holds groups.

    Examples
    --------
    >>> import io, lpaf
    >>> lpaf.read_partition(io.StringIO("node,community\\nAda,0\\nBo,0\\nCy,1"))
    {'Ada': 0, 'Bo': 0, 'Cy': 1}
    """
    data = read_bytes(file)[0]
    if study := study_in(data, Limits()):
        saved = study.result
        return dict(zip(saved.network.nodes, saved.labels.tolist(), strict=True))
    table = parse_node_table(data, Limits())
    return dict(zip(table.keys, table.columns[group_column_of(table)], strict=True))


def read_events(file: File) -> list[Event]:
    """Read the events of a run that `write` saved as JSON Lines.

    Parameters
    ----------
    file : str, path or open file
        The .jsonl file, which may be compressed.

    Returns
    -------
    list of Start, Sweep, Visit, Merge and Finish
        The events in order (see `lpaf.events`), with nodes and labels as text.

    Raises
    ------
    InputError
        If the file cannot be opened, is not such a log, or has a line that is not an event.

    Examples
    --------
    >>> import io, lpaf
    >>> log = io.BytesIO()
    >>> lpaf.write(lpaf.detect(lpaf.load("karate"), seed=1), log, format="jsonl")
    >>> print(lpaf.read_events(io.BytesIO(log.getvalue()))[-1])
    finish L 4.31179 bits
    """
    return list(saved_events(decode(unpack(read_bytes(file)[0], Options()).data, None, [])))


def _name_of(file: File | Frame) -> str | None:
    """Return the file's name without its folder, if it has one."""
    if is_pandas(file, "DataFrame", "Series"):
        return None
    path = file if isinstance(file, str | os.PathLike) else getattr(file, "name", None)
    return Path(path).name if isinstance(path, str | os.PathLike) else None


@dataclass
class Reading:
    """One attempt to read a file. It keeps the format, parts and guesses even if it fails."""

    options: Options
    format: str | None = None
    parts: Sequence[str] = ()
    guesses: Guesses = field(default_factory=Guesses)
    doubts: Sequence[Doubt] = ()
    name: str | None = None
    """The file's name, for the network's provenance."""
    study: Study | None = None
    """All that the file holds, if it is a study."""
    any_groups: bool = True
    """Whether the first table gives the known groups even if it has only a quantity for them."""
    table_names: Sequence[str] = ()
    """What the notes and errors call the tables."""

    def open(self, file: File | Frame, tables: Sequence[File | Frame] = ()) -> Network:
        """Return the network in a DataFrame or a file, with the columns of the tables."""
        contents = [
            as_csv(table) if is_pandas(table, "DataFrame", "Series") else read_bytes(table)[0]
            for table in tables
        ]
        self.table_names = [_name_of(table) or "" for table in tables]
        if is_pandas(file, "DataFrame"):
            return self._finish(read_frame(file, self.options), [], contents, None)
        data, is_text = read_bytes(file)
        self.name = self.name or _name_of(file)
        if is_text:
            self.options = replace(self.options, encoding="utf-8")
        return self.read(data, contents)

    def read(self, data: bytes, tables: Sequence[bytes] = ()) -> Network:
        """Return the network in `data`, with the columns of the tables."""
        if study := study_in(data, self.options.limits):
            return self._from_study(study, tables)
        try:
            content = unpack(data, self.options)
            notes = list(content.notes)
            draft = self._parse(content, notes)
        except PartNeeded as error:
            self.parts = error.parts
            raise
        if content.node_table and draft.format in ("edges", "matrix"):
            attach_archived_table(draft, content.node_table, self.options.limits)
        return self._finish(draft, notes, tables, hashlib.sha256(data).hexdigest())

    def _from_study(self, study: Study, tables: Sequence[bytes]) -> Network:
        if others := [name for name in self.options.chosen() if name != "largest_component"]:
            raise InputError(
                "This is a study, which holds its network as it was read then. "
                f"It cannot be read with the option {quoted(others[0])}."
            )
        self.study, network = study, study.result.network
        for table, name in self._named(tables):
            network = with_table(network, table, self.options.limits, name)
        return network.filter(largest_component=True) if self.options.largest_component else network

    def _named(self, tables: Sequence[bytes]) -> Iterator[tuple[bytes, str]]:
        """Pair each table with its name, or with "" if it has none."""
        return zip(tables, chain(self.table_names, repeat("")), strict=False)

    def _finish(
        self, draft: Draft, notes: list[str], tables: Sequence[bytes], sha256: str | None
    ) -> Network:
        self.format, self.doubts = draft.format, draft.doubts
        draft.notes[:0] = [f"Read as {FORMATS[draft.format]}.", *notes]
        namings = [draft.names, draft.ids or draft.names]
        for k, (table, name) in enumerate(self._named(tables)):
            before, table_notes = dict(draft.attributes), list[str]()
            attach_table(
                draft.attributes,
                table,
                namings,
                self.options.limits,
                table_notes,
                has_positions=draft.format != "edges",
                any_groups=self.any_groups and k == 0,
                name=name,
            )
            if draft.attributes != before:  # a table that is given twice has its notes once
                draft.notes[:] = notes_after(draft.notes, table_notes)
        return with_provenance(
            finish(draft, self.options),
            name=self.name,
            sha256=sha256,
            options=FrozenDict(self.options.chosen()),
            tables=tuple(dict.fromkeys(hashlib.sha256(table).hexdigest() for table in tables)),
        )

    def _parse(self, content: Content, notes: list[str]) -> Draft:
        """Parse the unpacked content with the reader for its format."""
        options = self.options
        self.parts = content.parts
        if content.is_workbook:
            sheets = read_sheets(content.data, options)
            self.parts = list(sheets)
            wanted = None if options.part in content.parts else options.part
            return read_workbook(sheets, wanted, partial(self._from_table, notes=notes), notes)
        text = decode(content.data, options.encoding, notes)
        self.format = options.format or format_of(text)
        if self.format in READERS:
            if options.columns is not None:
                raise InputError(f"Only a table has columns, and this is {FORMATS[self.format]}.")
            return READERS[self.format](text, options)
        self.format = self.format or "edges"
        return self._from_table(split_text(text, options.separator, notes), notes)

    def _from_table(self, table: Table, notes: list[str]) -> Draft:
        try:
            return read_table(table, self.options, self.guesses, notes)
        finally:
            self.format = "matrix" if self.guesses.is_matrix else self.options.format or "edges"
