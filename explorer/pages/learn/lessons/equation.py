"""The map equation: make a partition by hand, and see what it costs."""

import hashlib
from collections.abc import Iterable
from typing import Any

import numpy as np
from markupsafe import Markup

import lpaf
from explorer.animation.scene import Chip
from explorer.pages.learn.lessons.codebooks import CodebooksView, community_letters, is_shorter
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import LessonCanvasView, LessonView, lesson_box
from explorer.session.address import whole_number
from explorer.session.sources import Source
from explorer.ui.canvas import Canvas, figure_of, static_moment
from explorer.ui.codebooks import codebooks_html
from explorer.ui.components import Actions, Box
from lpaf.core.flow import flow_of
from lpaf.core.network import edge_triples
from lpaf.drawing.palette import STRONG
from lpaf.engine.breakdown import Breakdown, break_down
from lpaf.support.arrays import Ints

_RUNS = 100
_VERSION = 1
_MAX_UNDO = 200
_SAVED_CHANGES = 20
"""How many changes can still be undone after a reload."""


class PartsView(LessonView):
    more_styles = (*LessonView.more_styles, "pages/learn/lessons/parts")


class Equation(Lesson):
    name = "2-equation"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.scene = self.scene_of()
        network = self.scene.network
        contents = (network.directed, [str(node) for node in network.nodes], *edge_triples(network))
        self._checksum = hashlib.sha256(repr(contents).encode()).hexdigest()[:16]
        self.flow = flow_of(network)
        self.lpaf_result = self.scene.result
        runs = [self.lpaf_result, *(lpaf.detect(network, seed=seed) for seed in range(_RUNS))]
        best = min(runs, key=lambda run: run.codelength)
        needed = max(len(self.lpaf_result.communities) + 1, len(best.communities))
        count = min(max(8, needed), network.n_nodes)
        self.letters = community_letters(count)
        colours = [STRONG[k % len(STRONG)] for k in range(count)]
        self.chips = list(map(Chip.plain, self.letters, colours))
        self.history: list[Ints] = [np.zeros(network.n_nodes, np.int64)]
        self.selected: set[int] = set()
        self.shows_names = False
        self._reached_goal = False
        self.lpaf_breakdown = break_down(self.flow, self.lpaf_result.labels)
        self._figure = figure_of(self.scene, self.letters, colours)
        self.facts |= {
            "one_community": self.scene.one_community,
            "lpaf": self.lpaf_result.codelength,
            "runs": _RUNS,
            "best": best.codelength,
            "compresses": is_shorter(self.lpaf_result.codelength, self.scene.one_community),
            "is_stuck": is_shorter(best.codelength, self.lpaf_result.codelength),
        }

    @property
    def labels(self) -> Ints:
        return self.history[-1]

    def breakdown(self, back: int = 0) -> Breakdown:
        return break_down(self.flow, self.history[max(-1 - back, -len(self.history))])

    def views(self) -> Box:
        on_canvas: Actions = {"node": self.toggle, "lasso": self.select}
        on_controls = {
            "put": lambda label: self.put(whole_number(label, "A community")),
            "undo": lambda _: self._set_history(self.history[:-1] or self.history),
            "reset": lambda _: self._set_history([*self.history, self.history[0]]),
            "theirs": lambda _: self._set_history([*self.history, self.lpaf_result.labels]),
        }
        exercise = lesson_box(
            LessonCanvasView(self, "editor", self._paint, on_canvas),
            PartsView(self, "parts", on_controls),
            layout="lesson-equation",
        )
        return Box(
            exercise,
            CodebooksView(self, "codebooks", {"names": self.show_names}),
            layout="beside-codebooks",
            grids=["pages/learn/lessons/codebooks_layout"],
        )

    def codebooks(self) -> Markup:
        return codebooks_html(self.scene.network, self.labels, dict(enumerate(self.chips)))

    def gap(self) -> float:
        """Return how far the student's L is above LPAf's, or 0 if they read the same."""
        own, theirs = self.breakdown().codelength, self.lpaf_result.codelength
        return own - theirs if abs(own - theirs) >= 0.00005 else 0

    def toggle(self, node: int | None) -> None:
        self.selected = set() if node is None else self.selected ^ self._valid_nodes([node])
        self.changed()

    def select(self, nodes: list[int]) -> None:
        self.selected |= self._valid_nodes(nodes)
        self.changed()

    def show_names(self, shown: object) -> None:
        self.shows_names = bool(shown)
        self.changed()

    def put(self, label: int) -> None:
        if self.selected and label < len(self.letters):
            labels = self.labels.copy()
            labels[list(self.selected)] = label
            self._reached_goal |= self._is_goal(labels)
            self._set_history([*self.history, labels])

    def is_done(self) -> bool:
        return self._reached_goal

    def saved(self) -> dict[str, Any] | None:
        if len(self.history) == 1 and not self._reached_goal:
            return None
        return {
            "version": _VERSION,
            "network": self._checksum,
            "history": [labels.tolist() for labels in self.history[1:][-_SAVED_CHANGES:]],
            "done": self._reached_goal,
        }

    def restore(self, work: object) -> None:
        if not isinstance(work, dict):
            return
        is_ours = (work.get("version"), work.get("network")) == (_VERSION, self._checksum)
        history = work.get("history")
        if is_ours and isinstance(history, list) and all(map(self._is_partition, history)):
            self._reached_goal |= work.get("done") is True
            self._set_history([self.history[0], *map(np.array, history)])

    def _is_partition(self, labels: object) -> bool:
        return (
            isinstance(labels, list)
            and len(labels) == len(self.labels)
            and all(type(label) is int and 0 <= label < len(self.letters) for label in labels)
        )

    def _is_goal(self, labels: Ints) -> bool:
        """Where LPAf cannot beat one community, the student only has to try a split."""
        if self.facts["compresses"]:
            return is_shorter(break_down(self.flow, labels).codelength, self.scene.one_community)
        return len(np.unique(labels)) > 1

    def _set_history(self, history: list[Ints]) -> None:
        self.history, self.selected = [history[0], *history[1:][-_MAX_UNDO:]], set()
        self.changed()

    def _valid_nodes(self, nodes: Iterable[int]) -> set[int]:
        return set(nodes) & set(range(len(self.labels)))

    def _paint(self, canvas: Canvas) -> None:
        moment = static_moment(
            self.labels,
            step=self.state.revision,
            selected=sorted(self.selected),
            greyAlone=False,
            ownTags=self.shows_names,
        )
        canvas.draw(self._figure, moment)
