"""A two-mode table, such as of people by events, whose rows and columns are different nodes."""

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import clean_name
from lpaf.io.parsing.numbers import is_number, number_readings
from lpaf.io.parsing.options import Options
from lpaf.io.tables.grid import (
    BLANKS,
    TICKS,
    UNKNOWNS,
    Grid,
    is_value,
    share_of_values,
    without_totals,
)
from lpaf.io.tables.table import Table

_NOTE = "The rows and the columns are two kinds of node, so the network is two-mode."
_MIN_SHARE_OF_ZEROS = 0.2


def incidence_grid(table: Table, options: Options) -> Grid | None:
    """Return the table as a two-mode matrix, or None if it does not look like one."""
    header = [clean_name(cell) for cell in table.row(0)]
    is_forced = bool(options.two_mode and options.format == "matrix")
    if not header or options.header is False or (header[0] and all(map(is_value, header))):
        is_asked = is_forced or (options.two_mode and len(header) > 3 and _are_ticks(table))
        return _numbered(table) if is_asked else None
    body = table[1:]
    if len(body) > 1 and header[0] and len(header) + 1 == max(map(len, body.sample())):
        header.insert(0, "")  # R writes no title for the rows' names
    if not (is_forced or _may_hold_links(header, body, bool(options.two_mode))):
        return None
    rows, cells = [clean_name(cell) for cell in body.column(0)], body.without_first_column()
    grid = Grid(cells, rows, header[1:], ())
    if not options.two_mode and _share_names(grid):
        return None  # one kind of node, with some names misspelt
    if not options.two_mode and _has_values_of_one_mode(grid):
        text = "The columns were taken for the rows' nodes in their order, though the names differ."
        doubt = Doubt(text, "read them as two kinds of node", {"two_mode": True})
        return Grid(cells, rows, rows, (), (doubt,))
    grid = without_totals(grid, is_crosstab=True)
    if set(grid.rows) & set(grid.columns):
        grid = grid._replace(rows=_named("row", grid.rows), columns=_named("column", grid.columns))
    text = "The numbers were taken for weights of links from rows to columns, not for attributes."
    is_certain = options.two_mode or not header[0] or _are_ticks(grid.cells)
    skipped = [note for note in grid.notes if note.startswith("Skipped")]
    return grid._replace(notes=(_NOTE, *skipped), doubts=() if is_certain else (Doubt(text),))


def _named(side: str, names: list[str] | range) -> list[str]:
    return [f"{side} {name}" for name in names]


def _numbered(table: Table) -> Grid:
    height, width = len(table), max(map(len, table.sample()))
    rows, columns = _named("row", range(1, height + 1)), _named("column", range(1, width + 1))
    return Grid(table, rows, columns, (_NOTE,))


def _may_hold_links(header: list[str], body: Table, is_asked: bool) -> bool:
    """Return whether each row has a name of its own, and then numbers of which many are 0."""
    columns, cells = header[1:], body.without_first_column()
    if len(body) < 2 or len(columns) < 2 or not all(columns) or len(set(columns)) < len(columns):
        return False
    if header[0] and all(map(is_value, columns)) and set(columns) & set(_sampled(cells)):
        return False  # the first row is data too
    has_ends = vocabulary.numbered_pair(header) in ((0, 1), (1, 2)) and not _are_ticks(cells)
    has_weights = vocabulary.weight_column(header) is not None
    if ((has_ends or has_weights) and len(columns) < 4) or share_of_values(cells) < 0.9:
        return False
    names = [row[0] for row in body.sample() if row]
    if len(set(names)) < len(names) or not all(names):
        return False
    if all(map(is_number, names)):  # so is an edge list with an index
        return len(columns) > 2 and _are_ticks(cells)
    return is_asked or _share_of_zeros(_sampled(cells)) >= _MIN_SHARE_OF_ZEROS


def _share_names(grid: Grid) -> bool:
    shared = set(grid.rows) & set(grid.columns)
    return any(not is_number(n) and vocabulary.word(n) not in vocabulary.TOTALS for n in shared)


def _has_values_of_one_mode(grid: Grid) -> bool:
    """Return whether the matrix is square, and symmetric or without self-loops."""
    size = len(grid.rows)
    rows = [(grid.cells.row(i) + [""] * 50)[:50] for i in range(min(size, 50))]
    is_symmetric = all(rows[i][k] == rows[k][i] for i in range(len(rows)) for k in range(i))
    has_no_loops = all(_is_zero(rows[i][i]) for i in range(len(rows)))
    return size == len(grid.columns) > 2 and (is_symmetric or (size > 5 and has_no_loops))


def _is_zero(cell: str) -> bool:
    return cell.casefold() in BLANKS | UNKNOWNS or 0 in number_readings(cell).values()


def _sampled(cells: Table) -> list[str]:
    """Return some cells, with an empty one where a row ends early."""
    rows = [row[:50] for row in cells.sample()]
    width = max(1, *map(len, rows))
    return [cell for row in rows for cell in (row + [""] * width)[:width]]


def _share_of_zeros(sample: list[str]) -> float:
    return sum(map(_is_zero, sample)) / len(sample)


def _are_ticks(cells: Table) -> bool:
    """Return whether the cells say only yes or no, and many say no."""
    sample = _sampled(cells)
    others = {cell for cell in sample if not _is_zero(cell)}
    are_ones = all(c.casefold() in TICKS or 1 in number_readings(c).values() for c in others)
    return bool(others) and are_ones and _share_of_zeros(sample) >= _MIN_SHARE_OF_ZEROS
