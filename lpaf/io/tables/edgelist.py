"""Edge lists with one edge per row, from a text file or a sheet, including SNAP's and KONECT's."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from lpaf.core.weights import unused_numbers
from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.draft import Draft, clean_name, natural_order
from lpaf.io.parsing.numbers import parse_weights
from lpaf.io.parsing.options import Options
from lpaf.io.tables.columns import (
    Roles,
    chosen_roles,
    column_position,
    guess_roles,
    likelier_ends,
    unused_amounts,
)
from lpaf.io.tables.heading import Heading, find_heading, usual_width
from lpaf.io.tables.splitting import SPACES
from lpaf.io.tables.table import Table
from lpaf.support.arrays import Ints
from lpaf.support.messages import count, listed, quoted

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b\s*(\w*)", re.I)
_SNAP_DIRECTED = re.compile(r"[#%]+\s*(this is )?(an? )?(weighted )?directed\b", re.I)


@dataclass
class Guesses:
    """The guesses about a table, for a user to correct. If reading fails, those so far remain."""

    titles: tuple[str, ...] = ()
    has_header: bool = False
    roles: Roles | None = None


def konect_kind(table: Table) -> tuple[str, str] | None:
    match = next(filter(None, map(_KONECT.match, table.comments[:3])), None)
    return (match[1].lower(), match[2].lower()) if match else None


def read_edge_list(table: Table, options: Options, guesses: Guesses) -> Draft:
    konect = konect_kind(table)
    heading = find_heading(table, False if konect and options.header is None else options.header)
    body = heading.body
    width = _width(heading)
    titles = _titles(heading, width)
    guesses.titles = tuple(titles)
    guesses.has_header = heading.names is not None and not heading.in_comment
    weight = None if options.weight is None else column_position(options.weight, titles)
    if options.columns is not None:
        roles = chosen_roles(options.columns, titles)
    elif konect and weight is None:
        roles = Roles(0, 1, 2 if width > 2 and konect[1] != "unweighted" else None)
    else:
        roles = guess_roles(heading, width, weight)
    guesses.roles = roles
    if options.columns is None:
        _check_widths(heading, width)
    if options.ignore_weights:
        roles = roles._replace(weight=None)

    (sources, source_at), (targets, target_at) = map(body.distinct, roles[:2])
    if any(list(map(_restore_whole_numbers, (sources, targets)))):
        heading.notes.append("Ids that were all saved as decimals, such as 7.0, are whole again.")
    if konect and konect[0] == "bip":
        heading.notes.append("The network is bipartite, so its ids have L or R for their side.")
        sources = [cell and f"L{cell}" for cell in sources]
        targets = [cell and f"R{cell}" for cell in targets]
    names, numbers = _number_nodes(sources + targets, options)
    ends = numbers[source_at], numbers[len(sources) + target_at]
    if "" in names:
        row, end = np.argwhere(np.column_stack(ends) == names.index(""))[0]
        raise body.fault(row, f"has no {('source', 'target')[end]}, but an edge needs two nodes")
    draft = Draft("edges", names, *ends, notes=heading.notes)
    if roles.weight is not None:
        texts, at = body.distinct(roles.weight)
        draft.weights = parse_weights(
            texts, lambda i: body.place(int((at == i).argmax())), options.decimal
        )[at]
        if np.isnan(draft.weights).all():
            draft.notes.append("The column of weights is empty, or has only unsaved formulas.")
    draft.directed = (
        konect[0] == "asym" if konect else any(map(_SNAP_DIRECTED.match, table.comments))
    )
    kind = read_directions(heading, roles, draft, body.distinct)
    draft.notes.insert(0, columns_used(heading, titles, roles, kind))
    draft.doubts += column_doubts(heading, titles, roles, draft, options)
    return draft


def _width(heading: Heading) -> int:
    body, names = heading.body, heading.names
    usual = usual_width(body)
    if names is None or heading.in_comment:
        has_weights = usual == 2 and body.first_wider_than(2) is not None
        return 3 if has_weights else max(usual, len(body.row(0)) if len(body) < 3 else 0)
    if usual == len(names) + 1 and body.row(0)[0] == "1" and body.row(-1)[0] == str(len(body)):
        names.insert(0, "")  # R writes no header for its row numbers
    if usual > len(names) and (body.widths == heading.header_width).all():
        return usual  # the last columns have no names
    return len(names)


def _titles(heading: Heading, width: int) -> list[str]:
    names = (heading.names or []) + [""] * width
    heading.names = heading.names and names[:width]
    return [names[k] or f"column {k + 1}" for k in range(width)]


def _check_widths(heading: Heading, width: int) -> None:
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


def _restore_whole_numbers(ids: list[str]) -> bool:
    """Rewrite ids such as 7.0 or 7.000e+00 as integers, in place, and return whether it was done.

    pandas and NumPy write whole numbers like this when the column has a float type.
    """
    decimal = re.compile(r"\s*[0-9]{1,15}\.(0+|[0-9]+[eE]\+(0?[0-9]|1[0-4]))\s*")
    if not all(decimal.fullmatch(id) and float(id).is_integer() for id in ids):
        return False
    ids[:] = (str(int(float(id))) for id in ids)
    return True


def _number_nodes(texts: list[str], options: Options) -> tuple[list[str], Ints]:
    """Return the node names, sorted regardless of row order, and each text's index among them."""
    cleaned = list(map(clean_name, texts))
    position = dict.fromkeys(cleaned, 0)
    options.limits.check_nodes(len(position))
    names = natural_order(position)
    position.update(zip(names, range(len(names)), strict=True))
    return names, np.fromiter(map(position.__getitem__, cleaned), np.int32, len(cleaned))


