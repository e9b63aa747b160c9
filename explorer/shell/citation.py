"""The panel with a sentence for a methods section, and its references."""

from typing import Any

import lpaf
from explorer.session.state import State
from explorer.ui.components import Markup
from explorer.ui.rendering import es_module
from explorer.ui.view import View
from lpaf.io.citing import methods_sentence


class CitationMarkup(Markup):
    _esm = es_module("shell/citation")


class CitationView(View):
    part = "citation"
    watches = ("citing", "frame")
    component = CitationMarkup

    def __init__(self, state: State) -> None:
        super().__init__(
            state, {"close": lambda _: state.param.update(citing=False), "bibtex": self._download}
        )

    def refresh(self) -> None:
        if self.state.citing and self.state.frame:
            super().refresh()
        else:
            self.markup.html = ""

    def context(self) -> dict[str, Any]:
        sentence, references = methods_sentence(self.state.result)
        return {"sentence": sentence, "references": references}

    def _download(self, _: object) -> None:
        if self.state.frame:
            text = lpaf.cite(self.state.result, format="bibtex")
            self.markup.download("references.bib", text.encode())
