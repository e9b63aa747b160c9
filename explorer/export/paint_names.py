"""Names and titles as SVG, placed as ui/scripts/network-names.mjs places them."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from explorer.export.paint_network import MIN_RADIUS_FOR_TEXT
from explorer.export.projection import Projection, rounded
from lpaf.drawing.fonts import measured
from lpaf.drawing.palette import INK
from lpaf.io.writers import svg
from lpaf.support.arrays import Floats
from lpaf.support.messages import abridged

_MAX_NAMES, _MAX_PIES_TO_NAME, _MAX_NUMBERS, _MAX_DOTS_TO_AVOID = 200, 60, 30, 400
_NUMBER_SIZE, _MAX_GROUPS_TO_TITLE = 10, 24
_ROOM_FOR_NEIGHBOUR = 20_000
"""The canvas's square pixels for each neighbour that gets its name."""
_REACHES = (0, 14, 30, 48)
"""How much further from its node a member's name may stand, with a line that leads to it."""
_SIDES, _CORNERS = (1j, -1j, 1, -1), (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)
_SHORTER = (20, 12)
"""The lengths to which a name is cut if it finds no place."""
_LETTER_WORTH = 8
"""The square pixels of nodes that a title may hide to keep one more letter."""


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, middle: complex, size: complex) -> "Box":
        low, high = middle - size / 2, middle + size / 2
        return cls(low.real, low.imag, high.real, high.imag)

    @property
    def middle(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def is_within(self, size: complex) -> bool:
        return min(self) >= 0 and self.right <= size.real and self.bottom <= size.imag

    def hides(self, others: Floats | Sequence["Box"]) -> float:
        """Return the area that it shares with the other boxes."""
        boxes = np.reshape(others, (-1, 4))
        shared = np.minimum(boxes[:, 2:], self[2:]) - np.maximum(boxes[:, :2], self[:2])
        return float(shared.clip(0).prod(axis=1).sum())

    def drawn(self, **style: svg.Style) -> str:
        corner = complex(self.left, self.top)
        return svg.rectangle(corner, 2 * (self.middle - corner), rx=4, **style)

    def written(self, text: str, size: float, **style: svg.Style) -> str:
        return svg.text(text, self.middle + 0.35j * size, font_size=size, **style)


def _forms_of(name: str, longest: int) -> list[str]:
    """Return the name, and then ever shorter forms of it."""
    return list(dict.fromkeys(abridged(name, length) for length in (longest, *_SHORTER)))


class Names:
    def __init__(self, view: Projection) -> None:
        self._view, self._size = view, rounded(12 * max(view.unit, 0.95))
        self._nodes: Floats = np.empty((0, 4))
        self.texts: list[Box] = []
        """The text that is on the picture so far."""

    def paint(self, others: Sequence[int]) -> Iterator[str]:
        """Yield titles, and the names of the visited node, a selection, pies and `others`."""
        view, radii = self._view, self._view.radii
        shown = [i for i in view.by_flow if view.shows(i)]
        members = [i for i in shown if view.labels[i] == view.selected]
        members *= view.moment.get("ownTags", False)
        # A name may cover the nodes that a selection has dimmed.
        solid = [i for k, i in enumerate(members) if radii[i] >= 3 or k < _MAX_DOTS_TO_AVOID]
        solid = solid or [i for i in shown if radii[i] >= 3]
        self._nodes = np.array(
            [Box.around(view.points[i], (2 + 2j) * max(radii[i], 2.5)) for i in solid]
        )
        if view.geometry.get("titled"):
            yield from self._group_titles()
        if view.visited is not None and view.shows(view.visited):
            yield self._visited(view.visited)
        if "patches" not in view.geometry:
            yield from self._community_titles(shown)
        if view.visited is not None and not (view.moment.get("ownTags") or view.shows_names):
            yield from self._neighbours(view.visited, shown)
        shared = [i for i in shown if i in view.pies]
        first = shared if len(shared) <= _MAX_PIES_TO_NAME else []
        first = [i for i in members if not self._bears_its_name(i)] if members else first
        wanted = dict.fromkeys([*first, *filter(view.shows, others)])
        yield from self._names([i for i in wanted if i != view.visited][:_MAX_NAMES], set(members))

    def _bears_its_name(self, i: int) -> bool:
        view, geometry = self._view, self._view.geometry
        has_tag = not view.shows_names and view.radii[i] >= MIN_RADIUS_FOR_TEXT
        return has_tag and i not in view.pies and geometry["nodeTags"][i] == geometry["names"][i]

    def _place_beside(
        self, i: int, gap: float, size: complex, sides: Sequence[complex] = _SIDES + _CORNERS
    ) -> tuple[int, Box] | None:
        """Return the place that is free of text and hides least of the nodes, after that area."""
        best, texts = None, np.array(self.texts)
        for side in sides:
            to_middle = complex(side.real * size.real, side.imag * size.imag) / 2
            step = side * gap * (0.7 if side.real and side.imag else 1)
            box = Box.around(self._view.points[i] + step + to_middle, size)
            if box.is_within(self._view.size) and not box.hides(texts):
                hides = rounded(box.hides(self._nodes))
                if not best or hides < best[0]:
                    best = hides, box
                if not hides:
                    break
        return best

    def _visited(self, i: int) -> str:
        view = self._view
        text = f"node {abridged(view.geometry['names'][i], 28)}"
        size = complex(measured(text, self._size, bold=True) + 10, self._size + 5)
        if not (place := self._place_beside(i, view.radii[i] + 8.5 * view.unit, size)):
            return ""
        self.texts.append(box := place[1])
        return box.drawn(fill=INK) + box.written(text, self._size, fill="white", font_weight="bold")

    def _neighbours(self, visited: int, shown: list[int]) -> Iterator[str]:
        """Yield the names of the neighbours that show a label, each after the word "node"."""
        view, radii = self._view, self._view.radii
        edges = zip(view.geometry["sources"], view.geometry["targets"], strict=True)
        near = {
            *view.moment.get("near", ()),
            *(i for ends in edges if visited in ends for i in ends),
        }
        labelled = [
            i for i in shown if i != visited and i in near and radii[i] >= MIN_RADIUS_FOR_TEXT
        ]
        for i in labelled[: int(view.size.real * view.size.imag / _ROOM_FOR_NEIGHBOUR)]:
            text = f"node {abridged(view.geometry['names'][i], 20)}"
            size = complex(measured(text, self._size), self._size)
            # With this margin, no other node is nearer to the name than its own.
            margin = min(7.5 * view.unit, 2 + radii[i] / 2)
            place = self._place_beside(i, radii[i], size + (2 + 2j) * margin, _SIDES)
            if place and place[0] <= 2 * self._size:
                yield self._plain(text, Box.around(place[1].middle, size))

    def _plain(self, text: str, box: Box) -> str:
        self.texts.append(box)
        return box.drawn(fill="white", opacity=0.8) + box.written(text, self._size)

    def _group_names(self) -> dict[int, str]:
        """Return the names that their tags cut short, if the labels are a few named groups."""
        geometry = self._view.geometry
        names = geometry["labelNames"] or ()
        return {
            k: name
            for k, name in enumerate(names if len(names) <= _MAX_GROUPS_TO_TITLE else ())
            if name != geometry["tags"][k] and name not in geometry["names"]
        }

    def _community_titles(self, shown: list[int]) -> Iterator[str]:
        view, names = self._view, self._view.moment.get("names") or self._group_names()
        members_of: dict[int, list[int]] = {}
        for i in shown:
            members_of.setdefault(view.labels[i], []).append(i)
        unnamed = [k for k in view.moment.get("numbered", ()) if k in members_of and k not in names]
        for k in [*(k for k in names if k in members_of), *unnamed[:_MAX_NUMBERS]]:
            size, padding, rim = (
                (self._size, 10 + 5j, 2) if k in names else (_NUMBER_SIZE, 4 + 1j, 0.8)
            )
            forms = {
                text: complex(measured(text, size, bold=True), size) + padding
                for text in _forms_of(names.get(k, view.geometry["tags"][k]), 40)
            }
            place = self._place_amid(members_of[k], forms)
            if place and (k in names or place[0] <= 4 * self._size):
                _, box, text = place
                self.texts.append(box)
                yield box.drawn(fill="white", stroke=view.geometry["colours"][k], stroke_width=rim)
                yield box.written(text, size, font_weight="bold")

    def _place_amid(
        self, members: list[int], forms: dict[str, complex]
    ) -> tuple[int, Box, str] | None:
        """Return the best place and form, beside one of the members nearest to their middle."""
        points, radii = self._view.points, self._view.radii
        middle = sum(points[i] for i in members) / len(members)
        distances = {i: rounded(abs(points[i] - middle)) for i in members}
        nearest = sorted(members, key=distances.__getitem__)[:30]
        places = [
            (place[0] + distances[i] - _LETTER_WORTH * len(text), (*place, text))
            for (text, size), i in product(forms.items(), nearest)
            if (place := self._place_beside(i, radii[i] + 2, size))
        ]
        return min(places, key=lambda each: each[0])[1] if places else None

    def _names(self, nodes: list[int], members: set[int]) -> Iterator[str]:
        view, titles, leaders, labels = self._view, list(self.texts), [], []
        for i in nodes:
            longest, reaches = (60, _REACHES) if i in members else (28, (0,))
            for text, reach in product(_forms_of(view.geometry["names"][i], longest), reaches):
                size = complex(measured(text, self._size) + 2, self._size + 1)
                place = self._place_beside(i, view.radii[i] + 2 + reach, size)
                if not place or place[0] > self._size:
                    continue
                if reach:
                    if not (leader := self._leader(i, place[1], titles)):
                        continue
                    leaders.append(leader)
                labels.append(self._plain(text, place[1]))
                break
        yield svg.segments(leaders, stroke=INK, stroke_width=0.9)
        yield from labels

    def _leader(self, i: int, box: Box, titles: list[Box]) -> tuple[complex, complex] | None:
        """Return a line from the node's rim to the box, unless it might cross a title."""
        start = self._view.points[i]
        end = complex(*np.clip([start.real, start.imag], box[:2], box[2:]))
        step = end - start
        span = Box.around(start + step / 2, complex(abs(step.real) + 2, abs(step.imag) + 2))
        return None if span.hides(titles) else (start + step * self._view.radii[i] / abs(step), end)

    def _group_titles(self) -> Iterator[str]:
        view, groups = self._view, np.array(self._view.geometry["groups"])
        size, points = rounded(11 * max(view.unit, 1)), np.array(view.points)
        for group, full_name in enumerate(view.geometry["groupNames"]):
            members, name = np.flatnonzero(groups == group), abridged(full_name, 20)
            middle, radius = complex(points[members].mean()), view.radii[members[0]]
            reach, wide = abs(points[members[0]] - middle), measured(name, size, bold=True)
            at = middle + 1j * (0.35 * size if wide / 2 < reach - radius else reach + radius + size)
            self.texts.append(
                Box(at.real - wide / 2, at.imag - size, at.real + wide / 2, at.imag + 2)
            )
            halo = svg.text(name, at, stroke="white", stroke_width=4, stroke_linejoin="round")
            yield svg.group([halo, svg.text(name, at)], font_size=size, font_weight="bold")