def read_directions(
    heading: Heading, roles: Roles, draft: Draft, distinct: Callable[[int], tuple[list[str], Ints]]
) -> int | None:
    """Read the edges' directions from Gephi's column "Type", and return its index, or None.

    `distinct` gives a column's distinct texts, and each row's index among them.
    """
    meanings = {"directed": True, "undirected": False, "mutual": False, "": None}
    for k, name in enumerate(heading.names or []):
        if k not in roles and vocabulary.word(name) in ("type", "direction", "edgetype"):
            texts, at = distinct(k)
            words = list(map(vocabulary.word, texts))
            if set(words) <= meanings.keys():
                draft.directed = "directed" in words
                if draft.directed:
                    draft.mutual = np.array([meanings[word] is False for word in words])[at]
                return k
    return None


def column_doubts(
    heading: Heading, labels: Sequence[Hashable], roles: Roles, draft: Draft, options: Options
) -> list[str]:
    """Return warnings about the columns that were taken for the ends and for the weights."""
    if options.columns is None and (better := likelier_ends(heading, len(labels), roles)):
        taken, other = (listed([quoted(labels[k]) for k in ends]) for ends in (roles[:2], better))
        return [
            f"The columns {taken} were taken for the ends of the edges, but {other} have more "
            "values in common. Choose with lpaf.read(…, columns=(source, target, weight))."
        ]
    return _weight_doubts(heading, labels, roles, draft, options)


def _weight_doubts(
    heading: Heading, labels: Sequence[Hashable], roles: Roles, draft: Draft, options: Options
) -> list[str]:
    """Return a warning if weights are missing, or if a column that may hold them was not used."""
    if draft.weights is not None and roles.weight is not None:
        n_missing = int(np.isnan(draft.weights).sum())
        lack = (
            f"The column {quoted(labels[roles.weight])} has no value for {count(n_missing, 'edge')}"
        )
        return [f"{lack}, and a missing weight is 1."] if n_missing else []
    if options.ignore_weights or options.columns is not None:
        return []
    unused = [labels[k] for k in unused_amounts(heading, len(labels), roles)]
    return [unused_numbers(unused)] if unused else []


def columns_used(heading: Heading, titles: list[str], roles: Roles, kind: int | None) -> str:
    def title(k: int) -> str:
        return quoted(titles[k]) if heading.names and heading.names[k] else titles[k]

    note = f"Edges join {title(roles.source)} to {title(roles.target)}"
    if roles.weight is not None:
        note += f", weighted by {title(roles.weight)}"
    if unused := [title(k) for k in range(min(len(titles), 12)) if k not in (*roles, kind)]:
        note += f"; did not use {listed(unused)}"
    return note + "."
