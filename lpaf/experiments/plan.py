"""What an experiment consists of."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from lpaf.experiments.trials import Row


class Task(NamedTuple):
    """Work whose rows depend on its arguments alone, but for times, so any process can do it."""

    work: Callable[..., list[Row]]
    arguments: tuple[Any, ...]

    @property
    def key(self) -> str:
        return f"{self.work.__name__}{self.arguments!r}"


class Experiment(NamedTuple):
    tasks: Callable[[tuple[str, ...], bool], Iterable[Task]]
    """Given the methods that are installed, and whether to repeat as often as the paper."""
    summarise: Callable[[list[Row]], list[Row]] = list
