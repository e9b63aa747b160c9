"""What the Compare page's views share."""

from typing import ClassVar

from explorer.comparison.comparer import Comparer
from explorer.components import Actions
from explorer.rendering import render, styles
from explorer.views.base import View


class CompareView(View):
    """A placeholder until the first thing that it `watches` is there."""

    more_styles: ClassVar[tuple[str, ...]] = ("chart", "compare")

    def __init__(self, comparer: Comparer, actions: Actions | None = None) -> None:
        self.comparer = comparer
        super().__init__(comparer.state, actions)

    @classmethod
    def stylesheet(cls) -> str:
        return styles("base", *cls.more_styles)

    def refresh(self) -> None:
        if getattr(self.state, self.watches[0]) is None:
            self.markup.html = render("placeholder")
        else:
            self.markup.html = render(f"compare/{self.part}", state=self.state, **self.context())
