"""Guessing the two columns that hold the ends of the edges.

Titles and order say what to expect. That reading is then checked against the columns' content.
"""

from itertools import combinations

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.tables.plausibility import MIN_ROWS, Ends
from lpaf.io.tables.profile import Column
from lpaf.io.tables.splitting import SPACES
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

HOW_TO_CHOOSE = "choose the source and the target with the option 'columns'"
_MAX_TO_CONSIDER = 12
_CLEAR_LEAD = 0.3


def guess_ends(columns: list[Column], weight: Column | None, doubts: list[Doubt]) -> Ends:
    titles = [column.title for column in columns]
    usable = _usable(columns, weight)
    named = (vocabulary.end_columns(titles), vocabulary.numbered_pair(titles))
    titled = [Ends(columns[pair[0]], columns[pair[1]]) for pair in named if pair]
    if named[0] is None:
        _check_titles(titles, usable, bool(titled))
    expected = titled[0] if titled else _by_position(usable)
    ends = _checked(expected, usable, titled, weight, doubts)
    if named[0] is None:
        _check_one_edge_a_row(ends, columns[:_MAX_TO_CONSIDER])
    return ends


def _usable(columns: list[Column], weight: Column | None) -> list[Column]:
    """Return the columns that may be ends: not the weight, an empty one or an index."""
    has_titles, first = any(column.title for column in columns), columns[0]
    usable = [
        column
        for column in columns[:_MAX_TO_CONSIDER]
        if column is not weight and (column.values or (column.index < 2 and not has_titles))
    ]
    is_index = has_titles and vocabulary.is_index_word(first.title) and first.is_unique
    if first in usable and is_index and (len(usable) > 2 or not first.title):
        usable.remove(first)
    return usable


def _check_titles(titles: list[str], usable: list[Column], has_numbered_pair: bool) -> None:
    words = [vocabulary.word(title) for title in titles]
    is_about_nodes = words[:2] in (["id", "label"], ["id", "name"], ["node", "community"])
    has_lone_end = len(usable) > 2 and {"source", "target"} & set(words[:3])
    if len(usable) < 2 or is_about_nodes or (has_lone_end and not has_numbered_pair):
        names = listed([quoted(title) for title in titles[:6]])
        raise InputError(f"The columns {names} do not name two ends of an edge; {HOW_TO_CHOOSE}.")


def _by_position(usable: list[Column]) -> Ends:
    """Return the first two columns or, among columns of text, the two that fit best."""
    textual = [column for column in usable if column.kind == "text"]
    first_two = Ends(usable[0], usable[1])
    rows = usable[0].rows
    if rows.separator == SPACES and textual and not any(column.title for column in usable):
        only_the_ends_are_words = len(textual) == 2 and textual[0] is not usable[0]
        if textual[-1].index > usable[1].index and not only_the_ends_are_words:
            raise rows.fault(
                next(i for i, cell in enumerate(textual[-1].cells) if cell),
                "has more words than a source, a target and a weight; if names have spaces, "
                f"put commas or tabs between the columns, or else {HOW_TO_CHOOSE}",
            )
    if len(textual) < 2:
        return first_two
    pairs = [Ends(*pair) for pair in combinations(textual, 2)]
    sound = [ends for ends in pairs if not ends.wrong_shape] or pairs[:1]
    return max(sound, key=lambda ends: ends.score + 0.1 * (ends == pairs[0]))


def _checked(
    expected: Ends,
    usable: list[Column],
    titled: list[Ends],
    weight: Column | None,
    doubts: list[Doubt],
) -> Ends:
    """Return the expected ends, or others that are clearly better. A close call is a doubt."""
    pairs = [*titled, *(Ends(*pair) for pair in combinations(usable, 2))]
    ends, rival = expected, _best_rival(expected, pairs)
    if rival and _is_clearly_better(rival, expected, titled):
        ends, rival = rival, _best_rival(rival, pairs)
        if ends not in titled and (titled or not expected.wrong_kind):
            reason = f"not from {expected.name}, where {expected.objection}"
            doubts.append(_choice(ends, expected, weight, reason))
            return ends
    if rival and _is_close(rival, ends, usable, titled):
        why = ends.objection or f"{rival.name} look like ends too"
        doubts.append(_choice(ends, rival, weight, f"though {why}"))
    elif objection := _standing_objection(ends, titled):
        doubts.append(Doubt(f"The edges were read from {ends.name}, though {objection}."))
    return ends


