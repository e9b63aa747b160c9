"""One plain sentence for each step."""

from typing import Any

from explorer.animation.choices import choices_at, decimals_for
from explorer.animation.frame import Frame
from explorer.ui.view import FrameView
from lpaf import metrics
from lpaf.analysis.verdict import verdict
from lpaf.core.flow import flow_of
from lpaf.methods.registry import is_imported
from lpaf.runs.phases import MergePhase, SweepPhase


class CaptionView(FrameView):
    part = "caption"
    has_answer = True

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        phase, index = frame.place
        scene = frame.scene
        if isinstance(phase, SweepPhase) and index == 0:
            moves = int(phase.moved().sum())
            return {"sweep": phase.log.number, "visits": len(phase.log.order), "moves": moves}
        if isinstance(phase, SweepPhase):
            choices, _ = choices_at(frame)
            node, indptr = phase.log.order[index - 1], flow_of(scene.network).indptr
            return {
                "sweep": phase.log.number,
                "visit": index,
                "old": frame.chip(frame.labels[node]),
                "new": frame.chip(phase.log.visits.new[index - 1]),
                "visits": len(phase.log.order),
                "choices": len(choices),
                "ties": sum(choice.verdict in ("taken", "tied") for choice in choices),
                "decimals": decimals_for(choices),
                "has_neighbours": indptr[node + 1] > indptr[node],
            }
        if isinstance(phase, MergePhase):
            return {
                "round": phase.log.number,
                "pairs": len(phase.log.pairs),
                "merged": int(phase.log.merged.sum()),
            }
        if frame.is_last:
            return {
                "saving": 1 - frame.codelengths[1] / (scene.one_community or 1),
                "disconnected": len(metrics.disconnected(scene.network, scene.result)),
                "verdict": verdict(scene.result),
                "is_imported": is_imported(scene.run.method),
            }
        if scene.fork:
            parent, (position, node, _) = scene.fork
            before = Frame(parent, True, position).codelengths[0]
            names = {"node": scene.network.nodes[node], "label": frame.chip(frame.labels[node])}
            return {"forced": {**names, "before": before}}
        return {"is_imported": is_imported(scene.run.method)}
