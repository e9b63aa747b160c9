"""The names that a visitor gives to communities.

A name belongs to the members, not to a number. So it follows its community to another seed, method
or filter, and comes back with it. A partition from elsewhere may bring names of its own, which give
way only to those that are given while it is on screen.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from lpaf import Network, Result
from lpaf.io.writers.study import GivenName
from lpaf.methods.registry import is_imported

__all__ = ["GivenName", "after_renaming", "names_for", "with_names"]

MIN_SIMILARITY = 0.75
"""A community takes a name if its Jaccard index with the named members is at least this."""
_GIVEN, _OWN, _REPLACES_OWN = range(3)
"""Of several names for one community, the highest of these wins."""


def with_names(result: Result, given: Sequence[GivenName]) -> Result:
    """Return the result with each name on the community that is most like its members."""
    if not given:
        return result
    community_of = dict(zip(result.network.nodes, result.labels.tolist(), strict=True))
    matches = [(_OWN, 1.0, 0, number, name) for number, name in result.names.items()]
    for order, (members, name, method) in enumerate(given):
        counts = Counter(community_of[node] for node in members if node in community_of)
        for number, shared in counts.most_common(1):
            similarity = shared / (len(members) + len(result.communities[number]) - shared)
            rank = _REPLACES_OWN if method == result.method and number in result.names else _GIVEN
            if similarity >= MIN_SIMILARITY:
                matches.append((rank, similarity, order, number, name))
    names: dict[int, str] = {}
    taken = set()
    for *_, number, name in sorted(matches, reverse=True):
        if number not in names and not (name and name in taken):
            names[number] = name
            taken.add(name)
    return result.rename(dict.fromkeys(result.names, "") | names)


def after_renaming(
    given: Sequence[GivenName], result: Result, changes: Mapping[int, str]
) -> tuple[GivenName, ...]:
    """Return the names after these changes to the result, which has the `given` ones."""
    names, method = result.rename(changes).names, result.method
    new = {
        frozenset(result.communities[k]): names.get(k, "")
        for k in changes
        # A link repeats a partition's own names, which must not spread to other runs by that.
        if not (is_imported(method) and names.get(k) == result.names.get(k))
    }
    kept = (
        each
        for each in given
        if each.members not in new or (is_imported(each.method) and each.method != method)
    )
    return (*kept, *(GivenName(members, name, method) for members, name in new.items()))


def names_for(network: Network, given: Sequence[GivenName]) -> list[GivenName]:
    """Return the names that a community of this network could take."""
    nodes = set(network.nodes) if given else set()
    return [x for x in given if len(x.members & nodes) >= MIN_SIMILARITY * len(x.members)]
