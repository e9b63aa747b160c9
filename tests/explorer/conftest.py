import pytest

from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.state import State


@pytest.fixture
def start():
    """A visitor's state and playback. Outside a server, a run is ready as soon as it is opened."""

    def opened(hook=None, **address):
        state = State()
        playback = Playback(state, hook)
        playback.open(Address(**address))
        return state, playback

    return opened
