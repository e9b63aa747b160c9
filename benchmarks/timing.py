"""Timing functions, and printing a figure beside its budget."""

import time
from collections.abc import Callable


def fastest(
    *works: Callable[[], object], repeats: int = 7, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """Return the shortest time of each function in seconds, running them in turns."""
    least = [float("inf")] * len(works)
    for _ in range(repeats):
        for i, work in enumerate(works):
            start = clock()
            work()
            least[i] = min(least[i], clock() - start)
    return least


def report(what: str, value: float, unit: str, budget: float) -> None:
    print(f"{what:<62}{value:8.1f} {unit:<8} budget {budget:<5g} ratio {value / budget:.2f}")
