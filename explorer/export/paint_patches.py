"""The patches of a layout by community as SVG, as ui/scripts/network-patches.mjs paints them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from explorer.export.paint_names import Box
from explorer.export.paint_network import Ink, edges
from explorer.export.projection import Projection
from lpaf.drawing.annotations import tint
from lpaf.drawing.fonts import measured
from lpaf.drawing.palette import INK, LOOK
from lpaf.io.writers import svg
from lpaf.support.messages import abridged, count

_SPACING_FOR = {"edges": 7, "names on request": 16, "names": 28}
"""The distances between nodes, in pixels, from which more of a patch's inside is shown."""
_MANY_PATCHES, _MIN_RADIUS_TO_NAME, _MIN_RING = 60, 17, 11
_GREY = "#8b93a3"
_LINE, _OVERLAP, _MAX_INSET = 14, 2, 6
_USUAL_WIDTH, _MAX_GROWTH = 850, 1.4


class _Circle(NamedTuple):
    centre: complex
    radius: float

    def ring(self, colour: str, width: float) -> str:
        radius = self.radius + width / 2
        return svg.circle(self.centre, radius, fill="none", stroke=colour, stroke_width=width)

    def box_on(self, side: complex, size: complex) -> Box:
        """Return the box that touches the rim on this side, or lies on the centre for 0."""
        r = self.radius
        reach = r + _OVERLAP if r < 14 else r - min(0.1 * r, _MAX_INSET)
        step = np.sign([side.real, side.imag]) * (np.array([size.real, size.imag]) / 2 - _OVERLAP)
        return Box.around(self.centre + side * reach + complex(*step), size)


