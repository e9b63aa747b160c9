"""Running an experiment's tasks on any executor."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, as_completed
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from lpaf.experiments import paper, real, synthetic
from lpaf.experiments.journal import Journal
from lpaf.experiments.plan import Task
from lpaf.experiments.trials import Row
from lpaf.io.datasets import load
from lpaf.methods.registry import why_unavailable
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

EXPERIMENTS = {
    "gn": synthetic.GN,
    "lfr": synthetic.LFR,
    "scaling": synthetic.SCALING,
    "stability": real.STABILITY,
    "tables": real.TABLES,
    "ncp": real.NCP,
}
NAMES = tuple(EXPERIMENTS)


def run(
    name: str,
    *,
    full: bool = False,
    executor: Executor | None = None,
    journal: str | os.PathLike[str] | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> list[Row]:
    """Run one of the experiments of the LPAf paper.

    Infomap is among the methods if it is installed.

    Parameters
    ----------
    name : {"gn", "lfr", "scaling", "stability", "tables", "ncp"}
        The experiment. `NAMES` holds these names.
    full : bool, default False
        Whether to repeat each run as often as the paper does, which takes much longer.
    executor : concurrent.futures.Executor, optional
        What runs the tasks; by default a process for each core. Only the times depend on it.
    journal : str or path, optional
        A file that keeps finished tasks, so that a later call skips them.
    progress : callable, optional
        Called with the number of finished tasks and their total, at first and after each task.

    Returns
    -------
    list of dict
        The rows that ``lpaf reproduce`` writes as CSV. `pandas.DataFrame` takes them as they are.

    Raises
    ------
    InputError
        If there is no experiment of that name, or the journal cannot be read or created.

    See Also
    --------
    lpaf.plot.experiment : The figure of these rows.

    Examples
    --------
    >>> import lpaf
    >>> lpaf.experiments.NAMES
    ('gn', 'lfr', 'scaling', 'stability', 'tables', 'ncp')
    >>> rows = lpaf.experiments.run("gn", journal="gn.jsonl")  # doctest: +SKIP
    """
    check_name(name)
    missing = missing_methods()
    methods = tuple(method for method in paper.METHODS if method not in missing)
    tasks = list(EXPERIMENTS[name].tasks(methods, full))
    done = Journal(None if journal is None else Path(journal))
    with nullcontext(executor) if executor else local_cores() as workers:
        _complete(tasks, workers, done, progress or (lambda *_: None))
    return EXPERIMENTS[name].summarise([row for task in tasks for row in done.rows[task.key]])


def check_name(name: str) -> None:
    if name not in EXPERIMENTS:
        raise InputError(f"There is no experiment {quoted(name)}; choose {listed(NAMES, 'or')}.")


def missing_methods() -> dict[str, str]:
    """Return the paper's methods that are unavailable, each with a message on how to get it."""
    return {
        method: why for method in paper.METHODS if (why := why_unavailable(method, load("karate")))
    }


@contextmanager
def local_cores() -> Iterator[Executor]:
    """Yield a process pool on this machine's cores.

    Loky, unlike the standard pool, needs no `__main__` guard and can kill running tasks.
    """
    import loky

    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    pool = loky.ProcessPoolExecutor(
        initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN), env=one_thread
    )
    try:
        yield _Uncancellable(pool)
    finally:
        pool.shutdown(kill_workers=True)


class _Uncancellable(Executor):
    """An executor whose futures cannot be cancelled.

    Killing the workers drops the queued tasks, and loky then fails on any cancelled future.
    """

    def __init__(self, pool: Executor) -> None:
        self._pool = pool

    def submit(self, work: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        future = self._pool.submit(work, *arguments, **named)
        future.cancel = lambda: False  # type: ignore[method-assign]
        return future


def _complete(
    tasks: Sequence[Task], executor: Executor, done: Journal, progress: Callable[[int, int], object]
) -> None:
    due = [task for task in tasks if task.key not in done.rows]
    progress(len(tasks) - len(due), len(tasks))
    futures = {executor.submit(task.work, *task.arguments): task for task in due}
    try:
        for count, future in enumerate(as_completed(futures), len(tasks) - len(due) + 1):
            done.add(futures[future].key, future.result())
            progress(count, len(tasks))
    finally:
        for future in futures:
            future.cancel()
