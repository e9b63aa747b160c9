"""The Draw page: the sheet, beside the communities and codebooks of what is on it."""

from explorer.pages.draw.editor import Editor
from explorer.pages.draw.outcome import OutcomeView
from explorer.pages.draw.sheet import SheetView
from explorer.ui.components import Box


def draw_page(editor: Editor) -> Box:
    return Box(SheetView(editor), OutcomeView(editor), layout="draw", grids=["pages/draw/layout"])
