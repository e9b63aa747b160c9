"""Fewer, larger communities: the Markov time, and why it changes which partition is shortest."""

from typing import NamedTuple

import numpy as np

import lpaf
from explorer.pages.learn.lessons.lesson import Lesson, known_groups
from explorer.pages.learn.lessons.views import LessonCanvasView, RemoteView, lesson_box
from explorer.session.defaults import DEFAULT_SEED
from explorer.session.sources import Source
from explorer.ui.canvas import Canvas, figure_of, static_moment
from explorer.ui.components import Box
from lpaf import InputError, analysis, metrics
from lpaf.core.flow import flow_at
from lpaf.core.mapequation import TOLERANCE
from lpaf.core.network import edges_of
from lpaf.core.partition import labelling
from lpaf.drawing.palette import result_colours
from lpaf.drawing.ticks import linear_ticks
from lpaf.engine.breakdown import Breakdown, break_down
from lpaf.support.arrays import Floats, Ints
from lpaf.support.messages import count

TIMES = (0.5, 0.75, 1, 1.5, 2, 4, 8)
_SEEDS = 50
_CHART_TIMES = np.geomspace(TIMES[0], TIMES[-1], 33)


class Candidate(NamedTuple):
    """A fixed partition, whose L the lesson follows through the times."""

    title: str
    labels: Ints
    cut: int
    """The number of edges between its communities."""
    lengths: Floats
    """Its L at each of the chart's times."""


class Outcome(NamedTuple):
    """What LPAf finds at one time."""

    result: lpaf.Result
    agreeing: int
    """How many seeds find the known groups, or without those, the partition of `result`."""
    differing: tuple[int, ...] = ()
    """The nodes that differ from the known groups."""
    nmi: float | None = None


