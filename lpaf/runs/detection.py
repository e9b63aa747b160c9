"""Running a method on a network: all at once, with a hook, or event by event."""

from collections import deque
from collections.abc import Iterator

from lpaf.core.convert import NetworkLike
from lpaf.core.partition import Partition
from lpaf.events import Event, Hook
from lpaf.runs.phases import events_of, phases
from lpaf.runs.result import Result, build_result
from lpaf.runs.run import Run
from lpaf.support.arrays import Ints
from lpaf.support.errors import Stop


def detect(
    network: NetworkLike,
    *,
    seed: int | None = None,
    method: str = "lpaf",
    hook: Hook | None = None,
    initial: Partition | None = None,
    effort: int | None = None,
) -> Result:
    """Find the communities of a `Network`, a networkx graph or a SciPy sparse matrix.

    `seed` fixes the run; without one, a seed is drawn and kept in the result. `initial` is a
    partition to start from, instead of every node alone. `hook` is called with each event, and may
    raise `Stop` to end the run with the partition as of that event.

    `method` is "lpaf", "lpa", "nsdlpa", "louvain", "infomap", "finetune", or our extension
    "lpaf-refined", for which `effort` is the most rounds that it tries (8 by default).

    >>> import lpaf
    >>> def until_short(event):
    ...     if event.codelength < 5:
    ...         raise lpaf.Stop
    >>> 4.5 < lpaf.detect(lpaf.load("karate"), seed=1, hook=until_short).codelength < 5
    True
    """
    run = Run.prepare(network, seed, method, initial, effort)
    return build_result(run, _run_silently(run)) if hook is None else _run_with(hook, run)


def steps(
    network: NetworkLike,
    *,
    seed: int | None = None,
    method: str = "lpaf",
    initial: Partition | None = None,
    effort: int | None = None,
) -> Iterator[Event]:
    """The events of the run that `detect` would make, computed a sweep at a time as they are taken.

    >>> import lpaf
    >>> print(next(lpaf.steps(lpaf.load("karate"), seed=1)))
    start  L 6.70442 bits
    """
    return events_of(Run.prepare(network, seed, method, initial, effort))


def _run_silently(run: Run) -> Ints:
    state, logs = run.start(recording=False)
    deque(logs, maxlen=0)
    return state.labels


def _run_with(hook: Hook, run: Run) -> Result:
    heard = 0
    for phase in phases(run):
        for index in range(len(phase)):
            try:
                hook(phase.event(index))
            except Stop:
                return build_result(run, phase.labels_after(index), heard + index + 1)
        heard += len(phase)
    return build_result(run, phase.labels)
