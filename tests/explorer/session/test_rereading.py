import pytest

from explorer.animation.scene import Force
from explorer.session import opening
from explorer.session.opening import FileOpener
from explorer.session.uploads import UploadStore
from tests.explorer.session.aids import send

EDGES = b"a,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n"


@pytest.fixture(autouse=True)
def empty_store(monkeypatch):
    monkeypatch.setattr(opening, "upload_store", UploadStore())


def settings(state):
    return state.run_address()._replace(network=None, step=0)


@pytest.mark.parametrize(
    "chosen",
    [
        {"method": "lpaf-refined", "markov_time": 2.0, "seed": 7},
        {"method": "lpa", "every_visit": True, "guessing": True, "forces": (Force(3, 0, 33),)},
    ],
)
def test_attaching_groups_keeps_the_run(start, chosen):
    state, playback = start(**chosen)
    before, labels = settings(state), state.frame.scene.result.labels
    groups = "node,side\n" + "".join(f"{k},{'xy'[k % 2]}\n" for k in range(1, 35))
    send(FileOpener(state, playback), "groups", groups.encode())
    assert set(state.frame.scene.network.attributes["truth"]) == {"x", "y"}
    assert (settings(state), state.frame.is_last) == (before, True)
    assert state.frame.scene.result.labels.tolist() == labels.tolist()


def test_a_correction_keeps_the_settings_but_not_the_forced_labels(start):
    state, playback = start()
    send(opener := FileOpener(state, playback), "network", EDGES)
    playback.rerun(markov_time=2.0, every_visit=True)
    before = settings(state)
    playback.force(0, 5)
    opener.correct("directed", "yes")
    assert (state.frame.scene.network.directed, settings(state)) == (True, before)


def test_a_method_that_cannot_take_the_corrected_network_gives_way_to_lpaf(start, monkeypatch):
    state, playback = start()
    send(opener := FileOpener(state, playback), "network", EDGES)
    playback.rerun(method="lpa")
    monkeypatch.setattr(opening, "why_unavailable", lambda *_: "It is too large.")
    opener.correct("directed", "yes")
    assert (state.frame.scene.run.method, state.notice) == (
        "lpaf",
        "It is too large. This is LPAf.",
    )


def test_another_file_does_not_inherit_the_markov_time(start):
    state, playback = start(markov_time=2.0)
    send(FileOpener(state, playback), "network", EDGES)
    assert (state.source.title, state.frame.scene.markov_time) == ("a.csv", 1)
