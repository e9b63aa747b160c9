"""Majority vote against compression: LPA and LPAf, side by side."""

import lpaf
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.run_views import VIEWS
from explorer.pages.learn.lessons.views import GRIDS, LessonView
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import Source
from explorer.ui.player import Player
from explorer.ui.player_layout import Layout

_SEEDS = 200
_METHODS = ("lpa", "lpaf")


class Majority(Lesson):
    name = "5-majority"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        network = source.load()
        runs = {
            m: [lpaf.detect(network, seed=s, method=m) for s in range(_SEEDS)] for m in _METHODS
        }
        # The seed of the LPA run with the largest community.
        self.greediest = max(runs["lpa"], key=lambda run: max(map(len, run.communities))).seed
        self.seed = self.greediest
        self._scenes = [self.scene_of(self.seed, method) for method in _METHODS]
        self.facts["seeds"] = _SEEDS
        for method, results in runs.items():
            self.facts[f"{method}_swallowed"] = sum(len(run.communities) == 1 for run in results)
            kinds = {frozenset(map(frozenset, run.communities)) for run in results}
            self.facts[f"{method}_partitions"] = len(kinds)

    def views(self) -> Player:
        self._playback = Playback(self.state)
        self.state.speed = 2
        self._start(self.seed)
        actions = {
            "another": lambda _: self._start(self.seed + 1),
            "greediest": lambda _: self._start(self.greediest),
        }
        return Player(
            self.state,
            self._playback,
            Layout("lesson-majority", VIEWS, controls="brief", sides=len(_METHODS)),
            grids=GRIDS,
            parts=[LessonView(self, "seeds", actions)],
            scenes=lambda: self._scenes,
        )

    def _start(self, seed: int) -> None:
        """Start both methods with one seed, so that their first sweeps have the same order."""
        self.seed = seed
        self._scenes = [self.scene_of(seed, method) for method in _METHODS]
        longer = max(self._scenes, key=lambda scene: len(scene.steps(True)))
        self._playback.present(longer, Address(seed=seed, every_visit=True))
        self.changed()

    def is_done(self) -> bool:
        frame, lpa = self.state.frame, self._scenes[0]
        return bool(frame and frame.step >= len(lpa.steps(True)) - 1)
