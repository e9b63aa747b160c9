"""Edge lists with one edge per row, from a text file or a sheet, including SNAP's and KONECT's."""

import re
from dataclasses import dataclass

import numpy as np

from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft, clean_name, natural_order
from lpaf.io.parsing.numbers import maybe_thousands, parse_weights
from lpaf.io.parsing.options import Options
from lpaf.io.tables.columns import Roles, column_position, distinct_roles, guess_roles
from lpaf.io.tables.directions import Distinct, read_directions
from lpaf.io.tables.heading import Heading, find_heading
from lpaf.io.tables.plausibility import Ends
from lpaf.io.tables.profile import Column, profile
from lpaf.io.tables.rows import check_names, check_widths, column_titles, refuse_adjacency_list
from lpaf.io.tables.splitting import SPACES
from lpaf.io.tables.table import Table
from lpaf.io.tables.two_mode import mode_prefixes
from lpaf.support.arrays import Ints
from lpaf.support.messages import count, listed, quoted

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b\s*(\w*)", re.I)
_SNAP_DIRECTED = re.compile(r"[#%]+\s*(this is )?(an? )?(weighted )?directed\b", re.I)
_PREVIEWED_ROWS = 4


@dataclass
class Guesses:
    """The guesses about a table, for a user to correct. If reading fails, those so far remain."""

    is_matrix: bool = False
    titles: tuple[str, ...] = ()
    first_rows: tuple[list[str], ...] = ()
    has_header: bool | None = False
    """Whether the first row has the titles, or None if a comment has them."""
    roles: Roles | None = None
    directions: int | None = None
    """The column that says which edges are directed."""


def konect_kind(table: Table) -> tuple[str, str] | None:
    match = next(filter(None, map(_KONECT.match, table.comments[:3])), None)
    return (match[1].lower(), match[2].lower()) if match else None


def read_edge_list(
    table: Table, options: Options, guesses: Guesses, *, is_sif: bool = False
) -> Draft:
    konect = konect_kind(table)
    is_bare = (konect or is_sif) and options.header is None
    heading = find_heading(table, False if is_bare else options.header)
    body, columns = heading.body, profile(heading.body, column_titles(heading))
    guesses.titles = tuple(column.title or f"column {column.index + 1}" for column in columns)
    guesses.first_rows = tuple(map(body.row, range(min(len(body), _PREVIEWED_ROWS))))
    guesses.has_header = None if heading.in_comment else heading.names is not None
    if options.columns is None and not is_bare:
        refuse_adjacency_list(heading)
    standard = Roles(0, 2) if is_sif else None
    if konect:
        standard = Roles(0, 1, 2 if len(columns) > 2 and konect[1] != "unweighted" else None)
    guesses.roles = roles = _roles(heading, columns, standard, list(guesses.titles), options)
    ends = Ends(columns[roles.source], columns[roles.target])
    if options.columns is None:
        check_widths(heading, len(columns))
        check_names(ends)
    if not options.needs_weights:
        roles = roles._replace(weight=None)

    draft = Draft("edges", notes=heading.notes, doubts=heading.doubts)
    _read_ends(body, ends, bool(konect and konect[0] == "bip"), options, draft)
    if roles.weight is not None:
        _read_weights(body, roles.weight, options, draft)
    draft.directed = (
        konect[0] == "asym" if konect else any(map(_SNAP_DIRECTED.match, table.comments))
    )
    guesses.directions = read_other_columns(columns, roles, body.distinct, options, draft)
    return draft


def _roles(
    heading: Heading,
    columns: list[Column],
    standard: Roles | None,
    titles: list[str],
    options: Options,
) -> Roles:
    """Return the roles that the user chose, or else the format's `standard` ones, or a guess."""
    weight = [] if options.weight is None else [column_position(options.weight, titles)]
    if options.columns is not None:
        return distinct_roles([column_position(each, titles) for each in options.columns] + weight)
    if len(columns) < 2:
        raise heading.body.fault(0, "has only one value, but an edge needs a source and a target")
    if standard:
        return distinct_roles([*standard[:2], *weight]) if weight else standard
    return guess_roles(columns, next(iter(weight), None), options, heading.doubts)


def _read_ends(body: Table, ends: Ends, is_bipartite: bool, options: Options, draft: Draft) -> None:
    """Fill in the draft's names, sources and targets."""
    (sources, source_at), (targets, target_at) = (body.distinct(c.index) for c in ends.columns)
    if any(list(map(_restore_whole_numbers, (sources, targets)))):
        draft.notes.append("Ids that were all saved as decimals, such as 7.0, are whole again.")
    if is_bipartite and options.two_mode is not False:
        draft.notes.append("The network is bipartite, so its ids have L or R for their side.")
        prefixes: tuple[str, str] | None = ("L", "R")
    else:
        prefixes = mode_prefixes(ends, (sources, targets), options.two_mode, draft)
    if prefixes:
        sources, targets = (
            [name and prefix + name for name in map(clean_name, side)]
            for prefix, side in zip(prefixes, (sources, targets), strict=True)
        )
    draft.names, numbers = _number_nodes(sources + targets, options)
    draft.sources, draft.targets = numbers[source_at], numbers[len(sources) + target_at]
    if "" in draft.names:
        is_blank = np.column_stack((draft.sources, draft.targets)) == draft.names.index("")
        row, end = np.argwhere(is_blank)[0]
        raise body.fault(row, f"has no {('source', 'target')[end]}, but an edge needs two nodes")


def _read_weights(body: Table, k: int, options: Options, draft: Draft) -> None:
    texts, at = body.distinct(k)
    draft.weights = parse_weights(
        texts, lambda i: body.place(int((at == i).argmax())), options, typed_in=True
    )[at]
    grouped = [] if options.decimal else maybe_thousands(texts)
    if (
        grouped
        and all(text.count(".") == 1 for text in grouped)
        and np.nanmax(np.abs(draft.weights)) >= 100
    ):
        text = f"The point in the weight {quoted(grouped[0])} was taken for a decimal point."
        draft.doubts.append(Doubt(text, "take it for a thousands mark", {"decimal": ","}))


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


def read_other_columns(
    columns: list[Column], roles: Roles, distinct: Distinct, options: Options, draft: Draft
) -> int | None:
    """Read any column of directions and return its index, and tell which columns were used."""
    spare = [column for column in columns[:12] if column.index not in roles]
    directions = read_directions(spare, distinct, draft, is_chosen=options.directed is not None)
    note = f"Edges join {columns[roles.source].name} to {columns[roles.target].name}"
    if roles.weight is not None and draft.weights is not None:
        name, n_missing = columns[roles.weight].name, int(np.isnan(draft.weights).sum())
        note += f", weighted by {name}"
        if n_missing == len(draft.weights):
            draft.notes.append("The column of weights is empty, or has only unsaved formulas.")
        elif n_missing and columns[0].rows.separator != SPACES:  # there, a weight is optional
            lack = f"{name[0].upper()}{name[1:]} has no value for {count(n_missing, 'edge')}"
            draft.doubts.append(Doubt(f"{lack}, and a missing weight is 1."))
    if unused := [column.name for column in spare if column is not directions]:
        note += f"; did not use {listed(unused)}"
    draft.notes.insert(0, f"{note}.")
    return directions.index if directions else None
