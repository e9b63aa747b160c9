"""Why communities compress: a random walk, written out in two codes side by side."""

from typing import Any, NamedTuple

import numpy as np

from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import LessonCanvasView, WalkerView, lesson_box
from explorer.session.defaults import DEFAULT_SEED
from explorer.session.sources import Source
from explorer.ui.canvas import Canvas, figure_of, static_moment
from explorer.ui.components import Box
from lpaf.analysis.walk import Codebooks, codebooks, random_walk
from lpaf.drawing.palette import ink_on, result_colours
from lpaf.support.arrays import Floats

WALK_LENGTH = 100_000
_STEPS_SHOWN = 14
_MARGIN_BITS = 0.6
"""How many bits the chart shows above and below the two values of L."""


class Code(NamedTuple):
    title: str
    books: Codebooks
    codelength: float
    running: Floats


class Compress(Lesson):
    name = "1-compress"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        network = source.load()
        self.path = random_walk(network, WALK_LENGTH, DEFAULT_SEED)
        self.scene = self.scene_of()
        self.result = result = self.scene.result
        self.colours = result_colours(result)
        self.steps = 0
        self.codes = [
            Code(title, books := codebooks(network, labels), length, books.running_bits(self.path))
            for title, labels, length in (
                ("One codebook", result.labels * 0, self.scene.one_community),
                ("An index and module codebooks", result.labels, result.codelength),
            )
        ]
        one, two = self.codes
        self._figure = figure_of(self.scene, self.letters, self.colours)
        self.facts |= {
            "communities": len(self.colours),
            "one_level": one.codelength,
            "two_level": two.codelength,
            "one_level_huffman": one.books.expected_bits,
            "two_level_huffman": two.books.expected_bits,
        }

    def views(self) -> Box:
        state = self.state
        jumps = {
            "restart": -WALK_LENGTH,
            "back": -1,
            "step": 1,
            "thousand": 1000,
            "finish": WALK_LENGTH,
        }

        def jump(name: str) -> None:
            state.playing = False
            self.walk(jumps.get(name, 0))

        actions = {
            "jump": jump,
            "toggle": lambda _: state.param.update(playing=not state.playing),
            "tick": lambda _: self.walk(state.playing),
        }
        return lesson_box(
            LessonCanvasView(self, "walker", self._paint),
            WalkerView(self, "tapes", actions),
            layout="lesson-compress",
        )

    def walk(self, steps: int) -> None:
        self.steps = min(max(self.steps + steps, 0), WALK_LENGTH)
        self.state.playing = self.state.playing and self.steps < WALK_LENGTH
        self.changed()

    def is_done(self) -> bool:
        return self.steps >= 5000

    def _paint(self, canvas: Canvas) -> None:
        here = int(self.path[self.steps])
        trail = self.path[max(self.steps - 4, 0) : self.steps + 1].tolist()
        moment = static_moment(
            self.result.labels, step=self.steps, visited=here, trail=trail, ownTags=True
        )
        canvas.draw(self._figure, moment)

    @property
    def letters(self) -> list[str]:
        return [
            str(label + 1) if label > 25 else chr(65 + label) for label in range(len(self.colours))
        ]

    def tape(self, code: Code) -> list[dict[str, Any]]:
        """Return the codewords of the most recent steps, oldest first."""
        words = []
        first = max(self.steps - _STEPS_SHOWN, 0)
        for source, target in zip(
            self.path[first : self.steps], self.path[first + 1 :], strict=False
        ):
            leave, enter, node = code.books.words(source, target)
            a, b = (int(code.books.labels[i]) for i in (source, target))
            plain = code is self.codes[0]
            for bits, what, label, kind in (
                (leave, "exit", a, "exit"),
                (enter, f"to {self.letters[b]}", b, "index"),
                (node, self.scene.tags[target], b, "node"),
            ):
                if bits or kind == "node":
                    colour = "#e3e6eb" if plain else self.colours[label]
                    words.append(
                        {
                            "bits": bits,
                            "what": what,
                            "kind": kind,
                            "colour": colour,
                            "ink": ink_on(colour),
                        }
                    )
        return words

    def height(self, bits: Any) -> Any:
        """Return the y position of `bits` on the chart, from 0 at the top to 1 at the bottom."""
        lengths = [code.codelength for code in self.codes]
        low, high = min(lengths) - _MARGIN_BITS, max(lengths) + _MARGIN_BITS
        return np.clip((high - bits) / (high - low), 0, 1)

    def curve(self, code: Code) -> str:
        """Return SVG points for the mean bits per step so far, against the log of the steps."""
        if not self.steps:
            return ""
        steps = np.unique(np.geomspace(1, self.steps, 120).round().astype(int))
        xs = np.log(steps) / np.log(WALK_LENGTH)
        return " ".join(
            f"{x:.3f},{self.height(code.running[n - 1]):.3f}"
            for x, n in zip(xs, steps, strict=True)
        )
