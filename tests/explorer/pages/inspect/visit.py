"""Inspect's views for a test, without a server."""

from markupsafe import Markup

from explorer.pages.inspect.inspector import Inspector
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import own_source
from explorer.session.state import State


def inspector_of(network, **address):
    playback = Playback(state := State(own_source(network)))
    playback.open(Address(**address))
    state.page = "inspect"
    return Inspector(state, playback)


def opened(view, inspector):
    if view.tab:
        inspector.focus(tab=view.tab)
    return view(inspector)


def text_of(view):
    return Markup(view.markup.html).striptags()
