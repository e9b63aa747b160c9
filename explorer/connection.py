"""A visitor's websocket."""

import warnings
from contextlib import suppress

import panel as pn

# The browser describes a view in full when it first sends from one that was added after loading.
warnings.filterwarnings("ignore", "reference already known")


def send_without_delay() -> None:
    """Turn Nagle's algorithm off, which holds each of Bokeh's three-part messages for 40 ms.

    Bokeh has no public way to its sockets. Should this way close, steps are only slower.
    """
    with suppress(AttributeError, AssertionError):
        session = pn.state.curdoc.session_context.session  # type: ignore[union-attr]
        for connection in session._subscribed_connections:
            connection._socket.set_nodelay(True)
