"""Guess first: a visit's outcome stays hidden until the visitor has picked a label."""

from weakref import WeakKeyDictionary

from explorer.choices import choices_at
from explorer.frame import Frame, Quiz
from explorer.scene import Scene
from lpaf import InputError


def options_at(frame: Frame) -> list[int]:
    """The labels to guess from, in an order that gives nothing away."""
    if frame.visited is None:
        return []
    labels = {choice.labels[0] for choice in choices_at(frame)[0]}
    own = int(frame.labels[frame.visited])
    # Where only moves are steps, staying is never the answer.
    return [*sorted(labels - {own}), *[own] * frame.every_visit]


def right_answers(frame: Frame) -> set[int]:
    """A label that ties with the one drawn is right too."""
    best = {c.labels[0] for c in choices_at(frame)[0] if c.verdict in ("taken", "tied")}
    return best or {int(frame.labels[frame.visited])}


class Guesses:
    def __init__(self) -> None:
        self._given: WeakKeyDictionary[Scene, dict[int, int]] = WeakKeyDictionary()
        self._right = self._asked = 0

    def answer(self, frame: Frame, label: int) -> None:
        if label not in options_at(frame):
            raise InputError("A node can take only a label that one of its neighbours carries.")
        self._given.setdefault(frame.scene, {})[frame.position] = label
        self._asked += 1
        self._right += label in right_answers(frame)

    def quiz_at(self, frame: Frame) -> Quiz:
        guess = self._given.get(frame.scene, {}).get(frame.position)
        asking = guess is None and len(options_at(frame)) > 1
        is_right = guess is not None and guess in right_answers(frame)
        return Quiz(asking, guess, is_right, self._right, self._asked)
