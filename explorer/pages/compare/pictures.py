"""The two pictures of Compare: the visitor's names on them, and their legends for a file."""

from collections.abc import Sequence

from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.sides import Sides
from explorer.session.names import with_names
from explorer.ui.canvas import Canvas, Picture, offer_for_export
from explorer.ui.legends import colour_keys, node_keys
from lpaf.io.writers.legend import Key
from lpaf.support.messages import count


def offer_pair(comparer: Comparer, canvases: Sequence[Canvas]) -> None:
    """Keep the names on the two canvases after each drawing, and offer them for export."""
    state = comparer.state

    def drawn() -> list[Picture]:
        pictures = [picture for canvas in canvases if (picture := canvas.picture())]
        return pictures if comparer.sides and len(pictures) == len(canvases) else []

    def name(*_: object) -> None:
        if sides := comparer.sides:
            for canvas, picture, side in zip(canvases, drawn(), sides.sides, strict=False):
                unnamed = {key: data for key, data in picture.moment.items() if key != "names"}
                names = dict(with_names(side.result, state.names).names)
                canvas.draw(picture.figure, unnamed | ({"names": names} if names else {}))

    def explained() -> list[Picture]:
        sides = comparer.sides
        return [_explained(each, sides, k) for k, each in enumerate(drawn())] if sides else []

    comparer.param.watch(name, "sides", precedence=1)
    state.param.watch(name, "names")
    name()
    offer_for_export(state, "compare", explained)


def _explained(picture: Picture, sides: Sides, k: int) -> Picture:
    keys, side = colour_keys(picture), sides.sides[k]
    if sides.differing and sides.has_rings:
        keys.append(Key("selected", count(len(sides.differing), "node differs", "nodes differ")))
    elif sides.differing:
        keys.append(Key("shape", "agrees; only the nodes that differ have their colour"))
    communities = count(len(sides.tags[k]), "community", "communities")
    caption = f"{communities}, L {side.codelength:z.4f} bits ({side.title_with_seed})"
    return picture._replace(caption=caption, keys=keys + node_keys(picture))
