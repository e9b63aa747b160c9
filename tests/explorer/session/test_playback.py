import asyncio

import pytest

import lpaf
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.state import State

EVENTS = list(lpaf.steps(lpaf.load("karate"), seed=Address().seed))


def test_the_hook_gets_each_event_once_as_it_is_first_passed(start):
    heard = []
    state, playback = start(heard.append)
    assert heard == EVENTS[:1]
    playback.seek(30)
    assert heard[-1] == state.frame.event
    for step in (3, 0, 31, 99):
        playback.seek(step)
    assert heard == EVENTS


@pytest.mark.parametrize("kind", ["start", "move", "stay", "merge", "finish"])
def test_stop_pauses_at_its_event_and_playback_goes_on_from_there(start, kind):
    heard = []
    target = next(event for event in EVENTS if event.kind == kind)

    def hook(event):
        heard.append(event)
        if len(heard) == EVENTS.index(target) + 1:
            raise lpaf.Stop

    state, playback = start(hook, step=40)
    assert (state.frame.event, state.playing) == (target, False)
    assert "paused" in state.notice
    playback.seek(999)
    assert heard == EVENTS


def test_a_failing_hook_leaves_the_page_usable(start):
    state, playback = start(lambda event: event.kind == "merge" and 1 / 0)
    playback.seek(40)
    assert (state.frame.step, "ZeroDivisionError" in state.notice) == (34, True)
    playback.seek(35)
    assert (state.frame.step, state.notice) == (35, "")


def test_the_same_run_again_is_a_new_run_for_the_hook(start):
    heard = []
    _, playback = start(heard.append, step=40)
    playback.rerun()
    assert heard == [*EVENTS, EVENTS[0]]


def test_the_player_may_go_only_as_far_as_the_hook_has_heard(start):
    heard = []
    state, playback = start(heard.append, network="power")
    playback.follow(2, by_hand=True)
    assert (state.frame.step, playback.reach(), len(heard)) == (0, 0, 1)
    playback.pass_to(1)
    assert (playback.reach(), len(heard)) == (1, 2 + 4941)


def test_every_visit_keeps_the_moment(start):
    state, playback = start(step=30)
    event = state.frame.event
    playback.show_every_visit(True)
    assert state.frame.event == event
    assert state.frame.last_step == sum(event.kind != "sweep" for event in EVENTS) - 1
    playback.show_every_visit(False)
    assert state.frame.step == 30


def test_a_step_past_the_end_gets_a_message(start):
    state, _ = start(step=41)
    assert (state.frame.step, "ends at step 40" in state.notice) == (0, True)


def test_a_run_that_is_overtaken_is_never_shown():
    async def visit():
        state, shown, done = State(), [], asyncio.Event()
        state.param.watch(lambda change: (shown.append(change.new), done.set()), "frame")
        playback = Playback(state)
        playback.open(Address("power"))
        await asyncio.sleep(0)
        playback.rerun(network="dolphins")
        playback.rerun(seed=2)
        await done.wait()
        await asyncio.get_running_loop().shutdown_default_executor()
        return [(frame.scene.network.n_nodes, frame.scene.trace.run.seed) for frame in shown]

    assert asyncio.run(visit()) == [(62, 2)]


@pytest.mark.parametrize("method", ["louvain", "finetune", "lpaf-refined"])
def test_a_method_without_steps_opens_on_its_result(start, method):
    state, _ = start(method=method)
    result = lpaf.detect(lpaf.load("karate"), seed=state.seed, method=method)
    assert (state.frame.is_last, lpaf.metrics.voi(result, state.frame.labels)) == (True, 0)
