"""Hooks on a running event loop."""

import asyncio
import json
import threading

import lpaf
from explorer.pages.watch.page import watch_page
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.state import State
from tests.explorer.session.test_jobs import run
from tests.explorer.session.test_playback import EVENTS


async def until(condition):
    while not condition():
        await asyncio.sleep(0.002)


async def opened(hook, **address):
    state = State()
    (playback := Playback(state, hook)).open(Address(**address))
    await until(lambda: state.frame and playback.reach() >= 0)
    return state, playback


def test_a_slow_hook_holds_up_its_player_but_not_the_loop_and_keeps_its_breakpoint():
    has_begun, may_end, heard = threading.Event(), threading.Event(), []

    def hook(event):
        heard.append(event)
        if event.kind == "merge" and not has_begun.is_set():
            has_begun.set()
            assert may_end.wait(30)
            raise lpaf.Stop

    async def visit():
        state, playback = await opened(hook)
        playback.pass_to(40)
        await until(has_begun.is_set)
        playback.follow(40, by_hand=True)
        waiting_at = state.frame.step
        playback.pass_to(36)  # the visitor changes their mind meanwhile
        may_end.set()
        await until(lambda: state.notice)
        stopped_at = state.frame.step, playback.reach(), len(heard)
        playback.pass_to(40)
        await until(lambda: playback.reach() == 40)
        return waiting_at, stopped_at

    first_merge = [event.kind for event in EVENTS].index("merge")
    assert run(visit()) == (33, (34, 34, first_merge + 1))
    assert heard == EVENTS


def test_calls_for_several_visitors_never_overlap_and_each_hears_a_whole_run():
    inside, overlaps, threads = threading.Lock(), [], set()

    def hook_for(heard):
        def hook(event):
            overlaps.append(inside.locked())
            with inside:
                threads.add(threading.get_ident())
                threading.Event().wait(0.0005)
                heard.append(event)

        return hook

    async def visit(heard):
        state, _ = await opened(hook_for(heard), step=40)
        await until(lambda: state.frame.step == 40)
        return heard, threading.get_ident()

    async def everyone():
        return await asyncio.gather(*(visit([]) for _ in range(3)))

    for heard, loop_thread in run(everyone()):
        assert (heard, loop_thread in threads) == (EVENTS, False)
    assert not any(overlaps)


def test_a_pause_or_a_closed_tab_ends_the_calls():
    may_go, heard = threading.Semaphore(1), []

    def hook(event):
        heard.append(event)
        assert may_go.acquire(timeout=30)

    async def visit(interrupt):
        heard.clear()
        state, playback = await opened(hook)
        playback.pass_to(40)
        await until(lambda: len(heard) == 2)
        interrupt(state, playback)
        may_go.release(2)
        await opened(lambda _: None)  # it has its turn after this visitor's
        return len(heard)

    assert run(visit(lambda _, playback: playback.pass_to(0))) == 2
    assert run(visit(lambda state, _: state.close())) == 2


def test_a_link_to_a_late_step_tells_the_player_where_the_hook_is_going():
    may_go = threading.Event()

    async def visit():
        state = State()
        playback = Playback(state, lambda _: may_go.wait(30))
        player = watch_page(state, playback)
        playback.open(Address(step=30))
        await until(lambda: player.cue)
        waiting = json.loads(player.cue)
        may_go.set()
        await until(lambda: state.frame.step == 30)
        return [(cue["step"], cue["wanted"]) for cue in (waiting, json.loads(player.cue))]

    assert run(visit()) == [(0, 30), (30, 30)]
