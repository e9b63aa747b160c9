"""A canvas's geometry and moment in pixels, as ui/scripts/network-camera.js projects them."""

import math

import numpy as np

from explorer.ui.camera import whole_page
from explorer.ui.canvas import Picture, geometry_of

_ROOM_FOR_NAMES = 10
"""The largest radius while names are shown."""
_SMALL_FIT = 0.6
"""On a smaller canvas, such as a phone's, nodes are enlarged so that their labels show."""


class Projection:
    """Points are complex numbers, with y pointing down."""

    def __init__(self, picture: Picture) -> None:
        self.geometry = geometry = geometry_of(picture.figure)
        self.moment = moment = picture.moment
        camera = picture.camera or whole_page(geometry["page"])
        self.size, self.zoom = complex(camera.width, camera.height), camera.zoom
        fit = camera.fit(geometry["page"])
        self._is_large = "large" in picture.look or fit < _SMALL_FIT
        self.scale, self.unit = fit * camera.zoom, fit * (1.35 if self._is_large else 1)
        # The browser may not yet have told of a change of page.
        centre = camera.centre if camera.zoom > 1 else complex(*geometry["page"]) / 2
        self._origin = self.size / 2 - self.scale * centre
        self.shows_names = "names" in picture.look

        self.labels: list[int] = moment["labels"]
        self.visited: int | None = moment["visited"]
        self.selected: int | None = moment.get("spotlight") if self.visited is None else None
        """The selected community. While a node is selected, its own edges matter more."""
        self.pies: dict[int, list[tuple[int, float]]] = moment.get("pies", {})
        self.points = [
            self.to_screen(x, y) for x, y in zip(geometry["x"], geometry["y"], strict=True)
        ]
        self.radii = self._radii(fit)
        self.colours: list[str] = moment.get("fills") or self._community_colours()
        self.by_flow: list[int] = np.argsort(np.negative(geometry["flows"]), kind="stable").tolist()

    def to_screen(self, x: float, y: float) -> complex:
        return self._origin + self.scale * complex(x, y)

    def to_page(self, point: complex) -> complex:
        return (point - self._origin) / self.scale

    def holds(self, centre: complex, radius: float) -> bool:
        """Return whether any of a circle's box is on the canvas."""
        x, y, size = centre.real, centre.imag, self.size
        return -radius < x < size.real + radius and -radius < y < size.imag + radius

    def shows(self, node: int) -> bool:
        return self.holds(self.points[node], self.radii[node])

    def is_dimmed(self, label: int) -> bool:
        return self.selected not in (None, label)

    def _radii(self, fit: float) -> list[float]:
        geometry, zoom = self.geometry, self.zoom
        if "patches" in geometry:
            most, enlargement = 17.0, zoom**0.15
        else:
            most, enlargement = math.inf, geometry["room"] if self._is_large else 1
        most = _ROOM_FOR_NAMES if self.shows_names else most
        largest = max(geometry["radii"], default=0) or 1
        growth = fit * min(enlargement * zoom**0.6, max(1, 26 / largest), most / largest)
        radii = [growth * radius for radius in geometry["radii"]]
        for i in self.pies:
            radii[i] = max(1.2 * radii[i], min(self.moment["pieRadius"] * zoom**0.5, 10))
        return radii

    def _community_colours(self) -> list[str]:
        colours, alone = self.geometry["colours"], self.geometry["alone"]
        is_grey = (np.bincount(np.array(self.labels, int)) == 1) & self.moment.get(
            "greyAlone", True
        )
        return [alone if is_grey[label] else colours[label] for label in self.labels]


def rounded(value: float) -> int:
    """Round a half up, as JavaScript does."""
    return math.floor(value + 0.5)
