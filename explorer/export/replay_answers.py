"""What the server would answer to a click on a bar or to a guess, worked out ahead for a replay.

replay.d.ts describes the data.
"""

from dataclasses import replace
from itertools import accumulate
from typing import Any

from explorer.animation.choices import choices_at
from explorer.animation.frame import Frame, Quiz
from explorer.animation.guessing import options_at, right_answers
from explorer.pages.watch.deltas import MAX_ROWS
from explorer.pages.watch.why import guess_html, why_html
from explorer.ui.frames import Frames, line_edits
from lpaf.support.messages import count

MAX_CHOICES = 1200
"""So many get all their answers. About as many later ones get a Why, which bounds time and size."""


class Answers:
    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._start = start = Frame(frames.scenes[0], frames.every_visit, 0)
        totals = accumulate(
            sum(len(_bars(each)) for each in self._batch(k)) for k in range(frames.n_batches)
        )
        self.n_whole = next((k for k, n in enumerate(totals) if n > MAX_CHOICES), frames.n_batches)
        """The number of batches with all their answers. Later ones ask no questions."""
        self._first_cut = self.n_whole * frames.batch_size
        self._n_bars = max(1, MAX_CHOICES // max(start.last_step - self._first_cut, 1))

    @property
    def has_questions(self) -> bool:
        return self._start.method.has_steps and self.n_whole > 0

    @property
    def omissions(self) -> str:
        """A sentence on what is left out, or "" if nothing is."""
        if self.n_whole == self._frames.n_batches:
            return ""
        bars = "top bar" if self._n_bars == 1 else f"top {count(self._n_bars, 'bar')}"
        why = "" if self._start.counts_votes else f", and Why opens only each step's {bars}"
        start = f"from step {self._first_cut:,} on " * self.has_questions
        return f"To keep this file small, {start}there is nothing to guess{why}."

    def of_batch(self, batch: int) -> list[dict[str, Any]]:
        is_whole = batch < self.n_whole
        return [
            {
                "why": _whys(frame, None if is_whole else self._n_bars),
                "guesses": self._guesses(frame) if is_whole else {},
            }
            for frame in self._batch(batch)
        ]

    def _batch(self, batch: int) -> list[Frame]:
        return [self._start.at(step) for step in self._frames.steps_of(batch)]

    def _guesses(self, frame: Frame) -> dict[int, dict[str, Any]]:
        if len(options := options_at(frame)) < 2:
            return {}
        views = [view for view in self._frames.views if view.has_answer]

        def lines(frame: Frame) -> list[list[str]]:
            return [view.draw(frame, self._frames.action_names).split("\n") for view in views]

        unmarked, right = lines(replace(frame, quiz=Quiz(asking=False))), right_answers(frame)
        guesses = {}
        for label in options:
            marked = replace(frame, quiz=Quiz(False, label, label in right))
            changes = zip(views, unmarked, lines(marked), strict=True)
            guesses[label] = {
                "isRight": label in right,
                "html": {
                    view.part: line_edits(old, new) for view, old, new in changes if old != new
                },
                "why": guess_html(marked),
            }
        return guesses


def _bars(frame: Frame) -> list[tuple[int, ...]]:
    choices, _ = choices_at(frame, MAX_ROWS if frame.kind == "merge" else None)
    return [choice.labels for choice in choices]


def _whys(frame: Frame, most: int | None) -> dict[str, str]:
    bars = [] if frame.counts_votes else _bars(frame)[:most]
    return {",".join(map(str, bar)): why_html(frame, bar, frame.visited) for bar in bars}
