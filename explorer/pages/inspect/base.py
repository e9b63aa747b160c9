"""The base class of the Inspect page's views."""

from collections.abc import Sequence
from typing import Any, ClassVar

from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import TABS, whole_number
from explorer.ui.components import Actions
from explorer.ui.rendering import render
from explorer.ui.view import View


def delay_for(findings: Findings) -> float:
    """Return the seconds that the table and the charts wait, so that a new picture comes first."""
    return min(0.3 + findings.network.n_nodes / 15_000, 3)


class FindingsView(View):
    """A view of the findings. Its "community" and "node" actions set the selection in all views."""

    more_styles: ClassVar[tuple[str, ...]] = ("pages/inspect/inspect",)
    watches: ClassVar[tuple[str, ...]] = ("findings", "focus")
    tab: ClassVar[str | None] = None
    """The tab that the view belongs to, or None if it is always shown."""

    def __init__(
        self, inspector: Inspector, actions: Actions | None = None, parts: Sequence[object] = ()
    ) -> None:
        self.inspector = inspector
        selecting: Actions = {
            "community": lambda x: inspector.select_community(whole_number(x, "A community")),
            "node": lambda x: inspector.select_node(whole_number(x, "A node")),
            "tab": lambda tab: inspector.focus(tab=tab) if tab in TABS else None,
        }
        super().__init__(inspector.state, {**selecting, **(actions or {})}, inspector, parts)

    def describe(self, findings: Findings) -> dict[str, Any]:
        return {}

    def refresh(self) -> None:
        findings, focus = self.inspector.findings, self.state.focus
        if self.tab not in (None, focus.tab):
            self.markup.html = ""
        elif findings is None:
            self.markup.html = render("ui/placeholder")
        else:
            shared = {"findings": findings, "focus": focus, "inspector": self.inspector}
            self.markup.html = render(
                self.path(), state=self.state, **shared, **self.describe(findings)
            )
