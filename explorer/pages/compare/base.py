"""The base class of the Compare page's views."""

from collections.abc import Sequence
from typing import ClassVar

from explorer.pages.compare.comparer import Comparer
from explorer.ui.components import Actions
from explorer.ui.rendering import render
from explorer.ui.view import View


class CompareView(View):
    """A view that shows a placeholder while the first parameter in `watches` is None."""

    more_styles: ClassVar[tuple[str, ...]] = ("pages/compare/compare",)

    def __init__(
        self, comparer: Comparer, actions: Actions | None = None, parts: Sequence[object] = ()
    ) -> None:
        self.comparer = comparer
        super().__init__(comparer.state, actions, comparer, parts)

    def refresh(self) -> None:
        if getattr(self.comparer, self.watches[0]) is None:
            self.markup.html = render("ui/placeholder")
        else:
            super().refresh()
