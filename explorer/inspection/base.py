"""What the Inspect page's views share."""

from typing import Any, ClassVar

from explorer.address import whole_number
from explorer.components import Actions
from explorer.inspection.findings import Findings
from explorer.inspection.inspector import Inspector
from explorer.rendering import render
from explorer.views.base import View


class FindingsView(View):
    """Its actions "community" and "node" select one, in all views alike."""

    more_styles: ClassVar[tuple[str, ...]] = ("inspect",)
    watches: ClassVar[tuple[str, ...]] = ("findings", "focus")
    tab: ClassVar[str | None] = None
    """The tab that it is shown under, if any."""

    def __init__(self, inspector: Inspector, actions: Actions | None = None) -> None:
        self.inspector = inspector
        selecting: Actions = {
            "community": lambda x: inspector.select_community(whole_number(x, "A community")),
            "node": lambda x: inspector.select_node(whole_number(x, "A node")),
        }
        super().__init__(inspector.state, {**selecting, **(actions or {})})

    def describe(self, findings: Findings) -> dict[str, Any]:
        return {}

    def refresh(self) -> None:
        findings, focus = self.inspector.findings, self.state.focus
        if self.tab not in (None, focus.tab):
            self.markup.html = ""
        elif findings is None:
            self.markup.html = render("placeholder")
        else:
            shared = {"findings": findings, "focus": focus, "inspector": self.inspector}
            self.markup.html = render(
                f"inspect/{self.part}", state=self.state, **shared, **self.describe(findings)
            )
