"""Where a network comes from, so that a saved result can say how to repeat it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from lpaf.support.arrays import FrozenDict

if TYPE_CHECKING:
    from lpaf.core.network import Network


class Provenance(NamedTuple):
    name: str | None = None
    """The file's name without its folder, or the name of a bundled network."""
    sha256: str | None = None
    """The checksum of the file's bytes."""
    options: Mapping[str, Any] = FrozenDict({})
    """The arguments of `lpaf.read` that were given."""
    tables: tuple[str, ...] = ()
    """The checksums of the attached tables."""
    filters: tuple[Mapping[str, Any], ...] = ()
    """The arguments of each call of `filter` or `subnetwork` in order, or `weight=None`."""
    partitions: tuple[str, ...] = ()
    """The attributes that hold a partition from elsewhere."""
    partition_files: Mapping[str, str] = FrozenDict({})
    """For each of those that was read from a file, that file's checksum."""


def provenance_of(network: Network) -> Provenance:
    return network._provenance


def with_provenance(network: Network, **changes: Any) -> Network:
    return replace(network, _provenance=network._provenance._replace(**changes))


def with_filter(
    network: Network, arguments: Mapping[str, Any], unfiltered: Network | None = None
) -> Network:
    """Record one more filter. `unfiltered` is the network before it, if that is to be kept."""
    filters = (*network._provenance.filters, FrozenDict(arguments))
    return replace(with_provenance(network, filters=filters), _unfiltered=unfiltered)