def _best_rival(ends: Ends, pairs: list[Ends]) -> Ends | None:
    others = (
        other
        for other in sorted(pairs, key=lambda each: -each.score)
        if set(other.columns) != set(ends.columns) and not ends.are_described_by(other)
    )
    return next(others, None)


def _is_clearly_better(rival: Ends, expected: Ends, titled: list[Ends]) -> bool:
    if rival.wrong_kind or rival.wrong_shape or not expected.objection:
        return False
    lead = rival.score - expected.score
    if expected.wrong_kind:
        return lead > 0 and (not titled or rival in titled or rival.overlap > 0)
    # Titles and the usual order are evidence too, so a mere pattern must be a strong one.
    drops_the_cause = expected.wrong_shape or expected.weak_columns.keys() - set(rival.columns)
    is_sound = bool(drops_the_cause) and not rival.objection and rival.overlap > 0.2
    return is_sound and lead > _CLEAR_LEAD and (not titled or rival in titled)


def _is_close(rival: Ends, ends: Ends, usable: list[Column], titled: list[Ends]) -> bool:
    lead = rival.score - ends.score
    if len(ends.source.cells) < MIN_ROWS or (rival.wrong_kind and not ends.wrong_kind):
        return False
    if ends in titled:
        return lead > _CLEAR_LEAD and bool(ends.objection) and not rival.objection
    is_usual = ends.columns == tuple(usable[:2]) and len(usable) == 3
    return lead > (0 if is_usual else -_CLEAR_LEAD * (not rival.wrong_shape))


def _standing_objection(ends: Ends, titled: list[Ends]) -> str | None:
    """Return what speaks against the ends although no other columns would do, if anything."""
    are_alike = ends.source.kind == ends.target.kind and (ends.overlap > 0 or ends in titled)
    if ends.wrong_kind and not are_alike:
        return ends.wrong_kind
    if len(ends.source.values) == 1 < len(ends.target.values):
        return None  # one node's own network
    if ends in titled:
        return ends.wrong_shape if all(column.is_unique for column in ends.columns) else None
    titles = [column.title for column in ends.columns]
    may_differ = vocabulary.are_two_kinds(*titles) or any(t and vocabulary.is_id(t) for t in titles)
    if ends.source.is_numeric != ends.target.is_numeric and not (ends.overlap or may_differ):
        return ends.wrong_shape or "one holds numbers and the other names"
    return ends.wrong_shape


def _choice(taken: Ends, other: Ends, weight: Column | None, reason: str) -> Doubt:
    columns = dict.fromkeys(filter(None, (*other.columns, weight)))
    return Doubt(
        f"The edges were read from {taken.name}, {reason}.",
        f"read them from {other.name}",
        {"columns": tuple(column.key for column in columns)},
    )


def _check_one_edge_a_row(ends: Ends, columns: list[Column]) -> None:
    if len(ends.nodes) == 1 and len(columns) > 2 and len(ends.source.cells) > 1:
        raise InputError(f"No two columns look like the ends of edges; {HOW_TO_CHOOSE}.")
    for column in columns:
        is_spare = column not in ends.columns and not column.is_numeric
        if is_spare and 2 * len(column.values & ends.nodes) >= len(column.values):
            raise InputError(
                f"Column {column.index + 1} names nodes too, as in an adjacency list, but each "
                f"row must be one edge; put each pair in a row of its own, or {HOW_TO_CHOOSE}."
            )
