"""ΔL for each choice of a step, as in the paper's Figs. 1 and 2; at the end, the communities."""

from typing import Any

import numpy as np

from explorer.animation.choices import Choice, choices_at, decimals_for
from explorer.animation.frame import Frame
from explorer.animation.guessing import label_stats_at
from explorer.pages.watch.bars import bar, bar_scale
from explorer.pages.watch.hints import hint_for, stats_text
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
        phase, index = frame.place
        if frame.is_last or frame.kind == "start":
            listed = _communities(frame)
        elif isinstance(phase, SweepPhase) and index == 0:
            listed = _best_moves(phase, frame)
        elif frame.asking:
            listed = _options(frame)
        else:
            listed = _choices(frame)
        return {"named": frame.scene.has_short_tags, "bar": bar, **listed}


def _communities(frame: Frame) -> dict[str, Any]:
    """List the communities with most flow, at the start or the end of a run."""
    scene = frame.scene
    flows = np.bincount(frame.labels, flow_of(scene.network).nodes["flow"])
    labels, first = np.unique(frame.labels, return_index=True)
    largest = labels[np.lexsort((first, -flows[labels].round(12)))][:MAX_ROWS].tolist()
    return {
        "rows": [(label, int(frame.sizes[label]), flows[label]) for label in largest],
        "hidden": len(labels) - len(largest),
        "numbers": dict(zip(frame.labels.tolist(), scene.result.labels.tolist(), strict=True)),
        "is_imported": is_imported(scene.run.method),
    }


def _best_moves(sweep: SweepPhase, frame: Frame) -> dict[str, Any]:
    """List the moves that save most, for a step that is a whole sweep."""
    visits, nodes = sweep.log.visits, frame.scene.network.nodes
    moved = np.flatnonzero(sweep.moved())
    best = moved[np.argsort(visits.delta[moved], kind="stable")[:MAX_ROWS]].tolist()
    return {
        "rows": [(nodes[sweep.log.order[i]], visits.new[i], visits.delta[i]) for i in best],
        "hidden": len(moved) - len(best),
        "named": True,
        "widest": np.abs(visits.delta).max() or 1,
    }


def _options(frame: Frame) -> dict[str, Any]:
    """List the labels to guess from."""
    rows = [(stats.label, stats_text(frame, stats)) for stats in label_stats_at(frame)]
    return {"rows": rows, "hidden": 0, "own": frame.labels[frame.visited]}


def _choices(frame: Frame) -> dict[str, Any]:
    """List the labels of a visit, or the pairs of a merge round."""
    choices, total = choices_at(frame, MAX_ROWS)
    return {
        "rows": choices if frame.kind == "merge" else _label_rows(frame, choices),
        "hidden": total - len(choices),
        "decimals": decimals_for(choices),
        "widest": bar_scale(choices),
        "hint": hint_for(frame),
    }


def _label_rows(frame: Frame, choices: list[Choice]) -> list[tuple[Any, ...]]:
    """Return each label's class, chip, labels, score and verdict in words."""
    is_tie = len(choices) > 1 and choices[1].verdict == "tied"
    winner = "tie: drawn" if is_tie else "most" if frame.counts_votes else "shortest L"
    words = {"taken": winner, "tied": "tie", "lowest": "best, no gain"}
    guess, rows = frame.quiz.guess if frame.quiz else None, []
    for labels, score, verdict, _ in choices:
        is_guessed = labels[0] == guess
        look = _LOOKS.get(verdict, "") + " guessed" * is_guessed
        said = words.get(verdict, "your guess" * is_guessed)
        rows.append((look, frame.chip(labels[0]), labels, score, said))
    return rows
