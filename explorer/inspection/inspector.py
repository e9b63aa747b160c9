"""Keeps the Inspect page's findings in step with the run, and takes its views' actions."""

from typing import Any

from explorer.address import Pair
from explorer.inspection.findings import Findings
from explorer.inspection.survey import Survey, seed_choices, survey
from explorer.jobs import Progress, Worker
from explorer.playback import Playback
from explorer.scene import Scene
from explorer.state import State
from lpaf import analysis
from lpaf.arrays import Floats


class Inspector:
    def __init__(self, state: State, playback: Playback) -> None:
        self.state, self.playback = state, playback
        self._scene: Scene | None = None
        self._surveyed: tuple[object, str] | None = None
        self._progress = Progress()
        self._analyst = Worker(state)
        self._surveyor = Worker(state, self._tell_progress, long=True)
        self._confidence: tuple[object, object, Floats] | None = None
        self.n_seeds = 0
        state.param.watch(lambda *_: self._follow(), ["frame", "page"])
        self._follow()

    @property
    def findings(self) -> Findings | None:
        return self.state.findings

    @property
    def survey(self) -> Survey | None:
        return self.state.survey

    @property
    def grouping(self) -> str | None:
        """The attribute to compare with."""
        choices = self.findings.groupings if self.findings else []
        return (
            self.state.focus.groups
            if self.state.focus.groups in choices
            else next(iter(choices), None)
        )

    def confidence(self) -> Floats | None:
        findings, surveyed = self.findings, self.survey
        if not (findings and surveyed):
            return None
        if not (
            self._confidence and self._confidence[0] is findings and self._confidence[1] is surveyed
        ):
            values = analysis.confidence(findings.result, surveyed.stability)
            self._confidence = findings, surveyed, values
        return self._confidence[2]

    def _follow(self) -> None:
        """What belongs to another run goes at once, so that nothing stale is ever on screen."""
        state = self.state
        if state.frame is None or state.frame.scene is self._scene:
            return
        scene = state.frame.scene
        subject = scene.network, scene.trace.run.method
        with state.batch():
            self._analyst.cancel()
            state.findings = None
            if self._surveyed and subject != self._surveyed:
                self._surveyor.cancel()
                state.survey = self._surveyed = None
            if self._scene:
                same = self._scene.network is scene.network
                self.focus(community=None, node=state.focus.node if same else None)
        self._scene = None
        if state.page == "inspect":
            self._scene = scene
            self._analyst.start("Measuring the communities…", lambda: Findings(scene), self._show)

    def _show(self, findings: Findings) -> None:
        focus, sizes = self.state.focus, (len(findings.colours), findings.network.n_nodes)
        community, node = (
            x if x is not None and x < size else None
            for x, size in zip((focus.community, focus.node), sizes, strict=True)
        )
        with self.state.batch():
            self.focus(community=community, node=node)
            self.state.findings = findings
        if self._surveyed is None:
            self.start_survey(seed_choices(findings.network)[0])

    def start_survey(self, n_seeds: int) -> None:
        if (findings := self.findings) and n_seeds in seed_choices(findings.network):
            network, method = self._surveyed = findings.network, findings.result.method
            progress = self._progress = Progress()
            self.n_seeds, self.state.surveying = n_seeds, 0.0
            self._surveyor.start(
                "seeds",
                lambda: survey(network, method, n_seeds, progress),
                lambda outcome: self.state.param.update(survey=outcome),
                progress,
            )

    def cancel_survey(self) -> None:
        self._surveyor.cancel()

    def _tell_progress(self, waiting_for: str) -> None:
        self.state.surveying = self._progress.share if waiting_for else None

    def focus(self, **changes: Any) -> None:
        self.state.focus = self.state.focus._replace(**changes)

    def select_community(self, number: int | None) -> None:
        """A second click lets go."""
        if self.findings and (number is None or number < len(self.findings.colours)):
            again = number == self.state.focus.community and self.state.focus.node is None
            self.focus(community=None if again else number, node=None)

    def select_node(self, node: int | None, **more: Any) -> None:
        if self.findings and node in range(self.findings.network.n_nodes):
            self.focus(node=node, community=int(self.findings.result.labels[node]), **more)
        else:
            self.focus(node=None, community=None)

    def take_seed(self, seed: int, page: str = "inspect") -> None:
        self.playback.rerun(seed=seed)
        self.state.page = page

    def compare_with(self, seed: int) -> None:
        if self.findings:
            own, sweep = self.findings.result, self.state.pair.sweep
            pair = Pair(own.method, own.seed, own.method, seed, sweep)
            self.state.param.update(pair=pair, page="compare")
