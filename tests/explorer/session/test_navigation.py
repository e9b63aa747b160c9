import pytest

from explorer.session.navigation import Navigation
from explorer.session.opening import FileOpener
from lpaf import InputError
from tests.explorer.session.test_drawing import VERSION_1


@pytest.fixture
def tab(start):
    state, playback = start()
    return state, Navigation(state, playback, FileOpener(state, playback), 8)


def test_each_address_comes_back_as_it_was_written(tab):
    state, navigation = tab
    for query in (
        "network=dolphins&seed=3&step=12&method=lpa&visits=all",
        "page=learn&lesson=0",
        f"page=learn&lesson=2&network={VERSION_1}",
        "page=inspect&network=football&seed=1&step=0&markov_time=2&tab=node&node=4",
        f"page=draw&network={VERSION_1}&seed=40&step=0&present=on",
        "page=compare&network=gn&mu=0.3&seed=40&step=0&right=lpa",
        "network=karate&seed=40&step=1&force=239.0.32&guess=on",
    ):
        navigation.return_to(query)
        assert state.address().query() == query


def test_returning_to_another_page_of_the_same_run_keeps_the_run(tab):
    state, navigation = tab
    navigation.return_to("page=inspect&network=karate&seed=40&step=1&force=239.0.32")
    scene = state.frame.scene
    navigation.return_to("network=karate&seed=40&step=2&force=239.0.32")
    assert (state.page, state.frame.step, state.frame.scene) == ("watch", 2, scene)


def test_an_address_whose_file_is_gone_changes_nothing(tab):
    state, navigation = tab
    before = state.address()
    with pytest.raises(InputError, match="no longer on the server"):
        navigation.return_to("page=inspect&network=file-gone")
    assert state.address() == before
