"""The Compare page's state: it recomputes results for a new network and handles actions."""

from collections.abc import Callable, Iterable
from typing import Any

import param

from explorer.animation.scene import Scene
from explorer.pages.compare.sides import Sides
from explorer.pages.compare.trials import Job, Trials, score_jobs, sweep_jobs
from explorer.session.groups import chosen_groups
from explorer.session.jobs import Progress, Worker
from explorer.session.state import State
from lpaf.experiments.trials import Row


class TrialRunner:
    """Runs jobs one after another, and passes the rows so far to `show`."""

    def __init__(self, state: State, show: Callable[[Trials], object]) -> None:
        self._show = show
        self._worker = Worker(state, self._publish, long=True)
        self._rows: list[Row] = []
        self._progress = Progress()

    def start(self, jobs: Iterable[Job], then: Callable[[], object] = lambda: None) -> None:
        rows: list[Row] = []
        todo, progress = list(jobs), Progress()
        self._rows, self._progress = rows, progress

        def work() -> None:
            for done, job in enumerate(todo, 1):
                rows.extend(job())
                progress(done / len(todo))

        self._publish("runs")
        self._worker.start("runs", work, lambda _: then(), progress)

    def cancel(self) -> None:
        self._worker.cancel()

    def _publish(self, waiting_for: str) -> None:
        share = self._progress.share
        self._show(Trials(tuple(self._rows), share if waiting_for else None, share == 1))


class Comparer(param.Parameterized):
    sides: param.Parameter[Sides | None] = param.Parameter(doc="The two partitions, once ready.")
    scores: param.Parameter[Trials | None] = param.Parameter(doc="The methods' runs so far.")
    sweep: param.Parameter[Trials] = param.Parameter(Trials(), doc="The runs over μ so far.")

    def __init__(self, state: State) -> None:
        super().__init__()
        self.state = state
        self.scene: Scene | None = None
        self.groups: str | None = None
        """The attribute that holds the known groups."""
        self._wanted_groups: str | None = None
        self.scorer = TrialRunner(state, lambda trials: self.param.update(scores=trials))
        self.sweeper = TrialRunner(state, lambda trials: self.param.update(sweep=trials))
        self._swept: str | None = None
        """The generator of the sweep that was started last."""
        self._wanted_pair = state.pair
        self._sides_worker = Worker(state)
        state.param.watch(lambda *_: self._sync_with_state(), ["frame", "page", "focus"])
        state.param.watch(lambda *_: self._follow_pair(), ["page", "pair"])
        self._sync_with_state()

    def _sync_with_state(self) -> None:
        """Update the results. Clear another network's at once, so that none is shown stale."""
        state = self.state
        if state.frame is None:
            return
        has_groups = self._wanted_groups == state.focus.groups
        if self.scene and self.scene.network is state.frame.scene.network and has_groups:
            return
        self.scene = state.frame.scene if state.page == "compare" else None
        if self.scene or self.scores:
            with param.parameterized.batch_call_watchers(self):
                self._sides_worker.abandon()
                self.scorer.cancel()
                self.param.update(sides=None, scores=None)
        if self.scene:
            self._wanted_groups = state.focus.groups
            self.groups = chosen_groups(self.scene.network, state.focus.groups)
            self.choose()
            self.score()

    def _follow_pair(self) -> None:
        """Take up a pair that was set elsewhere: on Inspect, by a study or by the Back button."""
        pair = self.state.pair
        if self.state.page != "compare":
            return
        if pair != self._wanted_pair._replace(sweep=pair.sweep):
            self.choose()
        if self._swept not in (None, pair.sweep):
            self.start_sweep()

    def score(self) -> None:
        if self.scene:
            # The sweep over μ starts afterwards, so that it does not slow the timed runs.
            self.scorer.start(
                score_jobs(self.scene.network, self.groups),
                lambda: None if self._swept else self.start_sweep(),
            )

    def start_sweep(self, generator: str | None = None) -> None:
        self._swept = generator = generator or self.state.pair.sweep
        self.state.pair = self.state.pair._replace(sweep=generator)
        self.sweeper.start(sweep_jobs(generator))

    def choose(self, **changes: Any) -> None:
        state, scene, groups = self.state, self.scene, self.groups
        self._wanted_pair = pair = state.pair._replace(**changes)
        state.pair = pair

        def show(sides: Sides) -> None:
            self._wanted_pair = pair = sides.pair._replace(sweep=state.pair.sweep)
            state.param.update(pair=pair, notice=sides.warning or state.notice)
            self.sides = sides

        if scene:
            self._sides_worker.start(
                "Finding the two partitions…", lambda: Sides(scene, pair, groups), show
            )
