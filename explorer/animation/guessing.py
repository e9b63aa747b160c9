"""The "guess first" quiz: a visit's outcome stays hidden until the visitor has picked a label."""

import re
import unicodedata
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from explorer.animation.choices import choices_at
from explorer.animation.frame import Frame, Quiz
from explorer.animation.scene import Scene
from lpaf import InputError
from lpaf.core.network import cached_per_network, plain_links
from lpaf.engine.breakdown import break_down

_weights_of = cached_per_network(plain_links)


def options_at(frame: Frame) -> list[int]:
    """Return the labels to guess from, by name, which says nothing of the answer.

    The node's own label comes last.
    """
    if frame.visited is None:
        return []
    labels = {choice.labels[0] for choice in choices_at(frame)[0]}
    own, names = int(frame.labels[frame.visited]), frame.scene.label_names
    others = sorted(labels - {own}, key=lambda label: (_alphabetical(names[label]), label))
    # If only moves count as steps, the node's own label is never the answer.
    return [*others, own] if frame.every_visit else others


def _alphabetical(name: str) -> str:
    """Return a sort key that puts "Émile" among the e's, and "Pupil 9" before "Pupil 10"."""
    letters = unicodedata.normalize("NFKD", name).casefold()
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(20), letters)


class LabelStats(NamedTuple):
    """What a visitor is told about a label before guessing."""

    label: int
    links: float
    """The summed weight of the links between the visited node and the label, either way."""
    flow: float
    exit: float


def label_stats_at(frame: Frame) -> list[LabelStats]:
    """Return each option's links to the visited node, its flow and its exit flow."""
    flow, node, options = frame.scene.flow, frame.visited, tuple(options_at(frame))
    if node is None:
        return []
    matrix = _weights_of(frame.scene.network)
    span = slice(matrix.indptr[node], matrix.indptr[node + 1])
    links = np.bincount(frame.labels[matrix.indices[span]], matrix.data[span], len(frame.labels))
    rates = break_down(flow, frame.labels, options).rates
    return [LabelStats(x, float(links[x]), rates[x].flow, rates[x].exit) for x in options]


def right_answers(frame: Frame) -> set[int]:
    """Return the labels that count as right: the one the node ends with, and any tied with it."""
    best = {c.labels[0] for c in choices_at(frame)[0] if c.verdict in ("taken", "tied")}
    return best or {int(frame.labels[frame.visited])}


def wrong_guess(frame: Frame) -> tuple[int, int] | None:
    """Return the label that was guessed and the one that the node ends with, if that was wrong."""
    quiz = frame.quiz
    if quiz is None or quiz.guess is None or quiz.is_right or frame.visited is None:
        return None
    taken = (c.labels[0] for c in choices_at(frame)[0] if c.verdict == "taken")
    return quiz.guess, next(taken, int(frame.labels[frame.visited]))


class Guesses:
    def __init__(self) -> None:
        self._given: WeakKeyDictionary[Scene, dict[int, int | None]] = WeakKeyDictionary()
        self._right = self._asked = 0

    def answer(self, frame: Frame, label: int) -> None:
        if label not in options_at(frame):
            raise InputError("A node can take only a label that one of its neighbours carries.")
        self._given.setdefault(frame.scene, {})[frame.position] = label
        self._asked += 1
        self._right += label in right_answers(frame)

    def reveal(self, frame: Frame) -> None:
        """Show the answer without a guess, leaving the score unchanged."""
        self._given.setdefault(frame.scene, {}).setdefault(frame.position, None)

    def answered(self, frame: Frame) -> list[int]:
        """Return the steps of the frame's run whose question has been answered or revealed."""
        positions = list(self._given.get(frame.scene, {}))
        return list(np.flatnonzero(np.isin(frame.steps, positions)).tolist())

    def forget(self, scene: Scene) -> None:
        self._given.pop(scene, None)

    def quiz_at(self, frame: Frame) -> Quiz:
        given = self._given.get(frame.scene, {})
        guess = given.get(frame.position)
        asking = frame.position not in given and len(options_at(frame)) > 1
        is_right = guess is not None and guess in right_answers(frame)
        return Quiz(asking, guess, is_right, self._right, self._asked)
