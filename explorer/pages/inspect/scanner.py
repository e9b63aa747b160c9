"""The Scales tab's state: the Markov time that the visitor asks for, and the scan over times."""

from typing import NamedTuple

import param

from explorer.pages.inspect.inspector import Inspector
from explorer.session.jobs import Progress, Worker
from lpaf import Network, Result
from lpaf.analysis.scales import Scale, scale_at
from lpaf.runs.run import MARKOV_TIMES


class Scan(NamedTuple):
    rows: tuple[Scale, ...]
    n_seeds: int

    @property
    def is_complete(self) -> bool:
        return len(self.rows) == len(MARKOV_TIMES)


def scan_seeds(network: Network, own: int) -> list[int]:
    """Return the seeds to run. The visitor's own comes first, so that it wins a tie."""
    wanted = 10 if network.n_edges < 20_000 else 5 if network.n_edges < 200_000 else 2
    return list(dict.fromkeys([own, *range(wanted)]))[:wanted]


class Scanner(param.Parameterized):
    scan: param.Parameter[Scan | None] = param.Parameter(doc="None until it ends or is cancelled.")
    scan_progress: param.Parameter[float | None] = param.Parameter(doc="The fraction done.")
    wanted_time: param.Parameter[float | None] = param.Parameter(
        doc="A Markov time that was asked for, until its run is there."
    )

    def __init__(self, inspector: Inspector) -> None:
        super().__init__()
        self._inspector, self._state = inspector, inspector.state
        self._worker = Worker(self._state, self._update_progress, long=True)
        self._progress = Progress()
        self._subject: tuple[Network, str] | None = None
        self._rows: list[Scale] = []
        self._n_seeds = 0
        self._is_queued = False
        inspector.param.watch(lambda _: self._sync(), "findings")
        self._state.param.watch(lambda _: self._sync(), "focus")
        self._state.param.watch(lambda _: self._run_queued(), "frame")
        self._sync()

    def set_time(self, time: float) -> None:
        """Run at this time. While a slider is dragged, only the last time waits for its turn."""
        self._is_queued = self.wanted_time is not None and self._inspector.playback.worker.is_busy
        self.wanted_time = time
        if not self._is_queued:
            self._inspector.playback.rerun(markov_time=time)

    def go_to(self, time: float | None) -> None:
        """Show the scan's best run at this time."""
        for row in self.scan.rows if self.scan else ():
            if row.markov_time == time:
                self._is_queued, self.wanted_time = False, time
                self._inspector.playback.rerun(markov_time=time, seed=row.seed)

    def start(self) -> None:
        if findings := self._inspector.findings:
            self._start(findings.result)

    def cancel(self) -> None:
        self._worker.cancel()
        self.scan = Scan(tuple(self._rows), self._n_seeds)

    def _run_queued(self) -> None:
        time, self.wanted_time = self.wanted_time, None
        if self._is_queued and time is not None:
            self.set_time(time)

    def _sync(self) -> None:
        """Drop the scan of another network or method, and start one when the tab first shows."""
        if (findings := self._inspector.findings) is None:
            return
        result = findings.result
        if self._subject not in (None, (result.network, result.method)):
            self._worker.cancel()
            self.scan = self._subject = None
        is_possible = findings.method.takes_markov_time
        if self._subject is None and is_possible and self._state.focus.tab == "scales":
            self._start(result)

    def _start(self, like: Result) -> None:
        network, method = self._subject = like.network, like.method
        seeds, progress = scan_seeds(network, like.seed), Progress()
        rows: list[Scale] = []
        self._rows, self._n_seeds, self._progress = rows, len(seeds), progress

        def work() -> Scan:
            for time in MARKOV_TIMES:
                progress(len(rows) / len(MARKOV_TIMES))
                rows.append(scale_at(network, time, seeds, method))
            return Scan(tuple(rows), len(seeds))

        self.param.update(scan=None, scan_progress=0.0)
        self._worker.start("scan", work, lambda scan: self.param.update(scan=scan), progress)

    def _update_progress(self, waiting_for: str) -> None:
        self.scan_progress = self._progress.share if waiting_for else None
