"""Why communities compress: a random walk, written out in two codes side by side."""

from typing import Any, NamedTuple

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from explorer.animation.scene import Chip
from explorer.pages.learn.lessons.codebooks import community_letters, is_shorter
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import LessonCanvasView, WalkerView, lesson_box
from explorer.session.defaults import DEFAULT_SEED
from explorer.session.sources import Source
from explorer.ui.canvas import Canvas, figure_of, static_moment
from explorer.ui.components import Box
from lpaf.analysis.walk import Codebooks, codebooks, random_walk
from lpaf.core.network import Network, adjacency_of
from lpaf.drawing.palette import STRONG, result_colours
from lpaf.engine.breakdown import break_down
from lpaf.support.arrays import Floats, Ints

WALK_LENGTH = 100_000
_STEPS_TO_WALK = 5000
_STEPS_SHOWN = 14
_MARGIN_BITS = 0.6
"""How many bits the chart shows below the lower L, and above the longer code's mean."""


class Code(NamedTuple):
    title: str
    books: Codebooks
    codelength: float
    running: Floats


class Word(NamedTuple):
    """A codeword on a tape."""

    bits: str
    kind: str
    """One of "exit", "index" and "node"."""
    chip: Chip
    """What the word stands for, in its codebook's colour."""


class TapesView(WalkerView):
    more_styles = (*WalkerView.more_styles, "pages/learn/lessons/tapes")


def _halves(network: Network) -> Ints:
    """Label the half of a connected network that is nearest to its first node 0, and the rest 1."""
    order = breadth_first_order(adjacency_of(network), 0, return_predecessors=False)
    return np.isin(np.arange(len(order)), order[(len(order) + 1) // 2 :]).astype(np.int32)


class Compress(Lesson):
    name = "1-compress"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        network = source.load()
        self.path = random_walk(network, WALK_LENGTH, DEFAULT_SEED)
        self.scene = self.scene_of()
        result = self.scene.result
        # With a single community, the two tapes would be the same and show nothing.
        is_halved = len(result.communities) == 1
        self.labels = _halves(network) if is_halved else result.labels
        self.colours = list(STRONG[:2]) if is_halved else result_colours(result)
        self.letters = community_letters(len(self.colours))
        self.exits = np.flatnonzero(np.diff(self.labels[self.path])) + 1
        """The steps at which the walker changes community."""
        self.steps = 0
        self.codes = [
            Code(
                title,
                books := codebooks(network, labels),
                break_down(self.scene.flow, labels).codelength,
                books.running_bits(self.path),
            )
            for title, labels in (
                ("One codebook", self.labels * 0),
                ("An index and module codebooks", self.labels),
            )
        ]
        one, two = self.codes
        self._figure = figure_of(self.scene, self.letters, self.colours)
        pays = is_shorter(two.codelength, one.codelength)
        pays_in_whole_bits = is_shorter(two.books.expected_bits, one.books.expected_bits)
        self.facts |= {
            "is_halved": is_halved,
            "changes_community": len(self.exits) > 0,
            "pays": pays,
            "whole_bits_disagree": pays != pays_in_whole_bits,
            "has_gap": any(is_shorter(c.codelength, c.books.expected_bits) for c in self.codes),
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
            self.walk(self.steps_to_exit() if name == "exit" else jumps.get(name, 0))

        actions = {
            "jump": jump,
            "toggle": lambda _: state.param.update(playing=not state.playing),
            "tick": lambda _: self.walk(state.playing),
        }
        return lesson_box(
            LessonCanvasView(self, "walker", self._paint),
            TapesView(self, "tapes", actions),
            layout="lesson-compress",
        )

    def walk(self, steps: int) -> None:
        self.steps = min(max(self.steps + steps, 0), WALK_LENGTH)
        self.state.playing = self.state.playing and self.steps < WALK_LENGTH
        self.changed()

    def steps_to_exit(self) -> int:
        """Return the steps until the walker next changes community, or 0 if it never does."""
        later = self.exits[self.exits > self.steps]
        return int(later[0]) - self.steps if len(later) else 0

    def is_done(self) -> bool:
        return self.steps >= _STEPS_TO_WALK

    def _paint(self, canvas: Canvas) -> None:
        here = int(self.path[self.steps])
        trail = self.path[max(self.steps - 4, 0) : self.steps + 1].tolist()
        moment = static_moment(
            self.labels, step=self.steps, visited=here, trail=trail, ownTags=True
        )
        canvas.draw(self._figure, moment)

    def tape(self, code: Code) -> list[Word]:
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
                    words.append(Word(bits, kind, Chip.plain(what, colour)))
        return words

    def height(self, bits: Any) -> Any:
        """Return the y position of `bits` on the chart, from 0 at the top to 1 at the bottom."""
        lengths = [code.codelength for code in self.codes]
        highest = max(code.books.expected_bits for code in self.codes)
        low, high = min(lengths) - _MARGIN_BITS, highest + _MARGIN_BITS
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
