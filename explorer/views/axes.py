"""Round numbers for the axes of the small charts."""

import math


def linear_ticks(low: float, high: float, most: int = 4) -> list[float]:
    """
    >>> linear_ticks(4.3, 6.7), linear_ticks(0.02, 0.3)
    ([5.0, 6.0], [0.1, 0.2, 0.3])
    """
    if high <= low:
        return [low]
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    gap = next(power * m for m in (1, 2, 5, 10) if (high - low) / (power * m) <= most)
    first, last = math.ceil(low / gap - 1e-9), math.floor(high / gap + 1e-9)
    return [round(i * gap, 12) for i in range(first, last + 1)]


def log_ticks(high: int) -> list[int]:
    """
    >>> log_ticks(34), log_ticks(5000)
    ([1, 2, 5, 10, 20], [1, 10, 100, 1000])
    """
    leads = (1, 2, 5) if high < 200 else (1,)
    return [tick for p in range(len(str(high))) for m in leads if (tick := m * 10**p) <= high]
