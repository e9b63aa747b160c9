"""Tags: abbreviations of labels that are short enough to fit on a node."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, takewhile

from lpaf.core.network import Network, cached_per_network
from lpaf.support.messages import abridged

_LENGTH, _MAX_DIGITS = 3, 5
_LONGEST_NAME = 28
"""A name is spelled out up to this length."""
_WORD = re.compile(r"A[A.]*[a.]*|a[a.]*|0+")
"""A word, in a text whose characters are replaced by their `_kind`."""


def short_tags(names: Sequence[str]) -> list[str]:
    """Return a unique tag for each name. Short names and numbers are their own tags.

    A tag is how the name begins, or how its words do. What all names begin with is left out.

    >>> short_tags(["12", "Valjean", "FloridaState", "Florida", "Flo"])
    ['12', 'Val', 'FSt', 'Flr', 'Flo']
    >>> short_tags(["Department of Physics", "Department of Law", "Department of Arts"])
    ['Phy', 'Law', 'Art']
    """
    tags: dict[str, int] = {}
    for i, name in enumerate(names):
        if 0 < len(name) <= (_MAX_DIGITS if name.isdigit() else _LENGTH):
            tags.setdefault(name, i)
    tagged = set(tags.values())
    long = [i for i in range(len(names)) if i not in tagged]
    shared, uses = _shared_start([names[i] for i in long]), Counter[str]()
    for i in long:
        name = names[i][shared:]
        tag = next((tag for tag in _abbreviations(name) if tag not in tags), None)
        initial = "" if tag else name.strip()[:1]
        while not tag or tag in tags:
            uses[initial] += 1
            tag = f"{initial}{uses[initial]}"
        tags[tag] = i
    return sorted(tags, key=tags.__getitem__)


@cached_per_network
def node_tags(network: Network) -> list[str]:
    return short_tags([str(node) for node in network.nodes])


def spelled_out(name: str, tag: str) -> list[tuple[str, bool]]:
    """Return the name in pieces, each with whether it belongs to the tag.

    >>> spelled_out("FloridaState", "FSt")
    [('F', True), ('lorida', False), ('St', True), ('ate', False)]
    """
    name = abridged(name, _LONGEST_NAME)
    # The tag's letters are together at the start of a word if they can be, and else in turn.
    scattered = ".*?".join(f"({re.escape(letter)})" for letter in _letters(tag))
    found = re.search(rf"\b({re.escape(tag)})", name) if tag[0] != name[:1] else None
    if not (found := found or re.search(scattered, name)):
        return [(name, False)]
    places = {k for start, end in found.regs[1:] for k in range(start, end)}
    pieces = groupby(range(len(name)), places.__contains__)
    return [("".join(name[k] for k in piece), is_in_tag) for is_in_tag, piece in pieces]


def _shared_start(names: list[str]) -> int:
    """Return the length of what all names begin with, if that would fill a tag."""
    pairs = zip(min(names), max(names), strict=False) if len(names) > 1 else ()
    start = "".join(letter for letter, _ in takewhile(lambda pair: pair[0] == pair[1], pairs))
    words = _words(start)
    # The last word may go on in some of the names. Chinese and Japanese do not show where it ends.
    if words and start.endswith(words[-1]) and not _is_wide(start[-1]):
        start = start.removesuffix(words[-1])
    rests = [_words(name[len(start) :]) for name in names] if len(start) >= _LENGTH else [[]]
    # A bare number would pass for a name of its own.
    return len(start) if all(rest and not rest[0].isdigit() for rest in rests) else 0


def _abbreviations(name: str) -> Iterator[str]:
    """Yield tags for the name, the most telling first."""
    words = _words(name) or name.split()
    if not words:
        return
    letters, first = _letters("".join(words)), _letters(words[0])
    if len(words) > 1 and words[-1].isdigit():
        yield first[0] + (words[-1].lstrip("0") or "0")[1 - _MAX_DIGITS :]
    # After a comma come a person's initials, which say less than the surname.
    capitalised = [_letters(word) for word in _words(name.partition(",")[0]) if word[0].isupper()]
    if len(capitalised) >= _LENGTH:
        yield "".join(word[0] for word in capitalised[:_LENGTH])
    elif len(capitalised) == 2 and len(capitalised[1]) > 1:
        split = 2 if len(capitalised[0]) == 2 else 1
        yield "".join(capitalised[0][:split] + capitalised[1][: _LENGTH - split])
    kept = _LENGTH - 1 - _is_wide(letters[0])
    start = "".join(letters[:kept])
    yield "".join(letters[: kept + 1])
    for last in (*(_letters(word)[0] for word in words[1:]), *letters[kept + 1 : 12], *"23456789"):
        yield start + last


def _words(text: str) -> list[str]:
    """Split at spaces and punctuation, before a capital, and around a number."""
    text = text[:60]
    return [text[word.start() : word.end()] for word in _WORD.finditer("".join(map(_kind, text)))]


def _letters(text: str) -> list[str]:
    """Return the characters, each with the accents and vowel signs that follow it."""
    if text.isascii():
        return list(text)
    kinds = "".join(map(_kind, text))
    return [text[each.start() : each.end()] for each in re.finditer(r".\.*", kinds)]


def _is_wide(letter: str) -> bool:
    """Return whether two such letters take the room of three others, as in Chinese."""
    return unicodedata.east_asian_width(letter[0]) == "W"


@cache
def _kind(character: str) -> str:
    """Return "A" for a capital, "a" for another letter, "0" for a digit, "." for a mark, or " "."""
    category = unicodedata.category(character)
    return {"Lu": "A", "Nd": "0"}.get(category) or {"L": "a", "M": "."}.get(category[0], " ")
