"""The whole app, put together for one visitor at a time."""

from collections.abc import Callable
from functools import cache
from typing import Any

import panel as pn
from panel.viewable import Viewable, Viewer
from tornado.process import task_id

from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.page import compare_page
from explorer.pages.draw.editor import Editor
from explorer.pages.draw.page import draw_page
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.page import inspect_page
from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.page import LearnPage
from explorer.pages.watch.page import watch_page
from explorer.server.connection import send_without_delay
from explorer.server.memory import trim_memory_soon
from explorer.server.processes import ONE_PROCESS
from explorer.server.raster_process import warm_up_rasters
from explorer.session.address import Address
from explorer.session.navigation import Navigation
from explorer.session.opening import FileOpener
from explorer.session.playback import Playback
from explorer.session.sources import Source, own_source
from explorer.session.state import State
from explorer.session.uploads import Opened
from explorer.shell.citation import CitationView
from explorer.shell.notice import NoticeView
from explorer.shell.opener import OpenerView
from explorer.shell.toolbar import ToolbarView
from explorer.ui.chart import preload_plotting
from explorer.ui.components import Box
from explorer.ui.table import leave_library_out_of_page
from lpaf import InputError
from lpaf.core.convert import NetworkLike
from lpaf.events import Hook

TITLE = "LPAf explorer"


class Explorer(Viewer):
    """The app, opened on a network of your own.

    Call `show` from a script, or `servable` in a file for ``panel serve``. In a notebook, call
    ``panel.extension(inline=True)`` and make the explorer a cell's result.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path, optional
        The network to open; by default the karate club. The node attributes "x" and "y" are used
        as positions if every node has them.
    hook : callable, optional
        A function to call with each event (see `lpaf.events`) when playback first passes it. It
        may raise `lpaf.Stop` to pause there. Any other exception pauses too, and is shown.

    Raises
    ------
    InputError
        If the network cannot be used, as when a weight is negative.
    TypeError
        If `network` is of none of the types above, or `hook` is not callable.

    Examples
    --------
    >>> import networkx as nx
    >>> from explorer import Explorer
    >>> app = Explorer(nx.florentine_families_graph(), hook=print)
    >>> app.show()  # doctest: +SKIP
    """

    def __init__(self, network: NetworkLike | None = None, *, hook: Hook | None = None) -> None:
        super().__init__()
        if hook is not None and not callable(hook):
            raise TypeError(f"A hook must be callable, but this is a {type(hook).__name__}.")
        self._source = None if network is None else own_source(network)
        self._hook = hook

    def __panel__(self) -> Viewable:
        # A user's own file runs only after `panel serve` has forked, which is too late to refuse.
        return open_tab(self._source, self._hook, "" if task_id() is None else ONE_PROCESS)

    def servable(self, title: str | None = TITLE, *args: Any, **kwargs: Any) -> Viewable:
        """Mark the app as the page to show when ``panel serve`` runs this file.

        Parameters
        ----------
        title : str or None, default "LPAf explorer"
            The title of the browser tab.
        *args, **kwargs
            Passed on to Panel's ``servable``.

        Returns
        -------
        panel.viewable.Viewable
            The app's page.

        Examples
        --------
        >>> from explorer import Explorer
        >>> app = Explorer()
        >>> app.servable("Karate club")  # doctest: +SKIP
        """
        return super().servable(title, *args, **kwargs)

    def show(self, title: str | None = TITLE, port: int = 0, **options: Any) -> Any:  # type: ignore[override]
        """Serve the app on this machine, and open it in a browser.

        Each browser tab gets a run of its own. The call blocks until the server is stopped.

        Parameters
        ----------
        title : str or None, default "LPAf explorer"
            The title of the browser tab.
        port : int, default 0
            The port to listen on. With 0, a free one is chosen.
        **options
            Passed on to ``panel.serve``. ``address`` is "localhost" unless given, ``open=False``
            opens no browser, and ``threaded=True`` returns at once.

        Returns
        -------
        bokeh.server.server.Server or thread
            What ``panel.serve`` returns: the server, or its thread if ``threaded=True``.

        Raises
        ------
        InputError
            If ``num_procs`` is not 1. The app keeps its visitors' files in one process.

        Examples
        --------
        >>> from explorer import Explorer
        >>> app = Explorer()
        >>> app.show(port=5006, open=False)  # doctest: +SKIP
        """
        options.setdefault("show", options.pop("open", True))
        return make_server(self._source, self._hook, title=title, port=port, **options)


def make_server(
    own: Source | None, hook: Hook | None, opened: Opened | None = None, **options: Any
) -> Any:
    """Serve the app with `panel.serve`, offering the caller's own network if there is one."""
    if options.get("num_procs", 1) != 1:
        raise InputError(ONE_PROCESS)
    warm_up_rasters()
    # Given a function, Panel builds a page for each tab; given a page, all tabs share it.
    return pn.serve(
        lambda: open_tab(own, hook, opened=opened),
        **{"address": "localhost", "title": TITLE, **options},
    )


def open_tab(
    own: Source | None = None,
    hook: Hook | None = None,
    warning: str = "",
    opened: Opened | None = None,
) -> Viewable:
    """Build the app for one browser tab, in the state that the tab's address asks for.

    `opened` tells how the network `own` was read, if it comes from a file.
    """
    state = State(own)
    playback = Playback(state, hook)
    opening = FileOpener(state, playback)
    navigation = Navigation(state, playback, opening, len(LESSONS))
    query = {name: values[-1] for name, values in pn.state.session_args.items()}
    try:
        address, complaint = navigation.parse(query), ""
    except ValueError as error:
        address, complaint = Address(), f"{error} This is the default view instead."
    # In a notebook, the address and the keyboard belong to the notebook.
    owns_page = bool(pn.state.curdoc and pn.state.curdoc.session_context)
    if owns_page:
        leave_library_out_of_page()
        pn.state.onload(send_without_delay)
        state.param.watch(lambda _: preload_plotting(), "frame")
        pn.state.on_session_destroyed(lambda _: state.close())
        pn.state.on_session_destroyed(lambda _: trim_memory_soon())
    stage = Box(watch := watch_page(state, playback), layout="page")
    overlays = OpenerView(state, opening), CitationView(state), NoticeView(state, playback)
    layout = "app" if owns_page else "app embedded"
    toolbar = ToolbarView(state, playback, opening, owns_page, navigation.return_to)
    app = Box(toolbar, stage, *overlays, layout=layout)
    pages: dict[str, Callable[[], Viewable]] = {
        "watch": lambda: watch,
        "inspect": cache(lambda: inspect_page(Inspector(state, playback))),
        "compare": cache(lambda: compare_page(Comparer(state))),
        "learn": cache(lambda: LearnPage(state, playback).box),
        "draw": cache(lambda: draw_page(Editor(state, playback))),
    }
    state.param.watch(lambda _: stage.param.update(parts=[pages[state.page]()]), "page")
    state.param.watch(
        lambda _: app.param.update(layout=layout + " presenting" * state.presenting), "presenting"
    )

    def start() -> None:
        navigation.arrive(address, f"{warning} {complaint}".strip())
        if own and opened:
            opening.adopt(own, opened, is_shown="network" not in query)

    # Panel loses changes that are made while the browser is still building the page.
    if owns_page:
        pn.state.onload(start)
    else:
        state.is_shown = False
        start()
        state.is_shown = True
    return app
