"""A visitor's websocket."""

import logging
import warnings
from contextlib import suppress

import panel as pn

# The browser describes a view in full when it first sends from one that was added after loading.
warnings.filterwarnings("ignore", "reference already known")


def _is_news(record: logging.LogRecord) -> bool:
    """Panel does not wait for its writes, so a tab that closes during one is logged as a fault."""
    return not (record.exc_info and type(record.exc_info[1]).__name__ == "WebSocketClosedError")


logging.getLogger("asyncio").addFilter(_is_news)


def has_left() -> bool:
    """Whether the tab is closed. Bokeh keeps its session for up to half a minute longer."""
    context = pn.state.curdoc and pn.state.curdoc.session_context
    session = getattr(context, "session", None)
    return getattr(session, "connection_count", None) == 0


def send_without_delay() -> None:
    """Turn Nagle's algorithm off, which holds each of Bokeh's three-part messages for 40 ms.

    Bokeh has no public way to its sockets. Should this way close, steps are only slower.
    """
    with suppress(AttributeError, AssertionError):
        session = pn.state.curdoc.session_context.session  # type: ignore[union-attr]
        for connection in session._subscribed_connections:
            connection._socket.set_nodelay(True)
