"""What a step chose from, and what became of each choice."""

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
    """taken, tied, lowest or passed for a label; merged, skipped or no gain for a pair."""
    blockers: tuple[int, ...] = ()
    """The labels of a skipped pair that had merged already."""


def choices_at(frame: Frame, most: int | None = None) -> tuple[list[Choice], int]:
    """The best choices, best first, and how many there are in all."""
    phase, index = frame.place
    if isinstance(phase, SweepPhase) and index > 0:
        labels = _labels_offered(phase, index - 1)
        return labels[:most], len(labels)
    if isinstance(phase, MergePhase):
        return _pairs_offered(phase, most), len(phase.log.pairs)
    return [], 0


def _labels_offered(phase: SweepPhase, visit: int) -> list[Choice]:
    offers = phase.offers(visit)
    new = int(phase.log.visits.new[visit])

    def verdict(score: float, label: int) -> str:
        if label == new:
            return "taken"
        if score != offers[0][0]:
            return "passed"
        return "tied" if phase.run.counts_votes or score < -TOLERANCE else "lowest"

    offers.sort(key=lambda offer: offer[1] != new)
    return [Choice((label,), score, verdict(score, label)) for score, label in offers]


def _pairs_offered(phase: MergePhase, most: int | None) -> list[Choice]:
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
    """Enough to show the best ΔL's size, and that the next best, unless it ties, is another."""
    if not choices or abs(best := choices[0].score) <= TOLERANCE:
        return 4
    runner_up = next((choice.score for choice in choices if choice.score != best), np.inf)
    for decimals in range(4, 9):
        if abs(best) >= 10 ** (1 - decimals) and round(best, decimals) != round(
            runner_up, decimals
        ):
            return decimals
    return 9
