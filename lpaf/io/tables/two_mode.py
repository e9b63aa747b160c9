"""Two-mode networks, which join two kinds of thing: user 1 is not film 1."""

from collections.abc import Sequence

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft, clean_name
from lpaf.io.parsing.numbers import whole
from lpaf.io.tables.plausibility import MIN_ROWS, Ends
from lpaf.support.messages import quoted

Prefixes = tuple[str, str]


def mode_prefixes(
    ends: Ends, names: tuple[Sequence[str], Sequence[str]], two_mode: bool | None, draft: Draft
) -> Prefixes | None:
    """Return what to put before the sources' and the targets' names, if they must be kept apart.

    `names` holds the distinct names in each of the two columns.
    """
    if two_mode is False or (two_mode is None and not _may_be_two_mode(ends)):
        return None
    sources, targets = ({clean_name(name) for name in side} for side in names)
    if not (shared := sources & targets - {""}):
        return None
    kinds = [vocabulary.without_id(column.title) for column in ends.columns]
    prefixes = (
        (f"{kinds[0]} ", f"{kinds[1]} ") if all(kinds) and len(set(kinds)) > 1 else ("L", "R")
    )
    example = min(shared)
    apart = (
        f"The network was read as two-mode: {quoted(prefixes[0] + example)} and "
        f"{quoted(prefixes[1] + example)} are two nodes"
    )
    if two_mode or vocabulary.are_two_kinds(*(column.title for column in ends.columns)):
        draft.notes.append(f"{apart}.")
        return prefixes
    are_apart = _count_separately(sources, targets)
    # In a tree, such as of staff and their managers, each node has one row.
    if (
        are_apart
        and all(kinds)
        and ends.loops
        and not any(column.is_unique for column in ends.columns)
    ):
        text = f"{apart}, since each column seems to number its own kind of thing."
        draft.doubts.append(Doubt(text, "make them one", {"two_mode": False}))
        return prefixes
    # Two separate counts meet in a row by chance, whereas true self-loops are rare.
    if are_apart or (all(kinds) and ends.loops):
        text = (
            f"{quoted(example)} was taken for the same node in {ends.name}, though each column "
            "may number its own kind of thing."
        )
        draft.doubts.append(Doubt(text, "read a two-mode network", {"two_mode": True}))
    return None


def _may_be_two_mode(ends: Ends) -> bool:
    titles = [column.title for column in ends.columns]
    are_ids = all(column.kind == "whole numbers" for column in ends.columns)
    if vocabulary.are_two_kinds(*titles):
        # Columns with many names in common hold the same things, whatever their titles.
        return ends.overlap < 0.1 or all(column.is_numeric for column in ends.columns)
    if vocabulary.end_columns(titles) or vocabulary.numbered_pair(titles):
        return False
    has_evidence = bool(ends.loops) or all(titles)
    is_one_kind = any(map(vocabulary.is_role, titles))
    return are_ids and has_evidence and not is_one_kind and len(ends.source.cells) >= MIN_ROWS


def _count_separately(sources: set[str], targets: set[str]) -> bool:
    """Return whether both sides count from 0 or 1 with few gaps, but to different ends."""
    sides = [[whole(name) or 0 for name in side] for side in (sources, targets)]
    lows, highs = [min(side) for side in sides], [max(side) for side in sides]
    are_dense = all(len(side) >= 0.9 * max(side) for side in sides)
    return are_dense and lows[0] == lows[1] <= 1 and min(highs) <= 0.8 * max(highs)
