"""The histogram of a network's weights, whose bins are the stops of the threshold's slider."""

import math
from typing import NamedTuple

import numpy as np

from lpaf.core.network import Network, cached_per_network, edges_of
from lpaf.support.arrays import Floats

_MAX_BINS = 50
_LOG_STEPS = ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1,))


class Histogram(NamedTuple):
    stops: list[float]
    """Round numbers. Each bin runs from one up to, but not including, the next."""
    counts: list[int]
    is_logarithmic: bool
    largest: float
    """The weight at which the axis is said to end. It lies in the last bin."""

    def stop_at(self, threshold: float | None) -> int:
        """Return the stop that is nearest to the threshold."""
        return int(np.abs(np.array(self.stops) - (threshold or 0)).argmin())


@cached_per_network
def weight_histogram(network: Network) -> Histogram | None:
    """Return the histogram, or None if the weights are all the same."""
    weights = np.minimum(edges_of(network).weights, 1e300)
    if not len(weights) or np.ptp(weights) <= max(1e-9 * weights.max(), 1e-300):
        return None
    are_whole = bool((weights % 1 == 0).all())
    has_long_tail = bool(0 < np.median(weights) < weights.max() / 50)
    stops = _log_stops(weights) if has_long_tail else _even_stops(weights, are_whole)
    stops = sorted({float(f"{x:.12g}") for x in stops if not (are_whole and x % 1)})
    first, last = np.searchsorted(stops, [weights.min(), weights.max()], "right")
    stops = stops[first - 1 : last + 1]
    counts = np.histogram(weights, stops)[0].tolist()
    return Histogram(stops, counts, has_long_tail, float(weights.max()))


def _even_stops(weights: Floats, are_whole: bool) -> list[float]:
    least = max(float(np.ptp(weights)) / _MAX_BINS, are_whole)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * k for k in (1, 2, 5, 10) if power * k >= least)
    first, last = (math.floor(x / step) for x in (weights.min(), weights.max()))
    return [k * step for k in range(max(first - 1, 0), last + 3)]


def _log_stops(weights: Floats) -> list[float]:
    high = math.floor(math.log10(weights.max())) + 2
    low = max(math.floor(math.log10(weights[weights > 0].min())), high - _MAX_BINS)
    steps = next(each for each in _LOG_STEPS if len(each) * (high - low) <= _MAX_BINS)
    return [0, *(k * 10.0**power for power in range(low, high) for k in steps)]
