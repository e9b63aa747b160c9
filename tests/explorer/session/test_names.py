from urllib.parse import parse_qsl

import pytest

import lpaf
from explorer.session.address import parse_address
from explorer.session.opening import FileOpener
from tests.explorer.session.aids import halves, send


def linked(start, state):
    query = {key: value.encode() for key, value in parse_qsl(state.address().query())}
    return start(**parse_address(query, state.sources)._asdict())[0]


def test_a_name_follows_its_members_and_comes_back_with_them(start):
    state, playback = start()
    state.rename(2, "  Five\nfriends ")
    five = state.result.communities[2]
    playback.rerun(method="louvain")
    assert state.result.names == {state.result.communities.index(five): "Five friends"}
    playback.rerun(method="lpaf", markov_time=8.0)
    assert state.result.names == {}
    playback.rerun(markov_time=1.0)
    assert state.result.names == {2: "Five friends"}
    playback.rerun(network="football")
    assert state.result.names == {}


def test_a_link_holds_the_names_unless_they_are_too_long(start):
    state, _ = start(network="netsci")
    state.rename(0, "a&b=c 日本")
    state.rename(3, "gone")
    state.rename(3, "")
    assert linked(start, state).result.names == {0: "a&b=c 日本"}
    for number in range(10):
        state.rename(number, f"{number}" + "日" * 99)
    assert "name" not in state.address().query()


def test_a_link_whose_names_do_not_fit_still_shows_its_run(start):
    state, _ = start(names=((99, "x"),), step=5)
    assert (state.frame.step, state.result.names) == (5, {})
    assert "no community 99" in state.notice


@pytest.mark.parametrize(
    ("number", "name", "message"),
    [(3, "x", "no community 3"), (1, "A", "0 and 1 cannot both"), (1, "x" * 101, "more than 100")],
)
def test_a_bad_name_is_refused_and_the_others_stay(start, number, name, message):
    state, _ = start()
    state.rename(0, "A")
    with pytest.raises(lpaf.InputError, match=message):
        state.rename(number, name)
    assert state.result.names == {0: "A"}


def test_dragged_places_outlast_a_seed_unless_they_depend_on_the_partition(start):
    state, playback = start()
    points = state.frame.scene.placement.points
    state.dragged = {"layout": points, "communities": points}
    playback.rerun(method="louvain")
    assert list(state.dragged) == ["layout"]
    playback.rerun(network="dolphins")
    assert state.dragged == {}


def test_a_partitions_own_names_give_way_only_to_those_given_on_it(start):
    state, playback = start()
    state.rename(2, "Five")
    send(FileOpener(state, playback), "partition", halves(state.result))
    assert state.result.names == {0: "A", 1: "B"}
    playback.open(state.address())  # as a reload does
    assert [each.name for each in state.names] == ["Five"]
    state.rename(1, "Mine")
    state.rename(0, "B")
    playback.rerun(method="lpaf")
    state.rename(2, "Few")
    playback.rerun(method="attribute:a.csv")
    assert state.result.names == {0: "B", 1: "Mine"}
