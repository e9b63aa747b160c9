"""The keys for a saved picture's legend, read from the data that the canvas draws."""

import numpy as np

from explorer.ui.canvas import Picture
from lpaf.drawing.annotations import key_of
from lpaf.drawing.palette import ALONE
from lpaf.io.writers.legend import Key, community_keys
from lpaf.support.messages import abridged


def colour_keys(picture: Picture) -> list[Key]:
    """Return the keys for the communities' colours."""
    figure, moment = picture.figure, picture.moment
    sizes = np.bincount(moment["labels"] or np.empty(0, int), minlength=len(figure.colours))
    sizes = np.array((figure.more or {}).get("members", sizes))
    is_grey = (sizes == 1) & moment.get("greyAlone", True)
    # A label that its tag cuts short is spelled out, unless its community was given a name.
    spelled = zip(figure.label_names, figure.tags, strict=True)
    names = {k: name for k, (name, tag) in enumerate(spelled) if name != tag}
    keys = community_keys(
        figure.colours, (sizes * ~is_grey).tolist(), figure.tags, names | moment.get("names", {})
    )
    return keys + [Key("shape", "alone", [ALONE])] * bool(is_grey.any())


def node_keys(picture: Picture, visited: str = "selected") -> list[Key]:
    """Return the keys for shapes, patches, the selection and sizes."""
    figure, moment, more = picture.figure, picture.moment, picture.figure.more or {}
    keys = []
    if more.get("shaped"):
        groups = enumerate(more["groupNames"])
        keys.append(Key("note", "Known groups:"))
        keys += [Key("shape", abridged(name, 40), shape=k) for k, name in groups]
    if figure.layout:
        for mark, meaning in key_of(figure.layout).items():
            keys.append(Key("note", f"{meaning}.") if mark == "side" else Key(mark, meaning))
    if moment["visited"] is not None:
        keys += [Key("selected", visited), Key("neighbour", "its neighbours")]
    elif (selected := moment.get("spotlight")) is not None:
        keys.append(
            Key(
                "note", f"Community {figure.tags[selected]} is selected, and the others are dimmed."
            )
        )
    if "members" in more:
        thinned = " Only each one's strongest line is drawn." * more.get("thinned", False)
        return [
            *keys,
            Key("note", f"Area: a community's flow. Line width: the flow between two.{thinned}"),
        ]
    size = "A circle is a known group." if more.get("titled") else "Size: flow."
    return [*keys, Key("note", size + " Line width: weight." * figure.network.weighted)]
