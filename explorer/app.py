"""The whole app, put together for one visitor at a time."""

from collections.abc import Callable
from functools import cache
from typing import Any

import panel as pn
from panel.viewable import Viewable, Viewer

from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.page import compare_page
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.page import inspect_page
from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.page import LearnPage
from explorer.pages.watch.page import watch_page
from explorer.server.connection import send_without_delay
from explorer.server.memory import trim_memory_soon
from explorer.session.address import Address, parse_address
from explorer.session.opening import FileOpener
from explorer.session.playback import Playback
from explorer.session.sources import Source, own_source
from explorer.session.state import State
from explorer.session.uploads import KEY_PREFIX
from explorer.shell.notice import NoticeView
from explorer.shell.opener import OpenerView
from explorer.shell.toolbar import ToolbarView
from explorer.ui.components import Box
from lpaf.core.convert import NetworkLike
from lpaf.events import Hook

TITLE = "LPAf explorer"


class Explorer(Viewer):
    """The app, opened on a `Network`, a networkx graph or a SciPy sparse matrix.

    Show it as a notebook cell's result, with `.show()` from a script, or with `.servable()`.
    `hook` gets each event as playback first passes it, and may raise `lpaf.Stop` to pause there.
    """

    def __init__(self, network: NetworkLike | None = None, *, hook: Hook | None = None) -> None:
        super().__init__()
        if hook is not None and not callable(hook):
            raise TypeError(f"A hook must be callable, but this is a {type(hook).__name__}.")
        self._source = None if network is None else own_source(network)
        self._hook = hook

    def __panel__(self) -> Viewable:
        return open_tab(self._source, self._hook)

    def servable(self, title: str | None = TITLE, *args: Any, **kwargs: Any) -> Viewable:
        return super().servable(title, *args, **kwargs)

    def show(self, title: str | None = TITLE, port: int = 0, **options: Any) -> Any:  # type: ignore[override]
        """Serve the app on this machine, and open it in a browser. Options go to `panel.serve`."""
        options.setdefault("show", options.pop("open", True))
        return make_server(self._source, self._hook, title=title, port=port, **options)


def make_server(own: Source | None, hook: Hook | None, **options: Any) -> Any:
    # Given a function, Panel builds a page for each tab; given a page, all tabs share it.
    return pn.serve(
        lambda: open_tab(own, hook), **{"address": "localhost", "title": TITLE, **options}
    )


def open_tab(own: Source | None = None, hook: Hook | None = None, warning: str = "") -> Viewable:
    state = State(own)
    playback = Playback(state, hook)
    opening = FileOpener(state, playback)
    query = {name: values[-1] for name, values in pn.state.session_args.items()}
    try:
        if (key := query.get("network", b"").decode(errors="replace")).startswith(KEY_PREFIX):
            opening.recall(key)
        address, complaint = parse_address(query, state.sources, len(LESSONS)), ""
    except ValueError as error:
        address, complaint = Address(), f"{error} This is the default view instead."
    # In a notebook, the address and the keyboard belong to the notebook.
    owns_page = bool(pn.state.curdoc and pn.state.curdoc.session_context)
    if owns_page:
        pn.state.onload(send_without_delay)
        pn.state.on_session_destroyed(lambda _: state.close())
        pn.state.on_session_destroyed(lambda _: trim_memory_soon())
    stage = Box(watch := watch_page(state, playback), layout="page")
    overlays = OpenerView(state, opening), NoticeView(state, playback)
    layout = "app" if owns_page else "app embedded"
    app = Box(ToolbarView(state, playback, opening, owns_page), stage, *overlays, layout=layout)
    pages: dict[str, Callable[[], Box]] = {
        "watch": lambda: watch,
        "inspect": cache(lambda: inspect_page(Inspector(state, playback))),
        "compare": cache(lambda: compare_page(Comparer(state))),
        "learn": cache(lambda: LearnPage(state).box),
    }
    state.param.watch(lambda _: stage.param.update(parts=[pages[state.page]()]), "page")
    state.param.watch(
        lambda _: app.param.update(layout=layout + " presenting" * state.presenting), "presenting"
    )

    def start() -> None:
        is_lesson = address.page == "learn"
        playback.open(Address() if is_lesson else address, f"{warning} {complaint}".strip())
        state.param.update(lesson=address if is_lesson else state.lesson, focus=address.focus)
        state.param.update(pair=address.pair, presenting=address.presenting)
        state.page = address.page

    # Panel loses changes that are made while the browser is still building the page.
    if owns_page:
        pn.state.onload(start)
    else:
        state.is_shown = False
        start()
        state.is_shown = True
    return app
