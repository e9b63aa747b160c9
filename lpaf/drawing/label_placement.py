"""Finding free space for the nodes' names in a picture."""

import unicodedata

import numpy as np

from lpaf.support.arrays import Floats

_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])


def text_width(text: str) -> float:
    """Estimate the width in em for a sans-serif font, since the viewer's fonts are not known."""

    def width(letter: str) -> float:
        if unicodedata.east_asian_width(letter) in "WF":
            return 1
        if letter in "iljtfr.,:;' I-":
            return 0.3
        return 0.76 if letter.isupper() or letter in "mw" else 0.56

    return sum(map(width, text))


def places_for_names(
    points: Floats, radii: Floats, sizes: Floats, order: list[int], page: Floats
) -> dict[int, Floats]:
    """Return each name's centre, placing them in `order` and omitting those that find no room."""
    lows, highs = points - 0.9 * radii[:, None], points + 0.9 * radii[:, None]
    places = {}
    for i in order:
        gaps = (radii[i] + 1.5) / np.hypot(*_SIDES.T)[:, None]
        middles = points[i] + _SIDES * (gaps + sizes[i] / 2)
        low, high = middles - sizes[i] / 2, middles + sizes[i] / 2
        shared = np.minimum(high[:, None], highs) - np.maximum(low[:, None], lows)
        hidden = shared.clip(0).prod(axis=2).sum(axis=1)
        hidden[((low < 0) | (high > page)).any(axis=1)] = np.inf
        if hidden[side := hidden.argmin()] <= sizes[i, 1]:
            places[i] = middles[side]
            lows, highs = np.vstack([lows, low[side]]), np.vstack([highs, high[side]])
    return places
