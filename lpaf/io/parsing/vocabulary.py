"""Recognising the usual names of table columns, in several languages."""

import re
import unicodedata
from collections.abc import Iterable, Sequence


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


_END_PAIRS = (
    (
        _words(
            "source from src origin start sender tail quelle von de origen origine desde da van"
        ),
        _words("target to dst dest destination end receiver recipient head sink tgt trg")
        + _words("ziel nach zu vers cible destino hasta para naar"),
    ),
    (("de", "da", "desde"), ("a",)),
    (("caller",), ("callee",)),
    (("ego",), ("alter",)),
    (("parent",), ("child",)),
    (("citing",), ("cited",)),
    (("follower",), ("followee", "followed", "following")),
    (("pre", "presynaptic"), ("post", "postsynaptic")),
    (("источник", "откуда"), ("цель", "куда")),
)
_WEIGHT_KEYS = _words("weight weights edgeweight wt wgt value strength count counts frequency")
_WEIGHTS = _WEIGHT_KEYS + _words(
    "freq w n flow score width amount volume intensity "
    "gewicht wert anzahl poids peso waga vikt вес 权重 重み"
)
_NODE_WORDS = _words(
    "node vertex id name label person user friend actor author character member player team gene "
    "protein species word page city country airport student u v i j x y from to source target"
)
_GROUPS = _words("truth group community cluster class module partition category club team block")
_INDEXES = ("", "id", "edgeid", "index", "idx", "no", "nr", "row", "unnamed0", "x")
TOTALS = _words("total totals sum grandtotal summe gesamt totaal totale итого")
_TIMES = _words("time timestamp date year month day t ts jahr datum")
_PEOPLE = _words(
    "user person people actor author member director customer student player employee viewer "
    "reviewer reader developer patient voter participant attendee name"
)
_THINGS = _words(
    "film movie item product board company firm business event meeting paper article publication "
    "book song track album artist course class club group team project repo repository page tag "
    "topic keyword category venue journal organisation organization committee bill document doc "
    "word term site place location school game recipe ingredient disease drug gene order"
)
_ROLES = _words(
    "friend manager boss supervisor superior mentor mentee pupil teacher advisor adviser partner "
    "parent child spouse sibling colleague coauthor contact neighbour neighbor other alter "
    "follower reference citation link related opponent winner loser who whom u v i j a b x y "
    "subject object"
)
_DIRECTED = _words(
    "directed dirige oriente orientee gerichtet dirigido dirigida orientato direcionado orientado "
    "gericht skierowana orientovane ориентированное ориентированная направленное 有向 有向的"
)
_NEGATIONS = _words("un non no nao on nie ne не")


def word(cell: str) -> str:
    """Return a column's name without case, accents, punctuation or a unit in brackets.

    >>> word(" Weight (kg) "), word("FROM_NODE"), word("à")
    ('weight', 'fromnode', 'a')
    """
    plain = unicodedata.normalize("NFKD", re.sub(r"(?<=\w)\s*[(\[].*", "", cell[:80]))
    return unicodedata.normalize("NFC", "".join(filter(str.isalnum, plain)).casefold())


def _without_affixes(cell: str) -> str:
    """Strip words such as "node" and "id" from a column's name, so "FromNodeId" becomes "from"."""
    return re.sub(r"^(node|id)|(?<=.)(node|vertex)?(id|name|label)?$", "", word(cell))


