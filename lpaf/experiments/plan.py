"""The types that describe an experiment and its tasks."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from lpaf.experiments.trials import Row


class Task(NamedTuple):
    """A call that any process can run, since its rows (timings aside) depend only on arguments."""

    work: Callable[..., list[Row]]
    arguments: tuple[Any, ...]

    @property
    def key(self) -> str:
        return f"{self.work.__name__}{self.arguments!r}"


class Experiment(NamedTuple):
    tasks: Callable[[tuple[str, ...], bool], Iterable[Task]]
    """Makes the tasks, given the installed methods and whether to repeat as often as the paper."""
    summarise: Callable[[list[Row]], list[Row]] = list
