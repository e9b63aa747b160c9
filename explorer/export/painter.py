"""A canvas's picture as SVG, without a browser.

It is drawn from the geometry and the moment that the canvas gets, layer by layer as in
ui/scripts/network-canvas.js. A browser test compares the two pixel by pixel.
"""

from collections.abc import Iterator, Sequence

from explorer.export import paint_network
from explorer.export.paint_names import Names
from explorer.export.paint_patches import Patches
from explorer.export.projection import Projection
from explorer.ui.canvas import Picture, flip_y
from explorer.ui.raster import raster_edges
from lpaf.drawing.palette import INK
from lpaf.io.writers import svg
from lpaf.io.writers.legend import Key, svg_legend

_MARGIN = 16
_RASTER_DETAIL = 2
"""The pixels of a large network's edges for each of the canvas's, as on a fine screen."""


def svg_of(pictures: Sequence[Picture]) -> str:
    """Return the pictures side by side, each above its legend and caption."""
    parts, left, bottom = [], float(_MARGIN), 0.0
    for number, picture in enumerate(pictures):
        view = Projection(picture)
        corner, top = complex(left, _MARGIN), _MARGIN + view.size.imag + 6
        keys = [*picture.keys, Key("caption", picture.caption)]
        legend, height = svg_legend(keys, left, top, view.size.real, f"legend-{number}")
        parts.append(painted(picture, f"picture-{number}", corner, view))
        parts.append(legend)
        left, bottom = left + view.size.real + _MARGIN, max(bottom, top + height)
    title = "; ".join(picture.caption for picture in pictures)
    opening = svg.svg_opening(title, round(left), round(bottom + _MARGIN / 2))
    return f"{opening}{''.join(parts)}</svg>\n"


def painted(picture: Picture, name: str, corner: complex, view: Projection) -> str:
    """Return the picture alone, as a part of an SVG file."""
    return svg.window(name, _layers(picture, view), corner, view.size)


def _layers(picture: Picture, view: Projection) -> Iterator[str]:
    patches = Patches(view) if "patches" in view.geometry else None
    yield svg.group(paint_network.fusions(view))
    if view.geometry["rastered"]:
        yield _rastered_edges(picture, view)
    if patches:
        yield from patches.below()
        yield svg.group(patches.inner_edges())
    else:
        yield svg.group(paint_network.backdrop(view))
        yield svg.group(paint_network.inner_edges(view))
    yield svg.group(paint_network.attention(view))
    fills = patches.node_colours() if patches and "fills" not in view.moment else view.colours
    yield svg.group(paint_network.nodes(view, fills), text_anchor="middle", font_weight="bold")
    names = Names(view)
    if patches:
        yield from patches.above()
        yield svg.group(patches.titles(names.texts), text_anchor="middle", fill=INK)
    others = patches.nodes_to_name() if patches else view.by_flow * view.shows_names
    yield svg.group(names.paint(others), text_anchor="middle", fill=INK)


def _rastered_edges(picture: Picture, view: Projection) -> str:
    low, high = view.to_page(0j), view.to_page(view.size)
    window, detail = [low.real, low.imag, high.real, high.imag], _RASTER_DETAIL * view.size
    points, pixels = flip_y(picture.figure.placement.points), [int(detail.real), int(detail.imag)]
    return svg.image(raster_edges(picture.figure.network, points, window, pixels), view.size)
