"""Which attribute holds the known groups for a visitor, who may choose one on Inspect."""

from lpaf import Network
from lpaf.analysis.attribute_kinds import possible_kinds
from lpaf.core.attributes import distinct_attributes, known_groups_name


def chosen_groups(network: Network, wanted: str | None) -> str | None:
    """Return the attribute `wanted` if it holds groups, or else the network's known groups."""
    values = distinct_attributes(network).get(wanted or "")
    if wanted and values and possible_kinds(wanted, values)[:1] == ("groups",):
        return wanted
    return known_groups_name(network)
