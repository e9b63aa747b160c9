"""One plain sentence for each step."""

from typing import Any

from explorer.choices import choices_at, decimals_for
from explorer.components import Actions
from explorer.frame import Frame
from explorer.playback import Playback
from explorer.state import State
from explorer.views.base import FrameView
from lpaf import metrics
from lpaf.chapters import MergeChapter, SweepChapter
from lpaf.flow import flow_of


class CaptionView(FrameView):
    part = "caption"

    def __init__(self, state: State, playback: Playback | None = None) -> None:
        """With a playback, it has the switches for guessing first and for undoing a what-if."""
        if playback is None:
            super().__init__(state)
            return
        actions: Actions = {
            "guessing": lambda checked: playback.guess_first(bool(checked)),
            "undo": lambda _: playback.undo(),
        }
        super().__init__(state, actions)

    @staticmethod
    def describe(frame: Frame) -> dict[str, Any]:
        chapter, index = frame.place
        scene = frame.scene
        if isinstance(chapter, SweepChapter) and index == 0:
            moves = int(chapter.moved().sum())
            return {"sweep": chapter.log.number, "visits": len(chapter.log.order), "moves": moves}
        if isinstance(chapter, SweepChapter):
            choices, _ = choices_at(frame)
            node, indptr = chapter.log.order[index - 1], flow_of(scene.network).indptr
            return {
                "sweep": chapter.log.number,
                "visit": index,
                "visits": len(chapter.log.order),
                "choices": len(choices),
                "ties": sum(choice.verdict in ("taken", "tied") for choice in choices),
                "decimals": decimals_for(choices),
                "has_neighbours": indptr[node + 1] > indptr[node],
            }
        if isinstance(chapter, MergeChapter):
            return {
                "round": chapter.log.number,
                "pairs": len(chapter.log.pairs),
                "merged": int(chapter.log.merged.sum()),
            }
        if frame.is_last:
            return {
                "saving": 1 - frame.codelengths[1] / (scene.one_community or 1),
                "disconnected": len(metrics.disconnected(scene.network, scene.trace.result)),
            }
        if scene.fork:
            parent, (position, node, label) = scene.fork
            before = Frame(parent, True, position).codelengths[0]
            names = {"node": scene.network.nodes[node], "label": parent.label_names[label]}
            return {"forced": {**names, "before": before}}
        return {}