def end_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Return the source and target columns, if their names are in the vocabulary."""
    for simplified in (word, _without_affixes):
        words = [simplified(name) for name in names]
        for pair in _END_PAIRS:
            source, target = (_first(words, side) for side in pair)
            if source is not None and target is not None:
                return source, target
    return None


def numbered_pair(names: Sequence[str]) -> tuple[int, int] | None:
    """Return columns such as "Person 1" and "Person 2", "gene_a" and "gene_b", or "i" and "j"."""
    words = [word(name) for name in names]
    for first, name in enumerate(words):
        twin = name[:-1] + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if name[:-1].isalpha() and twin in words:
            return first, words.index(twin)
    pairs = (pair for pair in ("uv", "ij") if set(pair) <= set(words))
    return next(((words.index(a), words.index(b)) for a, b in map(tuple, pairs)), None)


def weight_column(names: Sequence[str]) -> int | None:
    words = [word(name) for name in names]
    # Beside other settings of a drawing, as in NodeXL, the width is that of the line.
    is_drawing = "opacity" in words or "style" in words
    exact = _first(words, [each for each in _WEIGHTS if each != "width" or not is_drawing])
    return (
        exact
        if exact is not None
        else next((i for i, w in enumerate(words) if "weight" in w), None)
    )


def score_column(names: Sequence[str]) -> int | None:
    """Return the only column with a title such as "match_score", or the one that combines them."""
    words = [word(name) for name in names]
    scores = [k for k, each in enumerate(words) if each.endswith(("score", "strength"))]
    overall = [k for k in scores if words[k].startswith(("combined", "total", "overall", "final"))]
    return next((each[0] for each in (scores, overall) if len(each) == 1), None)


def weight_key(keys: Iterable[str]) -> str | None:
    """Return the edge attribute that holds the weight, or None.

    Fewer names count than for a column: here "width", for example, is the width of the drawn line.
    """
    by_word = {word(key): key for key in keys}
    return next((by_word[each] for each in _WEIGHT_KEYS if each in by_word), None)


def group_column(names: Sequence[str]) -> int | None:
    return _first([word(name) for name in names], _GROUPS)


def node_column(names: Sequence[str]) -> int | None:
    return _first([word(name) for name in names], ("node", "nodeid", "id", "name", "vertex"))


def is_column_word(cell: str) -> bool:
    return word(cell) in (*_NODE_WORDS, *_WEIGHTS, *_GROUPS)


def is_title_of_nodes(cell: str) -> bool:
    return _noun(cell) in (*_NODE_WORDS, *_PEOPLE, *_THINGS, *_ROLES)


def without_id(title: str) -> str:
    """Return the title without a final "id".

    >>> without_id("board_id"), without_id("movieId"), without_id("grid")
    ('board', 'movie', 'grid')
    """
    return re.sub(r"(?i:[\W_]+id)$|(?<=[a-z])I[dD]$", "", title.strip())


def _noun(title: str) -> str:
    """Return the noun in a title such as "Users", "movie_title" or "userid"."""
    noun = re.sub(r"(?<=...)(id|name|title|no|key)$", "", word(title))
    return noun[:-1] if noun.endswith("s") and noun[:-1] in (*_PEOPLE, *_THINGS) else noun


def are_two_kinds(first: str, second: str) -> bool:
    """Return whether the titles name different kinds of thing, as "user" and "film" do."""
    nouns = {_noun(first), _noun(second)}
    return len(nouns) == 2 and nouns <= {*_PEOPLE, *_THINGS} and not nouns <= set(_PEOPLE)


def is_role(title: str) -> bool:
    """Return whether the title names what one node is to another of its kind, as "friend" does."""
    return any(_noun(part) in _ROLES for part in re.split(r"[\W_]+", title))


def is_directed(cell: str, title: str) -> bool | None:
    """Return whether the cell says "directed" or "undirected", or None if it says neither."""
    text = word(cell)
    if word(title) in ("directed", "isdirected") and text in _words("true yes 1 false no 0"):
        return text in ("true", "yes", "1")
    if text in _DIRECTED:
        return True
    is_negated = any(text == prefix + each for prefix in _NEGATIONS for each in _DIRECTED)
    return False if is_negated or text in ("mutual", "无向", "无向的", "無向") else None


def is_index_word(cell: str) -> bool:
    return word(cell) in _INDEXES


def is_id(name: str) -> bool:
    # networkx numbers parallel edges by "key".
    return is_index_word(name) or name == "key" or without_id(name) != name.strip()


def is_time(name: str) -> bool:
    return word(name) in _TIMES


def _first(words: list[str], choices: Sequence[str]) -> int | None:
    return next((words.index(choice) for choice in choices if choice in words), None)
