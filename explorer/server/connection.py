"""Helpers for a visitor's websocket connection."""

import logging
import warnings
from contextlib import suppress

import panel as pn

# Harmless: a view added after page load is described in full with its first message.
warnings.filterwarnings("ignore", "reference already known")


def _is_worth_logging(record: logging.LogRecord) -> bool:
    """Return False for the error that is logged when a tab closes during a write.

    Panel does not await its writes, so asyncio reports that harmless case as a fault.
    """
    return not (record.exc_info and type(record.exc_info[1]).__name__ == "WebSocketClosedError")


logging.getLogger("asyncio").addFilter(_is_worth_logging)


def has_left() -> bool:
    """Return whether the tab is closed. Bokeh keeps its session for up to 30 seconds longer."""
    context = pn.state.curdoc and pn.state.curdoc.session_context
    session = getattr(context, "session", None)
    return getattr(session, "connection_count", None) == 0


def send_without_delay() -> None:
    """Turn Nagle's algorithm off, which holds each of Bokeh's three-part messages for 40 ms.

    This uses Bokeh's private attributes. If they change, the only effect is slower steps.
    """
    with suppress(AttributeError, AssertionError):
        session = pn.state.curdoc.session_context.session  # type: ignore[union-attr]
        for connection in session._subscribed_connections:
            connection._socket.set_nodelay(True)
