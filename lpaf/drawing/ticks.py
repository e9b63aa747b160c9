"""Round numbers for the ticks of an axis."""

import math

_MAX_STEPS = 4


def linear_ticks(low: float, high: float) -> list[float]:
    """Return the multiples of a round step that lie in the range.

    >>> linear_ticks(4.3, 6.7), linear_ticks(0.02, 0.3)
    ([5.0, 6.0], [0.1, 0.2, 0.3])
    """
    if high <= low:
        return [low]
    power = 10.0 ** math.floor(math.log10((high - low) / _MAX_STEPS))
    gap = next(power * m for m in (1, 2, 5, 10) if (high - low) / (power * m) <= _MAX_STEPS)
    first, last = math.ceil(low / gap - 1e-9), math.floor(high / gap + 1e-9)
    return [round(i * gap, 12) for i in range(first, last + 1)]


def log_ticks(low: float, high: float, dense_below: float = 60) -> list[float]:
    """Return the powers of ten, with 2 and 5 between if high / low is under `dense_below`.

    >>> log_ticks(1, 34), log_ticks(0.005, 1)
    ([1.0, 2.0, 5.0, 10.0, 20.0], [0.01, 0.1, 1.0])
    """
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    leads = (1, 2, 5) if high / low < dense_below else (1,)
    ticks = (float(f"{m}e{p}") for p in powers[:: 1 + len(powers) // 7] for m in leads)
    return [tick for tick in ticks if low <= tick <= high]
