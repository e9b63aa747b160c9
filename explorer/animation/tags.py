"""Tags: abbreviations of labels that are short enough to fit on a node."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from lpaf.core.network import Network, per_network

_LENGTH = 3


def short_tags(names: Sequence[str]) -> list[str]:
    """Return a unique tag for each name. Short names and numbers are their own tags.

    >>> short_tags(["12", "Valjean", "FloridaState", "Florida", "Flo"])
    ['12', 'Val', 'FSt', 'Flr', 'Flo']
    """
    tags: dict[str, int] = {}
    for i, name in enumerate(names):
        if 0 < len(name) <= (5 if name.isdigit() else _LENGTH):
            tags.setdefault(name, i)
    tagged = set(tags.values())
    numbers = map(str, count(1))
    for i, name in enumerate(names):
        if i not in tagged:
            own = next((tag for tag in _abbreviations(name) if tag not in tags), None)
            tags[own or next(tag for tag in numbers if tag not in tags)] = i
    return sorted(tags, key=tags.__getitem__)


@per_network
def node_tags(network: Network) -> list[str]:
    return short_tags([str(node) for node in network.nodes])


def _abbreviations(name: str) -> Iterator[str]:
    words = re.findall(r"[A-Z]+[^\W\dA-Z_]*|[^\W\dA-Z_]+|\d+", name[:60])
    letters = "".join(words)
    if len(words) > 1:
        if words[-1].isdigit():
            yield (words[0][0] + words[-1])[-_LENGTH:]
        yield (words[0][0] + words[1][:2]) if len(words) == 2 else "".join(w[0] for w in words[:3])
    for third in letters[2:12]:
        yield letters[:2] + third
    for digit in "23456789":
        yield letters[:2] + digit
