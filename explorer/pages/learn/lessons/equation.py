"""The map equation: make a partition by hand, and see what it costs."""

from collections.abc import Iterable

import numpy as np

import lpaf
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import LessonCanvasView, LessonView, lesson_box
from explorer.session.address import whole_number
from explorer.session.sources import Source
from explorer.ui.canvas import Canvas, figure_of, static_moment
from explorer.ui.components import Actions, Box
from lpaf.core.flow import flow_of
from lpaf.drawing.palette import STRONG, ink_on
from lpaf.engine.breakdown import Breakdown, break_down
from lpaf.support.arrays import Ints

_RUNS = 100


class Equation(Lesson):
    name = "2-equation"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.scene = self.scene_of()
        network = self.scene.network
        self.flow = flow_of(network)
        self.lpaf_result = self.scene.result
        count = min(max(8, len(self.lpaf_result.communities) + 1), network.n_nodes)
        self.letters = [chr(65 + k) if k < 26 else str(k + 1) for k in range(count)]
        self.colours = [STRONG[k % len(STRONG)] for k in range(count)]
        self.inks = [ink_on(colour) for colour in self.colours]
        self.history: list[Ints] = [np.zeros(network.n_nodes, np.int64)]
        self.selected: set[int] = set()
        self.beat_one_community = False
        self.lpaf_breakdown = break_down(self.flow, self.lpaf_result.labels)
        self._figure = figure_of(self.scene, self.letters, self.colours)
        self.facts |= {
            "one_community": self.scene.one_community,
            "lpaf": self.lpaf_result.codelength,
            "runs": _RUNS,
            "best": min(lpaf.detect(network, seed=seed).codelength for seed in range(_RUNS)),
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
            "clear": lambda _: self.toggle(None),
            "undo": lambda _: self._set_history(self.history[:-1] or self.history),
            "reset": lambda _: self._set_history([*self.history, self.history[0]]),
            "theirs": lambda _: self._set_history([*self.history, self.lpaf_result.labels]),
        }
        return lesson_box(
            LessonCanvasView(self, "editor", self._paint, on_canvas),
            LessonView(self, "parts", on_controls),
            layout="lesson-equation",
        )

    def toggle(self, node: int | None) -> None:
        self.selected = set() if node is None else self.selected ^ self._valid_nodes([node])
        self.changed()

    def select(self, nodes: list[int]) -> None:
        self.selected |= self._valid_nodes(nodes)
        self.changed()

    def put(self, label: int) -> None:
        if self.selected and label < len(self.letters):
            labels = self.labels.copy()
            labels[list(self.selected)] = label
            length = break_down(self.flow, labels).codelength
            self.beat_one_community |= length < self.scene.one_community - 1e-9
            self._set_history([*self.history, labels])

    def is_done(self) -> bool:
        return self.beat_one_community

    def _set_history(self, history: list[Ints]) -> None:
        self.history, self.selected = [history[0], *history[1:][-200:]], set()
        self.changed()

    def _valid_nodes(self, nodes: Iterable[int]) -> set[int]:
        return set(nodes) & set(range(len(self.labels)))

    def _paint(self, canvas: Canvas) -> None:
        moment = static_moment(
            self.labels, step=self.state.revision, selected=sorted(self.selected), greyAlone=False
        )
        canvas.draw(self._figure, moment)
