"""The LPAf explorer: `panel serve explorer`, or `Explorer(network)` in a script or notebook."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from explorer.app import Explorer

__all__ = ["Explorer"]


def __getattr__(name: str) -> Any:
    # Panel takes a second to import, which only those who draw should have to wait for.
    if name == "Explorer":
        from explorer.app import Explorer

        return Explorer
    raise AttributeError(f"module 'explorer' has no attribute {name!r}")
