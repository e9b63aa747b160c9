"""Majority vote against compression: LPA and LPAf, side by side."""

from statistics import median_low

import numpy as np

import lpaf
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.run_views import VIEWS
from explorer.pages.learn.lessons.views import GRIDS, LessonView
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import Source
from explorer.ui.player import Player
from explorer.ui.player_layout import Layout
from lpaf import Network
from lpaf.core.flow import flow_of
from lpaf.core.mapequation import TOLERANCE
from lpaf.core.network import plain_links
from lpaf.engine.breakdown import move_deltas
from lpaf.support.messages import count

_SEEDS = 200
_METHODS = ("lpa", "lpaf")
_RARE = 0.1
"""The largest share of the seeds that the text calls rare."""


class Majority(Lesson):
    name = "5-majority"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        network = source.load()
        runs = {
            m: [lpaf.detect(network, seed=s, method=m) for s in range(_SEEDS)] for m in _METHODS
        }
        largest = [max(map(len, run.communities)) for run in runs["lpa"]]
        self.greediest = largest.index(max(largest))
        """The seed of the LPA run with the largest community."""
        self.seed = self.greediest
        self._scenes = [self.scene_of(self.seed, method) for method in _METHODS]
        lpa_ties, lpaf_ties = _ties_at_the_start(network)
        self.facts |= {
            "seeds": _SEEDS,
            "largest": max(largest),
            "usual_largest": median_low(largest),
            "is_rare": largest.count(network.n_nodes) <= _RARE * _SEEDS,
            "lpa_ties": lpa_ties,
            "lpaf_ties": lpaf_ties,
            "fewer_ties": 0 < lpaf_ties < lpa_ties,
        }
        for method, results in runs.items():
            swallowed = sum(len(run.communities) == 1 for run in results)
            kinds = {frozenset(map(frozenset, run.communities)) for run in results}
            self.facts |= {
                f"{method}_swallowed": swallowed,
                f"{method}_times": count(swallowed, "time"),
                f"{method}_partitions": len(kinds),
                f"{method}_endings": count(len(kinds), "partition", "different partitions"),
            }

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


def _ties_at_the_start(network: Network) -> tuple[int, int]:
    """Return how many nodes would draw lots if they were visited first, in LPA and in LPAf."""
    flow, votes, alone = flow_of(network), plain_links(network), np.arange(network.n_nodes)
    by_votes = by_delta = 0
    for node in range(network.n_nodes):
        given = votes.data[votes.indptr[node] : votes.indptr[node + 1]]
        by_votes += int(np.isclose(given, given.max(initial=0), rtol=TOLERANCE, atol=0).sum() > 1)
        near = flow.neighbours[flow.indptr[node] : flow.indptr[node + 1]]
        deltas = move_deltas(flow, alone, node)[near]
        gains = deltas[deltas < -TOLERANCE]
        by_delta += int((gains <= gains.min(initial=0) + TOLERANCE).sum() > 1)
    return by_votes, by_delta
