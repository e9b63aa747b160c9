"""The bar at the top: the network, the seed, the link to the current view, and exports."""

import random
from functools import partial
from typing import Any

from explorer.export.downloads import EXPORTS, export
from explorer.session.address import PAGES, mu_from, whole_number
from explorer.session.jobs import Worker
from explorer.session.opening import FileOpener
from explorer.session.playback import Playback
from explorer.session.sources import MAX_MU
from explorer.session.state import State
from explorer.ui.components import Markup
from explorer.ui.rendering import scripts
from explorer.ui.view import View
from lpaf.methods.registry import METHODS


class ToolbarMarkup(Markup):
    _esm = scripts("ui/scripts/markup", "shell/toolbar")


class ToolbarView(View):
    part = "toolbar"
    watches = (
        "source",
        "seed",
        "frame",
        "show",
        "page",
        "lesson",
        "presenting",
        "focus",
        "pair",
        "busy",
    )
    component = ToolbarMarkup

    def __init__(
        self, state: State, playback: Playback, opening: FileOpener, owns_page: bool
    ) -> None:
        self._owns_page = owns_page
        self._exporter = Worker(state)

        def toggle_opener(_: object) -> None:
            if not state.opening:
                opening.describe_current()
            state.opening = not state.opening

        def choose(key: str) -> None:
            if key in state.sources:
                state.opening = False
                playback.rerun(network=key)

        def new_seed(_: object) -> None:
            playback.rerun(seed=random.choice([n for n in range(1000) if n != state.seed]))

        super().__init__(
            state,
            {
                "network": choose,
                "seed": lambda text: playback.rerun(seed=whole_number(text, "The seed")),
                "method": lambda name: playback.rerun(method=name) if name in METHODS else None,
                "mu": lambda text: playback.rerun(mu=mu_from(text)),
                "page": lambda page: page in PAGES and state.param.update(page=page, playing=False),
                "present": lambda _: state.param.update(presenting=not state.presenting),
                "new-seed": new_seed,
                "open": toggle_opener,
                "export": self._export,
            },
        )

    def context(self) -> dict[str, Any]:
        chosen = self.state.run_address().method
        return {
            "chosen": chosen,
            "most_mu": MAX_MU,
            "owns_page": self._owns_page,
            "exports": EXPORTS,
            "pages": PAGES,
            "methods": {
                name: method
                for name, method in METHODS.items()
                if method.has_steps or name == chosen or self.state.page != "watch"
            },
        }

    def _export(self, format: str) -> None:
        state = self.state
        if state.frame and format in EXPORTS:
            name = state.file_name(format)
            self._exporter.start(
                f"Writing {name}…",
                partial(export, state.frame, state.source.title, format, state.places),
                partial(self.markup.download, name),
            )
