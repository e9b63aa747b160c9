"""The Inspect page's state: it recomputes the findings for a new run and handles actions."""

from typing import Any

import numpy as np
import param

from explorer.animation.scene import Scene
from explorer.pages.inspect.ensemble import Ensemble, run_ensemble, seed_choices
from explorer.pages.inspect.findings import Findings, Overlap
from explorer.pages.inspect.hierarchy import Levels, Module, find_levels, module_around, path_text
from explorer.session.address import KNOWN_GROUPS, Pair
from explorer.session.jobs import Progress, Worker
from explorer.session.playback import Playback
from explorer.session.state import State
from lpaf import analysis
from lpaf.analysis.attribute_kinds import Kind
from lpaf.core.attributes import known_groups_name
from lpaf.support.arrays import Bools, Floats

_PAUSE_BEFORE_SEEDS, _PAUSE_BEFORE_LEVELS = 1.2, 2
"""Seconds, in which the rest of the page is drawn."""
_MAX_EDGES_TO_SEARCH_UNASKED, _MAX_EDGES_FOR_SEEDS_ON_SCALES = 200_000, 5000


class Inspector(param.Parameterized):
    findings: param.Parameter[Findings | None] = param.Parameter(doc="None until they are ready.")
    ensemble: param.Parameter[Ensemble | None] = param.Parameter(doc="The runs of many seeds.")
    ensemble_progress: param.Parameter[float | None] = param.Parameter(doc="The fraction done.")
    levels: param.Parameter[Levels | None] = param.Parameter(doc="None until the search has ended.")
    overlap: param.Parameter[Overlap | None] = param.Parameter(doc="What the pies on screen show.")
    module: param.Parameter[Module | None] = param.Parameter(doc="The opened module.")

    def __init__(self, state: State, playback: Playback) -> None:
        super().__init__()
        self.state, self.playback = state, playback
        self._scene: Scene | None = None
        self._ensemble_of: tuple[object, str, float] | None = None
        self._progress = Progress()
        self._findings_worker = Worker(state)
        self._ensemble_worker = Worker(state, self._update_progress, long=True)
        self._levels_worker = Worker(state, lambda _: None)
        self._levels_for: Findings | None = None
        self._community_to_open: int | None = None
        self._confidence: tuple[object, object, Floats] | None = None
        self._kinds: dict[str, Kind] = {}
        self._quantity: tuple[str | None, str] | None = None
        """The focus's groups, and a quantity that is looked at without giving them up."""
        self.n_seeds = 0
        state.param.watch(lambda *_: self._sync_with_state(), ["frame", "page"])
        state.param.watch(lambda _: self._take_names(), "names")
        state.param.watch(lambda _: self._follow_focus(), "focus")
        self._sync_with_state()

    @property
    def attribute(self) -> str | None:
        """The node attribute that the result is compared with, be it groups or continuous."""
        if self._quantity and self.findings:
            groups, quantity = self._quantity
            if groups == self.state.focus.groups and quantity in self.findings.kinds:
                return quantity
        return self._focused

    @property
    def _focused(self) -> str | None:
        if not self.findings:
            return None
        wanted, choices = self.state.focus.groups, self.findings.kinds
        if wanted == KNOWN_GROUPS:
            wanted = known_groups_name(self.findings.network)
        return wanted if wanted in choices else next(iter(choices), None)

    @property
    def grouping(self) -> str | None:
        """The attribute whose groups the picture shows: the chosen one, or else the first."""
        choices = [self.attribute, self._focused, *self.findings.kinds] if self.findings else []
        return next((x for x in choices if x is not None and self.kind_of(x) == "groups"), None)

    def choose_attribute(self, attribute: str) -> None:
        """Compare the result with an attribute. A quantity leaves the known groups as they are."""
        if not self.findings or attribute not in self.findings.kinds:
            return
        self._quantity = None
        groups, usual = self.state.focus.groups, known_groups_name(self.findings.network)
        is_own_choice = groups is not None and groups == self.grouping != usual
        if is_own_choice and self.kind_of(attribute) != "groups":
            self._quantity = groups, attribute
        elif attribute != groups:
            self.focus(groups=attribute)
            return
        self.param.trigger("findings")

    def kind_of(self, attribute: str) -> Kind:
        assert self.findings
        ways, chosen = self.findings.kinds[attribute], self._kinds.get(attribute)
        return chosen if chosen in ways else ways[0]

    def read_as(self, kind: str) -> None:
        """Take the chosen attribute's numbers as groups, or as continuous."""
        if self.findings and (attribute := self.attribute) is not None:
            ways = self.findings.kinds[attribute]
            self._kinds[attribute] = next((way for way in ways if way == kind), ways[0])
            self.param.trigger("findings")

    def confidence(self) -> Floats | None:
        findings, ensemble = self.findings, self.ensemble
        if not (findings and ensemble):
            return None
        if not (
            self._confidence and self._confidence[0] is findings and self._confidence[1] is ensemble
        ):
            values = analysis.confidence(findings.result, ensemble.stability)
            self._confidence = findings, ensemble, values
        return self._confidence[2]

    def _sync_with_state(self) -> None:
        """Update the findings. Clear another run's at once, so that none is shown stale.

        Only while the Markov time changes do the last ones stay, so that the page does not flicker.
        """
        state = self.state
        if state.frame is None or state.frame.scene is self._scene:
            return
        scene = state.frame.scene
        subject = scene.network, scene.run.method, scene.markov_time
        old = self.findings
        is_rescaled = (
            state.page == "inspect"
            and old is not None
            and (old.network, old.result.method) == subject[:2]
            and old.result.markov_time != scene.markov_time
        )
        with state.batch(), param.parameterized.batch_call_watchers(self):
            self._findings_worker.cancel()
            self._levels_worker.cancel()
            self.findings = old if is_rescaled else None
            self.levels = self._levels_for = self._community_to_open = None
            if self._ensemble_of and subject != self._ensemble_of:
                self._ensemble_worker.cancel()
                self.ensemble = self._ensemble_of = None
            if self._scene:
                same = self._scene.network is scene.network
                self.focus(community=None, node=state.focus.node if same else None, module=None)
        self._scene = None
        if state.page == "inspect":
            self._scene = scene
            self._findings_worker.start(
                "Measuring the communities…", lambda: Findings(scene), self._show
            )

    def _take_names(self) -> None:
        if (findings := self.findings) and self._name(findings):
            self.param.trigger("findings")

    def _name(self, findings: Findings) -> bool:
        """Give the findings the visitor's names, and return whether that changed any."""
        frame, old = self.state.frame, findings.result
        if frame and frame.scene is findings.scene:
            findings.result = self.state.result
        return findings.result.names != old.names

    def _show(self, findings: Findings) -> None:
        self._name(findings)
        self._drop_selection_outside(findings)
        self.findings = findings
        self._start_what_is_needed()

    def _follow_focus(self) -> None:
        if self.findings:
            self._drop_selection_outside(self.findings)
        self._start_what_is_needed()

    def _drop_selection_outside(self, findings: Findings) -> None:
        """An address may name a community or a node that the run on screen does not have."""
        focus, sizes = self.state.focus, (len(findings.colours), findings.network.n_nodes)
        community, node = (
            x if x is not None and x < size else None
            for x, size in zip((focus.community, focus.node), sizes, strict=True)
        )
        if (community, node) != (focus.community, focus.node):
            self.focus(community=community, node=node)

    def _start_what_is_needed(self) -> None:
        findings, focus = self.findings, self.state.focus
        if not findings or findings.scene is not self._scene:
            return
        # More searches for each position of the slider would slow it down.
        may_search = focus.tab != "scales"
        is_quick = findings.network.n_edges <= _MAX_EDGES_TO_SEARCH_UNASKED
        if (focus.tab == "levels" or (may_search and is_quick)) and not self._levels_for:
            self._levels_for = findings
            self._levels_worker.start(
                "levels",
                lambda: find_levels(findings.result),
                self._show_levels,
                after=0 if focus.tab == "levels" else _PAUSE_BEFORE_LEVELS,
            )
        # The summary needs the seeds to say what chance saves, and a small network's take no time.
        is_small = findings.network.n_edges < _MAX_EDGES_FOR_SEEDS_ON_SCALES
        if (may_search or is_small or focus.colour == "confidence") and not self._ensemble_of:
            pause = 0 if focus.tab == "stability" else _PAUSE_BEFORE_SEEDS
            self.start_ensemble(seed_choices(findings.network)[0], pause)

    def _show_levels(self, levels: Levels) -> None:
        if self._community_to_open is not None and self.findings:
            self._open_around(levels, self.findings.result.labels == self._community_to_open)
        self.levels = levels

    def open_community(self, number: int) -> None:
        """Open the module of the hierarchy that holds most of one of the result's communities."""
        self._community_to_open = number
        if self.levels and self.findings:
            self._open_around(self.levels, self.findings.result.labels == number)
        self.focus(tab="levels")

    def _open_around(self, levels: Levels, is_member: Bools) -> None:
        self.focus(module=path_text(module_around(levels.tree, np.flatnonzero(is_member))) or None)

    def open_part(self, part: int) -> None:
        if self.module and part < len(self.module.paths):
            self.focus(module=path_text(self.module.paths[part]) or None)

    def start_ensemble(self, n_seeds: int, after: float = 0) -> None:
        if (findings := self.findings) and n_seeds in seed_choices(findings.network):
            result = findings.result
            self._ensemble_of = result.network, result.method, result.markov_time
            progress = self._progress = Progress()
            self.n_seeds, self.ensemble_progress = n_seeds, 0.0
            self._ensemble_worker.start(
                "seeds",
                lambda: run_ensemble(result, n_seeds, progress),
                lambda outcome: self.param.update(ensemble=outcome),
                progress,
                after,
            )

    def cancel_ensemble(self) -> None:
        self._ensemble_worker.cancel()

    def _update_progress(self, waiting_for: str) -> None:
        self.ensemble_progress = self._progress.share if waiting_for else None

    def focus(self, **changes: Any) -> None:
        self.state.focus = self.state.focus._replace(**changes)

    def select_community(self, number: int | None) -> None:
        """Select the community, or deselect it if it is already the selection."""
        if self.findings and (number is None or number < len(self.findings.colours)):
            again = number == self.state.focus.community and self.state.focus.node is None
            self.focus(community=None if again else number, node=None)

    def select_node(self, node: int | None, **more: Any) -> None:
        if self.findings and node in range(self.findings.network.n_nodes):
            self.focus(node=node, community=int(self.findings.result.labels[node]), **more)
        else:
            self.focus(node=None, community=None)

    def rerun_with_seed(self, seed: int, page: str = "inspect") -> None:
        self.playback.rerun(seed=seed)
        self.state.page = page

    def compare_with(self, seed: int) -> None:
        if self.findings:
            own, sweep = self.findings.result, self.state.pair.sweep
            pair = Pair(own.method, own.seed, own.method, seed, sweep)
            self.state.param.update(pair=pair, page="compare")
