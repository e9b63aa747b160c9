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
_WEIGHTS = _words(
    "weight weights edgeweight wt wgt value strength count counts frequency freq w n flow score "
    "width amount volume intensity gewicht wert anzahl poids peso waga vikt вес 权重 重み"
)
_NODE_WORDS = _words(
    "node vertex id name label person user friend actor author character member player team gene "
    "protein species word page city country airport student u v i j x y from to source target"
)
_GROUPS = _words("truth group community cluster class module partition category club team block")
_INDEXES = ("", "id", "edgeid", "index", "idx", "no", "nr", "row", "unnamed0", "x")
TOTALS = _words("total totals sum grandtotal summe gesamt totaal totale итого")
TIMES = _words("time timestamp date year month day t ts jahr datum")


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
    """Return a pair of columns such as "Person 1" and "Person 2", or "gene_a" and "gene_b"."""
    words = [word(name) for name in names]
    for first, name in enumerate(words):
        twin = name[:-1] + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if name[:-1].isalpha() and twin in words:
            return first, words.index(twin)
    return None


def weight_column(names: Sequence[str]) -> int | None:
    words = [word(name) for name in names]
    exact = _first(words, _WEIGHTS)
    return (
        exact
        if exact is not None
        else next((i for i, w in enumerate(words) if "weight" in w), None)
    )


def weight_key(keys: Iterable[str]) -> str | None:
    """Return the edge attribute that holds the weight, or None.

    Fewer names count than for a column: here "width", for example, is the width of the drawn line.
    """
    by_word = {word(key): key for key in keys}
    return next((by_word[each] for each in _WEIGHTS[:10] if each in by_word), None)


def group_column(names: Sequence[str]) -> int | None:
    return _first([word(name) for name in names], _GROUPS)


def node_column(names: Sequence[str]) -> int | None:
    return _first([word(name) for name in names], ("node", "nodeid", "id", "name", "vertex"))


def is_column_word(cell: str) -> bool:
    return word(cell) in (*_NODE_WORDS, *_WEIGHTS, *_GROUPS)


def is_index_word(cell: str) -> bool:
    return word(cell) in _INDEXES


def is_edge_id(name: str) -> bool:
    return is_index_word(name) or name == "key"  # networkx numbers parallel edges by "key"


def _first(words: list[str], choices: Sequence[str]) -> int | None:
    return next((words.index(choice) for choice in choices if choice in words), None)
