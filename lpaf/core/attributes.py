"""A network's attributes as a user sees them. "truth" may be a copy of a column with a name."""

from typing import Any

from lpaf.core.network import Network, cached_per_network
from lpaf.support.messages import quoted


@cached_per_network
def known_groups_name(network: Network) -> str | None:
    """Return the name of the column of known groups: its own, or else "truth", or None."""
    if (truth := network.attributes.get("truth")) is None:
        return None
    copies = (name for name, values in network.attributes.items() if values == truth)
    others = ("truth", *network._provenance.partitions)
    return next((name for name in copies if name not in others), "truth")


def distinct_attributes(network: Network) -> dict[str, tuple[Any, ...]]:
    """Return the attributes, without "truth" if it is only a copy."""
    is_copy = known_groups_name(network) != "truth"
    return {k: v for k, v in network.attributes.items() if not (is_copy and k == "truth")}


def groups_in_words(name: str | None) -> str:
    """Return what a sentence calls the known groups, with their column if that has a name.

    >>> groups_in_words("club"), groups_in_words("truth")
    ("known groups in 'club'", 'known groups')
    """
    return "known groups" if name in (None, "truth") else f"known groups in {quoted(name)}"
