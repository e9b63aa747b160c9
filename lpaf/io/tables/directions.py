"""A column that says whether each edge is directed, as Gephi writes it in the user's language."""

from collections.abc import Callable

import numpy as np

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft
from lpaf.io.tables.profile import Column
from lpaf.support.arrays import Ints
from lpaf.support.messages import quoted

Distinct = Callable[[int], tuple[list[str], Ints]]
"""Gives a whole column's distinct texts, and each row's index among them."""


def read_directions(
    spare: list[Column], distinct: Distinct, draft: Draft, *, is_chosen: bool
) -> Column | None:
    """Set the draft's directions from one of the spare columns, and return that column."""
    for column in spare:
        if not 0 < len(column.values) < 7:
            continue
        if None not in (vocabulary.is_directed(text, column.title) for text in column.values):
            texts, at = distinct(column.index)
            meanings = [vocabulary.is_directed(text, column.title) for text in texts]
            draft.directed = any(meanings)
            if draft.directed:
                draft.mutual = np.array([meaning is False for meaning in meanings])[at]
            return column
        if vocabulary.word(column.title) in ("direction", "directed") and not is_chosen:
            text = (
                f"The column {column.name} has {quoted(min(column.values))}, which is no known "
                "word for a direction, so the network is undirected."
            )
            draft.doubts.append(Doubt(text, "make it directed", {"directed": True}))
    return None
