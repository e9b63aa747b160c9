import json

import pytest

from benchmarks.batches import decoded_frames
from explorer.pages.watch.page import watch_page
from explorer.session.opening import FileOpener
from tests.explorer.players import cued, move_to, tell
from tests.explorer.session.aids import send


@pytest.fixture
def watch(start):
    def watching(**address):
        state, playback = start(**address)
        return state, playback, watch_page(state, playback)

    return watching


def test_a_report_moves_the_servers_step_and_gets_no_answer(watch):
    state, _, player = watch()
    before = player.param.values()
    move_to(player, 22, playing=True)
    assert (state.address().step, state.playing, player.param.values()) == (22, True, before)


def test_why_is_about_the_reported_step_and_closes_at_the_next(watch):
    state, _, player = watch()
    move_to(player, 22)
    tell(player, "why", "21")
    overlay = json.loads(player.overlay)
    assert (overlay["step"], "−0.0689 bits" in overlay["html"]["why"]) == (22, True)
    move_to(player, 23)
    assert (state.why, json.loads(player.overlay)["isOpen"]) == (None, False)


def test_a_clicked_node_is_marked_for_this_visitor_only(watch):
    (_, _, player), (_, _, other) = watch(step=5), watch(step=5)
    tell(player, "node", 33)
    (frame,) = decoded_frames(json.loads(player.overlay)["frame"])
    assert frame["sides"][0]["moment"]["visited"] == 33
    assert (player.cue, json.loads(other.overlay)["frame"]) == (other.cue, None)


def test_a_report_from_before_a_cue_is_ignored(watch):
    state, playback, player = watch()
    report = {"step": 30, "playing": False, "speed": 1, "byHand": True}
    late = {"action": "at", "value": report, "cue": json.loads(player.cue)["number"]}
    playback.rerun(network="dolphins")
    player._handle_msg(late)
    assert (state.frame.step, "Dolphins" in cued(player)["deltas"]) == (0, True)


def test_returning_from_another_page_finds_the_step_again(watch):
    state, _, player = watch()
    move_to(player, 22)
    state.page = "inspect"
    state.page = "watch"
    assert "Step 22 of 40" in cued(player)["caption"]


def test_a_guess_is_marked_and_scored_and_the_same_run_again_asks_again(watch):
    _, playback, player = watch(step=22, guessing=True)
    assert "Which label" in cued(player)["caption?"]
    first = json.loads(player.cue)["run"]["id"]
    tell(player, "guess", "21")
    overlay = json.loads(player.overlay)
    assert (overlay["score"], overlay["answered"]) == ("Guessed 1/1", [22])
    assert "Right" in decoded_frames(overlay["frame"])[0]["sides"][0]["html"]["caption"]
    playback.rerun()
    assert json.loads(player.overlay)["answered"] == []
    assert json.loads(player.cue)["run"]["id"] > first


def test_visitors_share_a_bundled_run_but_never_an_uploads(start):
    (first, playback), (second, others) = start(seed=3), start(seed=3)
    assert first.frame.scene is second.frame.scene is not start(seed=4)[0].frame.scene
    send(FileOpener(first, playback), "network", b"a,b\nb,c")
    FileOpener(second, others).recall(first.source.key)
    others.open(first.address())
    assert second.frame.scene.network.nodes == ("a", "b", "c")
    assert second.frame.scene is not first.frame.scene
