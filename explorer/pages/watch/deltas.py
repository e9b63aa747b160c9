"""ΔL for each choice of a step, as in the paper's Figs. 1 and 2; at the end, the communities."""

from typing import Any

import numpy as np

from explorer.animation.choices import Choice, choices_at, decimals_for
from explorer.animation.frame import Frame
from explorer.animation.guessing import clues_at
from explorer.pages.watch.bars import bar, bar_scale
from explorer.pages.watch.clues import clue_text, hint_for
from explorer.ui.view import FrameView
from lpaf.core.flow import flow_of
from lpaf.methods.registry import is_imported
from lpaf.runs.phases import SweepPhase

MAX_ROWS = 60
_LOOKS = {"taken": "chosen", "tied": "tied"}


class DeltasView(FrameView):
    part = "deltas"
    has_answer = True

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        scene = frame.scene
        named = scene.has_short_tags
        flow = flow_of(scene.network)
        if frame.is_last or frame.kind == "start":
            flows = np.bincount(frame.labels, flow.nodes["flow"])
            labels, first = np.unique(frame.labels, return_index=True)
            largest = labels[np.lexsort((first, -flows[labels].round(12)))][:MAX_ROWS].tolist()
            rows = [(label, int(frame.sizes[label]), flows[label]) for label in largest]
            numbers = dict(zip(frame.labels.tolist(), scene.result.labels.tolist(), strict=True))
            return {
                "rows": rows,
                "hidden": len(labels) - len(rows),
                "named": named,
                "numbers": numbers,
                "is_imported": is_imported(scene.run.method),
            }
        phase, index = frame.place
        if isinstance(phase, SweepPhase) and index == 0:
            visits, moved = phase.log.visits, np.flatnonzero(phase.moved())
            best = moved[np.argsort(visits.delta[moved], kind="stable")[:MAX_ROWS]].tolist()
            moves = [
                (scene.network.nodes[phase.log.order[i]], visits.new[i], visits.delta[i])
                for i in best
            ]
            widest = np.abs(visits.delta).max() or 1
            return {
                "rows": moves,
                "hidden": len(moved) - len(best),
                "named": True,
                "widest": widest,
                "bar": bar,
            }
        if frame.asking and (node := frame.visited) is not None:
            clues = [(clue.label, clue_text(frame, clue)) for clue in clues_at(frame)]
            return {"rows": clues, "hidden": 0, "named": named, "own": frame.labels[node]}
        choices, total = choices_at(frame, MAX_ROWS)
        return {
            "rows": choices if frame.kind == "merge" else _label_rows(frame, choices),
            "hidden": total - len(choices),
            "named": named,
            "decimals": decimals_for(choices),
            "widest": bar_scale(choices),
            "hint": hint_for(frame),
            "bar": bar,
        }


def _label_rows(frame: Frame, choices: list[Choice]) -> list[tuple[Any, ...]]:
    """Return each label's class, chip, labels, score and verdict in words."""
    is_tie = len(choices) > 1 and choices[1].verdict == "tied"
    winner = "tie: drawn" if is_tie else "most" if frame.counts_votes else "shortest"
    words = {"taken": winner, "tied": "tie", "lowest": "best, no gain"}
    guess, rows = frame.quiz.guess if frame.quiz else None, []
    for labels, score, verdict, _ in choices:
        is_guessed = labels[0] == guess
        look = _LOOKS.get(verdict, "") + " guessed" * is_guessed
        said = words.get(verdict, "your guess" * is_guessed)
        rows.append((look, frame.chip(labels[0]), labels, score, said))
    return rows
