"""The bar at the top: the network, the seed, the link to the current view, and exports."""

import random
from collections.abc import Callable
from typing import Any

from explorer.export.downloads import EXPORTS, download_name, exporter
from explorer.session.address import PAGES, mu_from, whole_number
from explorer.session.drawing import DRAWN_PREFIX
from explorer.session.jobs import Progress, Worker
from explorer.session.methods import methods_for
from explorer.session.opening import FileOpener
from explorer.session.playback import Playback
from explorer.session.sources import MAX_MU
from explorer.session.state import State
from explorer.session.study import why_too_large
from explorer.ui.components import Markup
from explorer.ui.rendering import scripts
from explorer.ui.view import View
from lpaf.io.writing import FIGURE_FORMATS
from lpaf.methods.registry import METHODS, Method, method_named


class ToolbarMarkup(Markup):
    _esm = scripts("ui/scripts/markup", "shell/toolbar")


class ToolbarView(View):
    part = "toolbar"
    watches = (
        "source",
        "seed",
        "show",
        "page",
        "lesson",
        "presenting",
        "focus",
        "pair",
        "busy",
        "notice",
        "names",
    )
    component = ToolbarMarkup

    def __init__(
        self,
        state: State,
        playback: Playback,
        opening: FileOpener,
        owns_page: bool,
        return_to: Callable[[str], object] = lambda _: None,
    ) -> None:
        """`return_to` shows a query to which the browser has gone back or forward."""
        self._owns_page, self._playback = owns_page, playback
        self._returns_asked = self._returns_done = 0
        self._exporter, self._progress = Worker(state, self._show_progress), Progress()
        state.param.watch(lambda _: self._exporter.cancel(), "cancelled")

        def toggle_opener(_: object) -> None:
            if not state.opening:
                opening.describe_current()
            state.param.update(opening=not state.opening, citing=False)

        def choose(key: str) -> None:
            if key == "draw":
                state.param.update(page="draw", playing=False, opening=False)
            elif key in state.sources:
                state.opening = False
                if state.page == "draw" and key != state.source.key:
                    state.page = "watch"
                playback.rerun(network=key)

        def go_back(query: str) -> None:
            try:
                return_to(query)
            finally:
                self._returns_asked += 1
                self.refresh()

        def choose_method(name: str) -> None:
            if name in self._methods():
                playback.rerun(method=name)

        def new_seed(_: object) -> None:
            playback.rerun(seed=random.choice([n for n in range(1000) if n != state.seed]))

        super().__init__(
            state,
            {
                "address": go_back,
                "network": choose,
                "seed": lambda text: playback.rerun(seed=whole_number(text, "The seed")),
                "method": choose_method,
                "mu": lambda text: playback.rerun(mu=mu_from(text)),
                "page": lambda page: page in PAGES and state.param.update(page=page, playing=False),
                "present": lambda _: state.param.update(presenting=not state.presenting),
                "new-seed": new_seed,
                "open": toggle_opener,
                "export": self._export,
                "cite": lambda _: state.param.update(citing=True, opening=False),
            },
        )
        state.param.watch(self._follow_frame, "frame")

    def _follow_frame(self, change: Any) -> None:
        """On Watch, the player puts the step into the address."""
        old, new = change.old, change.new
        is_same_run = old and (old.scene, old.every_visit) == (new.scene, new.every_visit)
        is_step = is_same_run and bool(old.quiz) == bool(new.quiz) and self.state.page == "watch"
        if not is_step or self._returns_done < self._returns_asked:
            self.refresh()

    def _methods(self) -> dict[str, Method]:
        frame = self.state.frame
        if frame is None:
            return METHODS
        chosen = frame.scene.run.method
        return methods_for(frame.scene.network) | {chosen: method_named(chosen)}

    def _place(self) -> str:
        """Return what the Back button tells apart. An edit or a correction makes no new place."""
        state = self.state
        if state.page == "learn":
            return f"learn {state.lesson.lesson} {state.lesson.network}"
        return "draw" if state.page == "draw" else f"{state.page} {state.source.title}"

    def context(self) -> dict[str, Any]:
        if not self._playback.worker.is_busy:
            self._returns_done = self._returns_asked
        chosen = self.state.frame.scene.run.method if self.state.frame else "lpaf"
        is_drawn = self.state.source.key.startswith(DRAWN_PREFIX)
        is_blank = self.state.page == "draw" and not is_drawn
        return {
            "chosen": chosen,
            "most_mu": MAX_MU,
            "owns_page": self._owns_page,
            "exports": EXPORTS,
            "pictures": FIGURE_FORMATS,
            "pages": {key: x for key, x in PAGES.items() if key != "draw" or is_drawn or is_blank},
            "is_blank": is_blank,
            "place": self._place(),
            "returns": self._returns_done,
            "methods": {
                name: method
                for name, method in self._methods().items()
                if method.has_steps
                or name == chosen
                or name not in METHODS
                or self.state.page != "watch"
            },
        }

    def _export(self, format: str) -> None:
        state = self.state
        if state.frame and format in EXPORTS:
            name = download_name(state, format)

            def deliver(data: bytes) -> None:
                self.markup.download(name, data)
                if format == "lpaf" and (warning := why_too_large(data)):
                    state.notice = warning

            write = exporter(state, format, progress := Progress())
            self._exporter.start(f"Writing {name}…", write, deliver, progress)
            self._progress = progress

    def _show_progress(self, message: str) -> None:
        # Steps of a tenth, since a screen reader announces each change.
        percent = 10 * int(10 * self._progress.share)
        self.state.busy = f"{message} {percent} %" if message and percent else message
