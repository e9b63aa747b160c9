"""Keeps the Compare page's results in step with the network, and takes its views' actions."""

from collections.abc import Callable, Iterable
from typing import Any

from explorer.comparison.harvest import Harvest, Job, score_jobs, sweep_jobs
from explorer.comparison.sides import Sides
from explorer.jobs import Progress, Worker
from explorer.scene import Scene
from explorer.state import State
from lpaf.experiments.trials import Row


class Harvester:
    """Does jobs one after another, and puts what there is so far in the state's `name`."""

    def __init__(self, state: State, name: str) -> None:
        self._state, self._name = state, name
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
        harvest = Harvest(tuple(self._rows), share if waiting_for else None, share == 1)
        setattr(self._state, self._name, harvest)


class Comparer:
    def __init__(self, state: State) -> None:
        self.state = state
        self.scene: Scene | None = None
        self.scorer, self.sweeper = Harvester(state, "scores"), Harvester(state, "sweep")
        self._pairer = Worker(state)
        state.param.watch(lambda *_: self._follow(), ["frame", "page"])
        self._follow()

    def _follow(self) -> None:
        """What belongs to another network goes at once, so that nothing stale is ever on screen."""
        state = self.state
        if state.frame is None:
            return
        if self.scene and self.scene.network is state.frame.scene.network:
            if state.page == "compare" and state.sides and state.sides.pair[:4] != state.pair[:4]:
                self.choose()
            return
        self.scene = state.frame.scene if state.page == "compare" else None
        if self.scene or state.scores:
            with state.batch():
                self._pairer.abandon()
                self.scorer.cancel()
                state.param.update(sides=None, scores=None)
        if self.scene:
            self.choose()
            self.score()

    def score(self) -> None:
        if self.scene:
            # The sweep waits, or it would slow the runs that are being timed.
            self.scorer.start(
                score_jobs(self.scene.network), lambda: None if self.state.sweep else self.sweep()
            )

    def sweep(self, generator: str | None = None) -> None:
        self.state.pair = pair = self.state.pair._replace(sweep=generator or self.state.pair.sweep)
        self.sweeper.start(sweep_jobs(pair.sweep))

    def choose(self, **changes: Any) -> None:
        state, scene = self.state, self.scene
        state.pair = pair = state.pair._replace(**changes)

        def show(sides: Sides) -> None:
            pair = sides.pair._replace(sweep=state.pair.sweep)
            state.param.update(sides=sides, pair=pair, notice=sides.complaint or state.notice)

        if scene:
            self._pairer.start("Finding the two partitions…", lambda: Sides(scene, pair), show)
