"""Edges and nodes as SVG, as ui/scripts/network-paint.js paints them."""

import math
from collections.abc import Callable, Iterator, Sequence

from explorer.export.projection import Projection, rounded
from lpaf.drawing.fonts import measured
from lpaf.drawing.palette import EDGE, INK, LOOK, LOOK_LIGHT
from lpaf.io.writers import svg

MIN_RADIUS_FOR_TEXT = 6.5
_MAX_EDGES_TO_COLOUR = 3000
_DIMMED = 0.25

Ink = tuple[str, float]
"""A colour and its opacity."""


def edges(
    view: Projection, thickness: float, ink_of: Callable[[int, int], Ink | None]
) -> Iterator[str]:
    """Yield the edges for which `ink_of` returns an ink, and that may cross the canvas."""
    geometry, points, radii = view.geometry, view.points, view.radii
    growth = min(thickness, 1) * (4 if geometry.get("boldEdges") else 1)
    for u, v, weight in zip(
        geometry["sources"], geometry["targets"], geometry["widths"], strict=True
    ):
        start, end = points[u], points[v]
        if not (ink := ink_of(u, v)) or _is_beside(view, start, end):
            continue
        (colour, opacity), width = ink, thickness + (weight - 1) * growth
        pen: dict[str, svg.Style] = {
            "stroke": colour,
            "stroke_width": width,
            "stroke_opacity": opacity,
        }
        if u == v:
            yield svg.circle(start + (0.8 - 0.8j) * radii[u], 0.65 * radii[u], fill="none", **pen)
        elif geometry["directed"] and radii[v] > 3:
            way = (end - start) / (abs(end - start) or 1)
            # On the map, each direction keeps to its right, since the wider would hide the other.
            aside = min(0.55 * width + 3, 0.7 * radii[u], 0.7 * radii[v]) * ("members" in geometry)
            tip = end + way * (1j * aside - math.sqrt(radii[v] ** 2 - aside**2) - 1.5)
            head = way * (min(0.6 * radii[v], 9) + 1.3 * width)
            yield svg.line([start + 1j * aside * way, tip - 0.8 * head], **pen)
            corners = tip, tip - (1 + 0.42j) * head, tip - (1 - 0.42j) * head
            yield svg.polygon(corners, fill=colour, fill_opacity=opacity)
        else:
            yield svg.line([start, end], **pen)


def _is_beside(view: Projection, a: complex, b: complex) -> bool:
    spans = (a.real, b.real, view.size.real), (a.imag, b.imag, view.size.imag)
    return any(max(start, end) < 0 or min(start, end) > side for start, end, side in spans)


def backdrop(view: Projection) -> Iterator[str]:
    """Yield all edges in grey, the fainter the more there are."""
    n = len(view.geometry["sources"])
    opacity = 0.9 if n < 200 else 0.6 * min(1, max(0.25, math.sqrt(300 * view.zoom / n)))
    return edges(view, view.unit, lambda u, v: (EDGE, opacity))


def inner_edges(view: Projection) -> Iterator[str]:
    n, labels = len(view.geometry["sources"]), view.labels

    def ink_of(u: int, v: int) -> Ink | None:
        is_coloured = labels[u] == labels[v] and not view.is_dimmed(labels[u])
        return (view.colours[u], 0.6 if n < 1000 else 0.35) if is_coloured else None

    if n <= _MAX_EDGES_TO_COLOUR and "fills" not in view.moment:
        yield from edges(view, (2 if n < 200 else 1) * view.unit, ink_of)


def fusions(view: Projection) -> Iterator[str]:
    """Yield a patch of colour under each pair of communities that merges."""
    kept = {label: pair[0] for pair in view.moment["merging"] for label in pair}
    inside: dict[int, list[tuple[int, int]]] = {}
    for u, v in zip(view.geometry["sources"], view.geometry["targets"], strict=True):
        if (label := kept.get(view.labels[u])) is not None and label == kept.get(view.labels[v]):
            inside.setdefault(label, []).append((u, v))
    for label, pairs in inside.items():
        yield svg.segments(
            ((view.points[u], view.points[v]) for u, v in pairs),
            stroke=view.geometry["colours"][label],
            stroke_width=2.9 * max(view.radii[i] for pair in pairs for i in pair),
            stroke_opacity=0.17,
            stroke_linecap="round",
        )


