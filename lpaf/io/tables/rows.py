"""Checking that each row of an edge list is one edge, cut into cells at the right places."""

import numpy as np

from lpaf.io.tables.ends import HOW_TO_CHOOSE
from lpaf.io.tables.heading import Heading, usual_width
from lpaf.io.tables.plausibility import Ends
from lpaf.io.tables.profile import profile
from lpaf.io.tables.splitting import SPACES
from lpaf.io.tables.table import Table
from lpaf.support.messages import count, quoted


def column_titles(heading: Heading) -> list[str]:
    """Return a title for each column of the body, with "" for one that has none."""
    body, names = heading.body, heading.names or []
    width, usual = len(names), usual_width(body)
    if heading.names is None or heading.in_comment:
        has_weights = usual == 2 and body.first_wider_than(2) is not None
        width = 3 if has_weights else max(usual, len(body.row(0)) if len(body) < 3 else 0)
    elif usual == width + 1 and _has_row_names(body):
        return ["", *names]
    elif usual > width and (body.widths == heading.header_width).all():
        width = usual  # the last columns have no names
    return (names + [""] * width)[:width]


def _has_row_names(body: Table) -> bool:
    """Return whether the first column names the rows. R writes no title for such a column."""
    if body.row(0)[:1] == ["1"] and body.row(-1)[:1] == [str(len(body))]:
        return True
    first, second, third = profile(body, [""] * 3)
    return first.is_unique and Ends(second, third).score > Ends(first, second).score + 0.2


def refuse_adjacency_list(heading: Heading) -> None:
    body = heading.body
    if heading.names is None and (long := _row_of_neighbours(body)) is not None:
        raise body.fault(
            long,
            "seems to list a node's neighbours, but an adjacency list is not read; put one edge "
            f"in each row, as networkx's write_edgelist does, or {HOW_TO_CHOOSE}",
        )


def check_widths(heading: Heading, width: int) -> None:
    """Refuse rows of the wrong width, since a stray separator would silently shift the cells."""
    body = heading.body
    odd = body.first_wider_than(width)
    if odd is None and heading.names is None and width > 3 and body.separator in (SPACES, ","):
        odd = next(iter(np.flatnonzero(body.widths < width).tolist()), None)
    if odd is not None:
        others = "the header has" if heading.names else "other rows have"
        raise body.fault(
            odd,
            f"has {count(len(body.row(odd)), 'value')} where {others} {width}; "
            "each row must be one edge, with quotes around any value that contains the separator",
        )


def _row_of_neighbours(body: Table) -> int | None:
    """Return a long row if the table is an adjacency list.

    Its rows differ in length, each node has one row, and the later cells are nodes too.
    """
    if len(body) < 4 or body.widths.min() == body.widths.max() or body.widths.max() < 3:
        return None
    top = body[:1000]
    rows = [top.row(i) for i in range(len(top))]
    heads, later = {row[0] for row in rows if row}, [c for row in rows for c in row[2:]]
    if len(heads) < len(rows) or len(later) < 2 or len(set(map(len, rows))) < 2:
        return None
    nodes = {cell.strip() for k in (0, 1) for cell in body.distinct(k)[0]}
    are_nodes = sum(cell in nodes for cell in later) > 0.7 * len(later)
    are_distinct = all(len(set(row)) == len(row) for row in rows if len(row) > 2)
    return body.first_wider_than(2) if are_nodes and are_distinct else None


def check_names(ends: Ends) -> None:
    """Refuse names that were cut apart within their brackets, as "(0, 1)" is at its comma."""
    names = ends.source.cells[:100] + ends.target.cells[:100]
    cut = [
        i
        for i, name in enumerate(names)
        if name.startswith(tuple("([{")) and not any(mark in name for mark in ")]}")
    ]
    if 4 * len(cut) > len(names) and len(names) > 2:
        raise ends.source.rows.fault(
            cut[0] % (len(names) // 2),
            f"has the name {quoted(names[cut[0]])}, which was cut within its brackets; put quotes "
            "around names that hold commas or spaces, or tabs between the columns",
        )
