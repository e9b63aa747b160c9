"""A server's own work, seen by visitors who need no browser."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import lpaf
from benchmarks.rig import panel_serve
from benchmarks.visitor import Visitor
from explorer.session import jobs
from explorer.session.jobs import Progress, Worker
from explorer.session.state import State


def run(coroutine):
    """On a thread of its own, since Playwright may hold this one's event loop."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, asyncio.wait_for(coroutine, 200)).result()


def test_thirty_visitors_at_once_each_see_their_own_run():
    async def visit(url, seed):
        visitor = await Visitor.arrive(f"{url}?network=dolphins&seed={seed}")
        await visitor.player.seek(1 + seed % 4)
        return visitor

    async def everyone(url):
        visitors = await asyncio.gather(*(visit(url, seed) for seed in range(30)))
        return [visitor.player.html("caption") for visitor in visitors]

    with panel_serve() as server:
        captions = run(everyone(server.url))
        assert "Traceback" not in server.log.read_text()
    for seed, caption in enumerate(captions):
        moves = [e for e in lpaf.steps(lpaf.load("dolphins"), seed=seed) if e.kind == "move"]
        assert f"Step {1 + seed % 4} of" in caption
        assert f'Node <b class="name" title="{moves[seed % 4].node}"' in caption


def test_a_closed_tab_ends_its_job(monkeypatch):
    progress, ended, shown = Progress(), threading.Event(), []

    def endless():
        try:
            while not ended.wait(0.01):
                progress(0.5)
        finally:
            ended.set()

    async def close_the_tab():
        monkeypatch.setattr(jobs, "has_left", lambda: True)
        Worker(State(), long=True).start("…", endless, shown.append, progress)
        try:
            return await asyncio.to_thread(ended.wait, 30)
        finally:
            ended.set()

    assert (run(close_the_tab()), shown) == (True, [])


@pytest.mark.parametrize(
    ("error", "message"),
    [(lpaf.InputError("No good."), "No good."), (KeyError("/secret"), "failed (KeyError)")],
)
def test_a_failed_job_says_so_and_the_next_one_works(error, message):
    def fail():
        raise error

    state, shown = State(), []
    state.busy = "Waiting…"
    (worker := Worker(state)).start("…", fail, shown.append)
    assert (message in state.notice, "secret" in state.notice, state.busy) == (True, False, "")
    worker.start("…", lambda: 7, shown.append)
    assert shown == [7]
