"""The candidates that a step chose from, and the outcome for each."""

from typing import NamedTuple

import numpy as np

from explorer.animation.frame import Frame
from lpaf.core.mapequation import TOLERANCE
from lpaf.runs.phases import MergePhase, SweepPhase


class Choice(NamedTuple):
    labels: tuple[int, ...]
    """The label that a node might take, or the pair that might merge."""
    score: float
    """ΔL, or the votes for a label."""
    verdict: str
    """For a label: taken, tied, lowest or passed. For a pair: merged, skipped or no gain."""
    blockers: tuple[int, ...] = ()
    """The labels of a skipped pair that had merged already."""


def choices_at(frame: Frame, most: int | None = None) -> tuple[list[Choice], int]:
    """Return up to `most` of the step's choices, best first, and the total number."""
    phase, index = frame.place
    if isinstance(phase, SweepPhase) and index > 0:
        labels = _label_choices(phase, index - 1)
        return labels[:most], len(labels)
    if isinstance(phase, MergePhase):
        return _pair_choices(phase, most), len(phase.log.pairs)
    return [], 0


def _label_choices(phase: SweepPhase, visit: int) -> list[Choice]:
    candidates = phase.candidates(visit)
    new = int(phase.log.visits.new[visit])

    def verdict(score: float, label: int) -> str:
        if label == new:
            return "taken"
        if score != candidates[0][0]:
            return "passed"
        return "tied" if phase.run.counts_votes or score < -TOLERANCE else "lowest"

    candidates.sort(key=lambda pair: pair[1] != new)
    return [Choice((label,), score, verdict(score, label)) for score, label in candidates]


def _pair_choices(phase: MergePhase, most: int | None) -> list[Choice]:
    log = phase.log
    taken: set[int] = set()
    choices = []
    for row in np.arange(len(log.pairs))[:most]:
        pair, delta = tuple(log.pairs[row].tolist()), float(log.deltas[row])
        if log.merged[row]:
            taken.update(pair)
            choices.append(Choice(pair, delta, "merged"))
        elif delta < -TOLERANCE:
            choices.append(Choice(pair, delta, "skipped", tuple(x for x in pair if x in taken)))
        else:
            choices.append(Choice(pair, delta, "no gain"))
    return choices


def decimals_for(choices: list[Choice]) -> int:
    """Return enough decimals to show the best ΔL and tell it from the next different one."""
    if not choices or abs(best := choices[0].score) <= TOLERANCE:
        return 4
    runner_up = next((choice.score for choice in choices if choice.score != best), np.inf)
    for decimals in range(4, 9):
        if abs(best) >= 10 ** (1 - decimals) and round(best, decimals) != round(
            runner_up, decimals
        ):
            return decimals
    return 9
