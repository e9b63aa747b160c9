"""The LPAf explorer: an app for watching, inspecting and comparing runs of `lpaf`.

Start it with `lpaf explore` or `panel serve explorer`. To open it on a network in a script or a
notebook, see `help(explorer.Explorer)`.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from explorer.app import Explorer

__all__ = ["Explorer"]


def __getattr__(name: str) -> Any:
    # Panel takes a second to import, so it is imported only when the app is asked for.
    if name == "Explorer":
        from explorer.app import Explorer

        return Explorer
    raise AttributeError(f"module 'explorer' has no attribute {name!r}")
