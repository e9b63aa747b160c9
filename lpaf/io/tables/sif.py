"""Cytoscape's simple interaction format: a node, a relation, and any number of targets a line."""

import numpy as np

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.draft import Draft, clean_name, natural_order
from lpaf.io.parsing.numbers import is_number
from lpaf.io.tables.splitting import SPACES, Cells
from lpaf.io.tables.table import Table


def is_sif(table: Table) -> bool:
    """Return whether the table has no header, and a few words of relation in its second column."""
    rows = table.sample()
    links = [row for row in rows if len(row) > 1]
    if table.separator not in (SPACES, "\t") or not links or vocabulary.end_columns(links[0]):
        return False
    if any(len(row) == 2 or not all(row) for row in links):
        return False
    relations = {row[1] for row in links}
    sources, targets = {row[0] for row in links}, {cell for row in links for cell in row[2:]}
    if any(map(is_number, relations)) or relations & (sources | targets):
        return False
    # A further cell in every row is a column, such as of weights.
    widths = set(map(len, links))
    has_columns = len(widths) == 1 and widths != {3}
    has_weights = any(map(is_number, targets)) and not any(map(is_number, sources))
    are_fractions = any("." in cell and is_number(cell) for cell in targets)
    rest = {cell for row in links[1:] for cell in row}
    has_header = len(links) > 1 and not rest.intersection(links[0])
    are_few = len(relations) <= len(links) / 2 and len(relations) < len(targets)
    is_network = bool(sources & targets) or len({(r[0], r[1]) for r in links}) < len(links)
    is_network = is_network or len(relations) == 1
    return (
        are_few and is_network and not (has_columns or has_weights or are_fractions or has_header)
    )


def one_edge_a_row(table: Table) -> tuple[Table, list[str]]:
    """Return the table with a row for each target, and the nodes that stand alone on a line."""
    row, column, texts = table.cells()
    is_target = (column > 1) & np.array([bool(text.strip()) for text in texts], np.bool_)
    row, starts = row[is_target], table.starts[row[is_target]]
    codes = table.codes[np.column_stack((starts, starts + 1, starts + column[is_target]))]
    cells = Cells(table.texts.tolist(), codes.ravel(), np.full(len(row), 3))
    lone = table[np.bincount(row, minlength=len(table)) == 0].column(0)
    return Table.of(cells, table.lines[row], separator="\t"), lone


def add_lone_nodes(draft: Draft, lone: list[str]) -> None:
    draft.names += natural_order(set(map(clean_name, lone)) - {"", *draft.names})
    draft.notes.insert(0, "The lines are Cytoscape's SIF: a node, a relation, and its targets.")