class Scale(Lesson):
    name = "7-scale"
    network = "dolphins"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.scene = self.scene_of()
        self._network = self.scene.network
        self.known = known_groups(self._network)
        self.outcomes = {time: self._outcome(time) for time in TIMES}
        self.time: float = 1
        self._has_reached_goal = False
        sizes = {time: len(each.result.communities) for time, each in self.outcomes.items()}
        self._figures = {
            time: figure_of(self.scene, [*map(str, range(sizes[time]))], result_colours(x.result))
            for time, x in self.outcomes.items()
        }
        coarser = [time for time in TIMES if time > 1 and sizes[time] < sizes[1]]
        if not coarser:
            raise InputError(
                f"That network has {_communities(sizes[1])} at Markov time 1, and no fewer at "
                f"any time up to {TIMES[-1]}."
            )
        self.goal = min(coarser, key=lambda t: (sizes[t] == 1, len(self.outcomes[t].differing), t))
        """The time to reach: the first with fewer communities, or the best for the known groups."""
        goal = self.outcomes[self.goal]
        partitions = [self.outcomes[1].result.labels, goal.result.labels]
        partitions += [0 * goal.result.labels] * (sizes[self.goal] > 1)
        self.candidates = [self._candidate(labels) for labels in partitions]
        fine, coarse, *one = self.candidates
        self.crossings = [self._crossing(fine, coarse), *(self._crossing(coarse, x) for x in one)]
        self.facts |= {
            "fine": fine.title,
            "coarse": coarse.title,
            "fine_cut": count(fine.cut, "edge"),
            "coarse_cut": coarse.cut,
            "goal": f"{self.goal:g}",
            "crossing": _rounded(self.crossings[0]),
            "last_crossing": _rounded(self.crossings[1]) if one else "",
            "has_known": self.known is not None,
            "is_exact": self.known is not None and not goal.differing,
            "differing": count(len(goal.differing), "node"),
            "known": count(len(set(self.known or ())), "known group"),
            "agreeing": goal.agreeing,
            "seeds": _SEEDS,
        }

    def _outcome(self, time: float) -> Outcome:
        network = self._network
        runs = [lpaf.detect(network, seed=seed, markov_time=time) for seed in range(_SEEDS)]
        shown = lpaf.detect(network, seed=DEFAULT_SEED, markov_time=time)
        if self.known is None:
            return Outcome(shown, sum(_is_same(run.labels, shown.labels) for run in runs))
        groups = labelling(network.nodes, self.known).labels
        agreeing = sum(_is_same(run.labels, groups) for run in runs)
        differing = tuple(
            map(network.nodes.index, analysis.match(network, shown, groups).differing)
        )
        return Outcome(shown, agreeing, differing, metrics.nmi(shown.labels, groups))

    def _candidate(self, labels: Ints) -> Candidate:
        sources, targets, _ = edges_of(self._network)
        lengths = [self.breakdown(labels, time).codelength for time in _CHART_TIMES]
        cut = int((labels[sources] != labels[targets]).sum())
        return Candidate(_communities(int(labels.max()) + 1), labels, cut, np.array(lengths))

    def breakdown(self, labels: Ints, time: float) -> Breakdown:
        return break_down(flow_at(self._network, time), labels)

    def _crossing(self, finer: Candidate, coarser: Candidate) -> float | None:
        """Return the time in the chart from which the coarser partition is shorter, if any."""
        is_behind = np.flatnonzero(coarser.lengths > finer.lengths + TOLERANCE)
        if not len(is_behind) or is_behind[-1] == len(_CHART_TIMES) - 1:
            return None
        low, high = _CHART_TIMES[is_behind[-1] :][:2].tolist()
        while high - low > 1e-6:
            middle = (low + high) / 2
            a, b = (self.breakdown(each.labels, middle).codelength for each in (finer, coarser))
            low, high = (middle, high) if b > a else (low, middle)
        return float(high)

    @property
    def outcome(self) -> Outcome:
        return self.outcomes[self.time]

    @property
    def shortest(self) -> float:
        """The lowest L of the fixed partitions at the chosen time."""
        return min(self.breakdown(each.labels, self.time).codelength for each in self.candidates)

    def views(self) -> Box:
        return lesson_box(
            LessonCanvasView(self, "found", self._paint),
            RemoteView(self, "times", {"markov-time": self.set_time, "jump": self._jump}),
            layout="lesson-scale",
        )

    def set_time(self, wanted: object) -> None:
        self.time = next((time for time in TIMES if str(time) == str(wanted)), self.time)
        found, goal = self.outcome, self.outcomes[self.goal]
        if len(found.result.communities) == len(goal.result.communities):
            self._has_reached_goal |= not (self.facts["is_exact"] and found.differing)
        self.changed()

    def _jump(self, where: object) -> None:
        index = TIMES.index(self.time) + (1 if where == "step" else -1)
        self.set_time(TIMES[min(max(index, 0), len(TIMES) - 1)])

    def saved(self) -> object:
        return None if self.time == 1 else {"time": self.time}

    def restore(self, work: object) -> None:
        if isinstance(work, dict):
            self.set_time(work.get("time"))

    def is_done(self) -> bool:
        return self._has_reached_goal

    def across(self, time: Floats | float) -> Floats:
        """Return the x position of a time on the chart, from 0 to 1."""
        shares: Floats = np.log(np.divide(time, TIMES[0])) / np.log(TIMES[-1] / TIMES[0])
        return shares

    @property
    def bit_range(self) -> tuple[float, float]:
        """The L at the foot and at the top of the chart, which holds all the crossings."""
        lowest = np.min([each.lengths for each in self.candidates], axis=0)
        low, span = lowest.min(), np.ptp(lowest) or 1
        return low - 0.05 * span, low + 1.4 * span

    @property
    def bit_ticks(self) -> list[float]:
        return linear_ticks(*self.bit_range)

    def height(self, bits: Floats | float) -> Floats:
        """Return the y position of `bits` on the chart, from 0 at the top to 1 at the bottom."""
        low, high = self.bit_range
        return np.subtract(high, bits) / (high - low)

    def curve(self, candidate: Candidate) -> str:
        points = zip(self.across(_CHART_TIMES), self.height(candidate.lengths), strict=True)
        return " ".join(f"{x:.3f},{y:.3f}" for x, y in points)

    def _paint(self, canvas: Canvas) -> None:
        result, _, differing, _ = self.outcome
        moment = static_moment(result.labels, step=self.state.revision, selected=differing)
        canvas.draw(self._figures[self.time], moment)


def _is_same(first: Ints, second: Ints) -> bool:
    return metrics.voi(first, second) < TOLERANCE


def _communities(number: int) -> str:
    return count(number, "community", "communities")


def _rounded(time: float | None) -> str:
    return "" if time is None else f"{time:.2f}"
