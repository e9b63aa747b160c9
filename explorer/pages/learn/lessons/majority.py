"""Majority vote against compression: LPA and LPAf, side by side."""

import lpaf
from explorer.animation.frame import Frame
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import LessonView, lesson_box
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.deltas import DeltasView
from explorer.pages.watch.network import NetworkView
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import Source
from explorer.session.state import State
from explorer.ui.components import Box
from explorer.ui.transport import TransportView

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
        self.sides = [State(source) for _ in _METHODS]
        self.facts["seeds"] = _SEEDS
        for method, results in runs.items():
            self.facts[f"{method}_swallowed"] = sum(len(run.communities) == 1 for run in results)
            kinds = {frozenset(map(frozenset, run.communities)) for run in results}
            self.facts[f"{method}_partitions"] = len(kinds)

    def views(self) -> Box:
        self._playback = Playback(self.state)
        self.state.speed = 2
        for side in self.sides:
            side.presenting = True  # draws larger nodes, since these pictures are small
        self.state.param.watch(lambda _: self._sync_with_state(), "frame")
        self._start(self.seed)
        sides = [
            lesson_box(NetworkView(side), CaptionView(side), DeltasView(side), layout="side")
            for side in self.sides
        ]
        actions = {
            "another": lambda _: self._start(self.seed + 1),
            "greediest": lambda _: self._start(self.greediest),
        }
        return lesson_box(
            LessonView(self, "seeds", actions),
            *sides,
            TransportView(self.state, self._playback, brief=True),
            layout="lesson-majority",
        )

    def _start(self, seed: int) -> None:
        """Start both methods with one seed, so that their first sweeps have the same order."""
        self.seed = seed
        self._scenes = [self.scene_of(seed, method) for method in _METHODS]
        longer = max(self._scenes, key=lambda scene: len(scene.steps(True)))
        self._playback.present(longer, Address(seed=seed, every_visit=True))
        self.changed()

    def _sync_with_state(self) -> None:
        if frame := self.state.frame:
            for side, scene in zip(self.sides, self._scenes, strict=True):
                side.frame = Frame(scene, True, 0).at(frame.step)

    def is_done(self) -> bool:
        lpa = self.sides[0].frame
        return bool(lpa and lpa.is_last)
