"""Where the browser's camera looks. See scripts/network-camera.js."""

from typing import NamedTuple

import numpy as np

from lpaf.support.arrays import Floats

_MARGIN, _MAX_ZOOM = 12, 200
_MAX_SIDE = 4000


class Camera(NamedTuple):
    width: float
    height: float
    zoom: float
    centre: complex
    """The point of the page in the middle of the canvas, with y pointing down."""

    def fit(self, page: list[float]) -> float:
        """Return the pixels per unit of the page when all of it shows."""
        room = self.width - 2 * _MARGIN, self.height - 2 * _MARGIN
        return max(0.05, min(room[0] / page[0], room[1] / page[1]))


def whole_page(page: list[float]) -> Camera:
    return Camera(page[0] + 2 * _MARGIN, page[1] + 2 * _MARGIN, 1, complex(*page) / 2)


def camera_from(message: object) -> Camera | None:
    """Return the camera that a browser has sent, or None if no picture can be made with it."""
    try:
        numbers: Floats = np.array(message, float)
        width, height, zoom, x, y = numbers.reshape(5).tolist()
    except (TypeError, ValueError, OverflowError):
        return None
    is_usable = (np.abs(numbers) <= _MAX_SIDE).all() and min(width, height) > 4 * _MARGIN
    return (
        Camera(width, height, zoom, complex(x, y)) if is_usable and 1 <= zoom <= _MAX_ZOOM else None
    )
