"""What the chosen method makes of the drawing: L, the communities and their codebooks."""

from typing import Any

from explorer.animation.scene import Chip
from explorer.pages.draw.editor import Editor
from explorer.session.address import Address
from explorer.session.drawing import MAX_NODES
from explorer.ui.codebooks import codebooks_html
from explorer.ui.view import View
from lpaf.analysis.verdict import verdict
from lpaf.drawing.palette import result_colours

_LESSON_ON_PARTITIONS = 2


class OutcomeView(View):
    part = "outcome"
    more_styles = ("ui/codebooks",)
    watches = ("frame", "page")

    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        state = editor.state

        def partition_by_hand(_: object) -> None:
            state.show_lesson(Address(editor.key, page="learn", lesson=_LESSON_ON_PARTITIONS))

        actions = {"watch": lambda _: state.param.update(page="watch"), "hand": partition_by_hand}
        super().__init__(state, actions)

    def refresh(self) -> None:
        # While a run is on its way, the last one stays, so that nothing flickers.
        is_behind = self.markup.html and self._editor.key not in ("", self.state.source.key)
        if self.state.page == "draw" and not is_behind:
            super().refresh()

    def context(self) -> dict[str, Any]:
        editor, frame = self._editor, self.state.frame
        if not (frame and self.state.source.key == editor.key and frame.scene.network.n_edges):
            return {"scene": None, "most_nodes": MAX_NODES}
        scene, preset = frame.scene, editor.version.preset
        colours = enumerate(result_colours(scene.result))
        chips = {k: Chip.plain(str(k), colour) for k, colour in colours}
        return {
            "scene": scene,
            "result": scene.result,
            "verdict": verdict(scene.result).text,
            "preset": preset,
            "is_edited": preset and preset.drawing.edges != editor.drawing.edges,
            "codebooks": codebooks_html(scene.network, scene.result.labels, chips),
        }
