"""Which methods the app can run on a network."""

from lpaf import Network
from lpaf.methods import registry

_MAX_EDGES_FOR_INFOMAP = 100_000


def methods_for(network: Network) -> dict[str, registry.Method]:
    """Return all methods, followed by the network's partitions from elsewhere."""
    return registry.METHODS | registry.imported_methods(network)


def why_unavailable(method: str, network: Network) -> str:
    """Return why the app cannot run the method on this network, or "" if it can."""
    # Infomap holds the GIL while it runs, which keeps every other visitor waiting.
    if method == "infomap" and network.n_edges > _MAX_EDGES_FOR_INFOMAP:
        return (
            f"In the app, Infomap's limit is {_MAX_EDGES_FOR_INFOMAP:,} edges; "
            "lpaf detect has none."
        )
    return registry.why_unavailable(method, network)