class Patches:
    def __init__(self, view: Projection) -> None:
        self._view, self._data = view, (data := view.geometry["patches"])
        self._circles = [
            _Circle(view.to_screen(x, y), view.scale * radius)
            for x, y, radius in zip(data["x"], data["y"], data["radii"], strict=True)
        ]
        self._by_size = np.argsort(np.negative(data["sizes"]), kind="stable").tolist()
        self._outlined = {title["community"]: title for title in data["titles"]}
        self._is_plain = view.visited is None and view.selected is None
        self._ink = INK if self._is_plain else _GREY
        self._strengths = self._find_strengths()
        self._text_unit = min(max(view.size.real / _USUAL_WIDTH, 1), _MAX_GROWTH)

    def node_colours(self) -> list[str]:
        tints = list(map(tint, self._view.geometry["colours"], self._strengths))
        return [tints[label] for label in self._view.labels]

    def nodes_to_name(self) -> list[int]:
        view = self._view
        tags, names = view.geometry["nodeTags"], view.geometry["names"]
        detail = "names on request" if view.shows_names else "names"
        return [
            i
            for i in view.by_flow
            if self._shows(view.labels[i], detail)
            and (view.shows_names or not tags[i] or (view.zoom > 1 and tags[i] != names[i]))
        ]

    def below(self) -> Iterator[str]:
        """Yield the links between communities, and over them the patches."""
        view, data = self._view, self._data
        links = [self._link(a, b, width) for a, b, _, width in data["links"] if width]
        links += [
            self._curve(each["points"], stroke_width=each["width"]) for each in data["detours"]
        ]
        yield svg.group(links, stroke=data["linkColour"] if view.selected is None else "#e3e6eb")
        for k, circle in enumerate(self._circles):
            if view.holds(*circle):
                share = 0.08 if view.is_dimmed(k) else 0.17 * self._strengths[k]
                yield svg.circle(*circle, fill=tint(self._colour(k), share))
        if self._has_large_nodes():
            yield from self._bold_links()

    def inner_edges(self) -> Iterator[str]:
        """Yield each patch's edges: the fainter the denser, and none where they would be a haze."""
        view, labels = self._view, self._view.labels
        inks: dict[int, Ink] = {}
        for k, (n, circle) in enumerate(zip(self._data["innerEdges"], self._circles, strict=True)):
            opacity = min(0.55, 0.9 * circle.radius / max(n, 1)) * (0.3 if view.is_dimmed(k) else 1)
            if opacity >= 0.06 and self._shows(k, "edges") and view.holds(*circle):
                inks[k] = self._colour(k), opacity
        return edges(
            view, 0.9, lambda u, v: inks.get(labels[u]) if labels[u] == labels[v] else None
        )

    def above(self) -> Iterator[str]:
        """Yield what should catch the eye: the largest communities, and the selection."""
        if not self._has_large_nodes():
            yield from self._bold_links()
        for k in self._outlined:
            yield self._circles[k].ring(self._ink, 1.8 if self._is_plain else 1)
        if (selected := self._view.selected) is not None:
            own = [link for link in self._data["links"] if selected in link[:2]]
            thickness, opacity = (0.7, 0.55) if len(own) > 20 else (1.2, 0.9)
            links = (self._link(a, b, thickness * width) for a, b, width, _ in own)
            yield svg.group(links, stroke=LOOK, stroke_opacity=opacity)
            yield self._ring_around(selected).ring(LOOK, 3)

    def titles(self, taken: list[Box]) -> Iterator[str]:
        """Yield the titles that find room, and add their boxes to `taken`."""
        view, selected = self._view, self._view.selected
        if selected is not None and not view.holds(*self._circles[selected]):
            selected = None
        if selected is not None:
            centre, radius = self._ring_around(selected)
            yield from self._framed(selected, _Circle(centre, radius + 2), LOOK, taken)
            if radius <= _MIN_RING:  # no other title may hide a small selection
                taken.append(Box.around(centre, (2 + 2j) * radius))
        names = view.moment.get("names", {})
        titled = dict.fromkeys([*names, *self._outlined])
        for k in titled:
            if k != selected and view.holds(*self._circles[k]):
                colour = view.geometry["colours"][k] if k in names else self._ink
                yield from self._framed(k, self._circles[k], colour, taken)
        # Beside a selection's members, other patches' leaders would pass for more of them.
        for k in self._by_size if selected is None else ():
            is_large = self._data["sizes"][k] > 1 and self._circles[k].radius >= _MIN_RADIUS_TO_NAME
            if is_large and k not in titled:
                yield from self._plain(k, taken)

    def _framed(self, k: int, circle: _Circle, colour: str, taken: list[Box]) -> Iterator[str]:
        view, data, own = self._view, self._data, self._circles[k]
        title = self._outlined.get(k) or {
            "lines": (
                data["leaders"][k] or f"community {view.geometry['tags'][k]}",
                count(data["sizes"][k], "node"),
            ),
            "side": (0, 1 if own.centre.imag - own.radius < 45 else -1),
        }
        name, members = title["lines"]
        lines = abridged(view.moment.get("names", {}).get(k, name), 40), members
        unit = self._text_unit
        wide = max(measured(line, 12 * unit, bold=True) for line in lines) + 10
        size = complex(wide, unit * (2 * _LINE + 3))
        for side in (self._off_the_names(k, complex(*title["side"])), -1j, 1j, 1, -1):
            box = circle.box_on(side, size)
            across = max(1 - box.left, 0) + min(view.size.real - 1 - box.right, 0)
            down = max(1 - box.top, 0) + min(view.size.imag - 1 - box.bottom, 0)
            if not (box := Box.around(box.middle + complex(across, down), size)).hides(taken):
                taken.append(box)
                yield box.drawn(fill="white", stroke=colour, stroke_width=1.2)
                at = complex(box.middle.real, box.top + unit * (_LINE - 1.5))
                yield svg.text(lines[0], at, font_size=12 * unit, font_weight="bold")
                yield svg.text(lines[1], at + unit * _LINE * 1j, font_size=12 * unit)
                return

    def _plain(self, k: int, taken: list[Box]) -> Iterator[str]:
        text, circle, unit = self._data["shortNames"][k], self._circles[k], self._text_unit
        side = self._off_the_names(k, 0j)
        wide = measured(text, 10.5 * unit, bold=bool(side)) + 5
        box = circle.box_on(side, complex(wide, unit * (_LINE - 1)))
        if wide <= 3.2 * circle.radius and box.is_within(self._view.size) and not box.hides(taken):
            taken.append(box)
            yield box.drawn(fill="white", opacity=0.85)
            at = complex(box.middle.real, box.bottom - 3 * unit)
            yield svg.text(text, at, font_size=10.5 * unit, font_weight="bold" if side else None)

    def _off_the_names(self, k: int, side: complex) -> complex:
        return -1j if self._shows(k, "names on request") and not side else side

    def _find_strengths(self) -> list[float]:
        """Return how much of its colour each community keeps. Among many, most are pale."""
        view, pale = self._view, 1.0
        if len(self._circles) >= _MANY_PATCHES and self._outlined and view.selected is None:
            pale = min(max(0.35 + self._circles[next(iter(self._outlined))].radius / 70, 0.55), 1)
        vivid = self._outlined if view.visited is None else [view.labels[view.visited]]
        return [1 if k in vivid else pale for k in range(len(self._circles))]

    def _colour(self, k: int) -> str:
        return _GREY if "fills" in self._view.moment else str(self._view.geometry["colours"][k])

    def _shows(self, k: int, detail: str) -> bool:
        return bool(self._view.scale * self._data["spacings"][k] >= _SPACING_FOR[detail])

    def _has_large_nodes(self) -> bool:
        return any(self._shows(k, "names on request") for k in self._by_size[:1])

    def _ring_around(self, k: int) -> _Circle:
        return _Circle(self._circles[k].centre, max(self._circles[k].radius + 1, _MIN_RING))

    def _link(self, a: int, b: int, width: float) -> str:
        (start, gap), (end, other_gap) = self._circles[a], self._circles[b]
        way = (end - start) / (abs(end - start) or 1)
        return svg.line([start + way * gap, end - way * other_gap], stroke_width=width)

    def _curve(self, points: Sequence[Sequence[float]], **style: svg.Style) -> str:
        return svg.line((self._view.to_screen(*point) for point in points), **style)

    def _bold_links(self) -> Iterator[str]:
        for link in self._data["boldLinks"]:
            if self._view.selected not in link["ends"]:
                width = link["width"] if self._is_plain else 1
                yield self._curve(link["points"], stroke="white", stroke_width=width + 2.5)
                yield self._curve(link["points"], stroke=self._ink, stroke_width=width)
