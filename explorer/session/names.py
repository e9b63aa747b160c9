"""The names that a visitor gives to communities.

A name belongs to the members, not to a number. So it follows its community to another seed, method
or filter, and comes back with it.
"""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from lpaf import Result

MIN_SIMILARITY = 0.75
"""A community takes a name if its Jaccard index with the named members is at least this."""


class Named(NamedTuple):
    members: frozenset[Hashable]
    name: str
    """Empty if the visitor has removed the name."""


def with_names(result: Result, given: Sequence[Named]) -> Result:
    """Return the result with each name on the community that is most like its members."""
    if not given:
        return result
    community_of = dict(zip(result.network.nodes, result.labels.tolist(), strict=True))
    matches = []
    for order, (members, name) in enumerate(given):
        counts = Counter(community_of[node] for node in members if node in community_of)
        for number, shared in counts.most_common(1):
            similarity = shared / (len(members) + len(result.communities[number]) - shared)
            if similarity >= MIN_SIMILARITY:
                matches.append((similarity, order, number, name))
    names: dict[int, str] = {}
    for _, _, number, name in sorted(matches, reverse=True):
        if not name or name not in names.values():
            names.setdefault(number, name)
    return result.rename(names)


def after_renaming(
    given: Sequence[Named], result: Result, changes: Mapping[int, str]
) -> tuple[Named, ...]:
    """Return the names after these changes to the result, which has the `given` ones."""
    names = result.rename(changes).names
    new = {frozenset(result.communities[k]): names.get(k, "") for k in changes}
    kept = (each for each in given if each.members not in new)
    return (*kept, *(Named(members, name) for members, name in new.items()))