def attention(view: Projection) -> Iterator[str]:
    """Yield what is orange: a node's neighbours, a merge's links, and selected nodes."""
    moment, geometry, labels, visited = view.moment, view.geometry, view.labels, view.visited
    points, radii, unit = view.points, view.radii, view.unit
    partner = {a: b for pair in moment["merging"] for a, b in (pair, pair[::-1])}
    neighbours = set(near := moment.get("near", ()))

    def ink_of(u: int, v: int) -> Ink | None:
        if visited in (u, v):
            neighbours.update((u, v))
        return (LOOK, 1) if visited in (u, v) or partner.get(labels[u]) == labels[v] else None

    yield from edges(view, (2.2 if len(geometry["sources"]) < 1000 else 1.2) * unit, ink_of)
    if visited is not None:
        spokes = ((points[visited], points[i]) for i in near)
        yield svg.segments(spokes, stroke=LOOK, stroke_width=1.2 * unit)
    for i in moment["selected"]:
        yield svg.circle(points[i], radii[i] + min(5 * unit, 1 + radii[i] / 2), fill=LOOK)
    for i in sorted(neighbours):
        yield svg.circle(points[i], radii[i] + min(7.5 * unit, 2 + radii[i] / 2), fill=LOOK_LIGHT)


def nodes(view: Projection, fills: Sequence[str]) -> Iterator[str]:
    """Yield the dimmed nodes, then the others, and the visited one last. Pies lie over discs."""
    shown = [i for i in range(len(fills)) if view.shows(i) and i != view.visited]
    for i in sorted(shown, key=lambda i: (not view.is_dimmed(view.labels[i]), i in view.pies)):
        yield from _node(view, i, fills[i], _DIMMED if view.is_dimmed(view.labels[i]) else None)
    if (visited := view.visited) is not None:
        yield svg.circle(view.points[visited], view.radii[visited] + 8 * view.unit, fill=LOOK)
        yield from _node(view, visited, fills[visited], None)


def _node(view: Projection, i: int, colour: str, opacity: float | None) -> Iterator[str]:
    geometry, centre, radius = view.geometry, view.points[i], view.radii[i]
    if i in view.pies:
        yield from _pie(view, i, opacity)
        return
    is_large = radius >= 4
    is_lit = view.moment.get("spotlight") == view.labels[i] and "patches" not in geometry
    colour = "#b4bbc8" if colour == geometry["alone"] and not is_large else colour
    if radius < 1.6 and not is_lit:
        # On screen, a square stands in for so small a disc. This one has its area.
        yield svg.circle(centre, 1.13 * max(radius, 0.85), fill=colour, opacity=opacity)
        return
    shape = geometry["groups"][i] if geometry.get("shaped") else 0
    reach = max(radius, 2.5) if is_lit else radius
    if is_large or is_lit:
        rim = "white" if is_large else LOOK
        yield svg.shape(
            shape, centre, reach, fill="white", stroke=rim, stroke_width=2.4, stroke_opacity=opacity
        )
    yield svg.shape(shape, centre, reach, fill=colour, opacity=opacity)
    if view.moment["active"][i : i + 1] == "1" and radius >= 2 and i != view.visited:
        yield svg.circle(
            centre,
            radius + 2 * is_large,
            fill="none",
            stroke="#414b5e",
            stroke_width=min(1.3 * view.unit, radius / 7) if is_large else 0.6,
            stroke_dasharray=math.pi * (radius + 2) / 11 if is_large else None,
        )
    if radius >= MIN_RADIUS_FOR_TEXT and not view.shows_names:
        is_triangle = (svg.SHAPES[shape] or (0,))[0] == 3
        yield _tag(view, i, 0.75 * radius if is_triangle else radius, opacity)


def _tag(view: Projection, i: int, room: float, opacity: float | None) -> str:
    geometry = view.geometry
    tag = (
        geometry["nodeTags"][i] if view.moment.get("ownTags") else geometry["tags"][view.labels[i]]
    )
    if not tag:
        return ""
    size = rounded(2 * min(room * (0.88 if len(tag) > 2 else 1.05), 16 * view.unit)) / 2
    size = min(size, 1.85 * room / (measured(tag, 1, bold=True) or 1))
    ink = geometry["inks"][view.colours[i]]
    return svg.text(tag, view.points[i] + 0.36j * size, font_size=size, fill=ink, opacity=opacity)


def _pie(view: Projection, i: int, opacity: float | None) -> Iterator[str]:
    centre, radius = view.points[i], view.radii[i]
    slices = [(view.geometry["colours"][label], share) for label, share in view.pies[i]]
    rim = svg.circle(centre, radius, fill="none", stroke=INK, stroke_width=min(radius / 7, 1.3))
    yield svg.circle(centre, radius, fill="white")
    yield svg.group([svg.pie(centre, radius, slices), rim], opacity=opacity)
