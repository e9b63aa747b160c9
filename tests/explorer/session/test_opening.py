import base64

import pytest

from explorer.session import opening
from explorer.session.opening import FileOpener
from explorer.session.uploads import UploadStore
from lpaf.io.parsing.options import Limits


@pytest.fixture
def send(start, monkeypatch):
    monkeypatch.setattr(opening, "upload_store", UploadStore())
    monkeypatch.setattr(opening, "LIMITS", Limits(megabytes=1))

    def sent(*pieces, size):
        state, playback = start()
        opener = FileOpener(state, playback)
        opener.begin({"purpose": "network", "name": "a.csv", "size": size})
        for piece in pieces:
            opener.receive(base64.b64encode(piece).decode())
        opener.end()
        return state

    return sent


def test_a_file_is_put_together_from_its_pieces(send):
    state = send(b"Ada,B", b"o\nBo,Cy", size=12)
    assert (state.source.title, state.frame.scene.network.nodes) == ("a.csv", ("Ada", "Bo", "Cy"))


@pytest.mark.parametrize(("announced", "pieces"), [(1_000_001, 1), (10, 2)])
def test_a_file_past_the_limit_is_refused_as_announced_or_as_it_arrives(send, announced, pieces):
    state = send(*[b"a,b\n" * 130_000] * pieces, size=announced)
    assert "larger than the limit of 1 MB" in state.opened.error
    assert state.source.key == "karate"


@pytest.mark.parametrize(
    ("choices", "expected"),
    [
        (["2 source"], "'to' to 'from', weighted by 'weight'"),
        (["4 weight"], "'from' to 'to', weighted by 'age'"),
        (["3 unused"], "'from' to 'to'; did not"),
        (["3 target"], "'from' to 'weight'; did not"),
        (["1 weight"], "'weight' to 'to', weighted by 'from'"),
        (["4 source", "1 target"], "'age' to 'from', weighted by 'weight'"),
    ],
)
def test_a_column_takes_a_role_and_an_end_swaps_its_own(start, choices, expected):
    state, playback = start()
    opener = FileOpener(state, playback)
    opener.begin({"purpose": "network", "name": "a.csv", "size": 0})
    opener.receive(base64.b64encode(b"from,to,weight,age\n1,2,3,4\n2,3,4,5").decode())
    opener.end()
    assert state.opening  # the column "age" is in doubt
    for choice in choices:
        opener.correct("role", choice)
    assert expected in state.opened.network.notes[1]
    assert not state.opened.reading.doubts
