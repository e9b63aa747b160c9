"""Load test of one server: 100 visitors who arrive and play at once, and 400 tabs (Linux).

With `play` or `memory` as its argument, it measures only that.
"""

import asyncio
import random
import sys
import time
from collections.abc import Callable, Coroutine
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from threading import Event

import numpy as np

from benchmarks.rig import Server, chromium, megabytes, panel_serve
from benchmarks.tabs import drawn_canvas, new_tab, steps_drawn
from benchmarks.visitor import Visitor

PAGES = ("watch", "learn", "inspect", "compare")
N_VISITORS, SECONDS = 100, 40
BEFORE_PLAYING = 3
"""The seconds between the last arrival and the first press of Play."""


def link(server: Server, seed: int) -> str:
    """With every visit as a step, a run is longer than the player's window."""
    return f"{server.url}?network=football&visits=all&seed={seed}"


def processes(pid: int) -> list[int]:
    """Return the server's process, and those that it has started."""
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [pid, *(int(child) for each in lists for child in each.read_text().split())]


def in_a_browser(server: Server, speed: int, ready: Event, go: Event, seed: Future[int]) -> float:
    """Be one of the visitors in Chromium, and return the steps that it draws in a second."""
    with chromium() as browser, new_tab(browser) as page:
        page.goto(server.url)
        drawn_canvas(page)
        ready.set()
        page.goto(link(server, seed.result()))
        canvas = drawn_canvas(page)
        page.get_by_label("Speed").select_option(str(speed))
        go.wait()
        page.get_by_role("button", name="Play", exact=True).click()
        return steps_drawn(canvas, min(SECONDS, 400 / speed))  # until just before the run's end


async def play(visitor: Visitor, speed: int) -> float:
    await asyncio.sleep(random.random())
    return await visitor.player.play(speed, SECONDS) / SECONDS


async def lecture(server: Server, n_seeds: int, speed: int) -> None:
    ready, go, seed = Event(), Event(), Future[int]()
    with ThreadPoolExecutor(1) as thread:
        drawn = thread.submit(in_a_browser, server, speed, ready, go, seed)
        await asyncio.to_thread(ready.wait, 120)
        start = time.perf_counter()
        arrivals = (Visitor.arrive(link(server, k % n_seeds)) for k in range(N_VISITORS))
        visitors = await asyncio.gather(*arrivals)
        waited = time.perf_counter() - start
        seed.set_result(N_VISITORS % n_seeds if n_seeds < N_VISITORS else N_VISITORS)
        await asyncio.sleep(BEFORE_PLAYING)
        go.set()
        rates = await asyncio.gather(*(play(visitor, speed) for visitor in visitors))
        in_chromium = await asyncio.wrap_future(drawn)
    own, *others = (megabytes("VmHWM", pid) for pid in processes(server.pid))
    sent = np.mean([visitor.n_bytes for visitor in visitors]) / 1e3
    print(f"{N_VISITORS} visitors on {n_seeds} seeds, asking for {speed} steps a second")
    print(f"  all see their run after {waited:.1f} s")
    print(f"  steps a second: slowest {min(rates):.1f}, median {np.median(rates):.1f}")
    print(f"  Chromium, as one more: {in_chromium:.1f}")
    print(f"  peak memory {own:.0f} MB, and {sum(others):.0f} MB in child processes")
    print(f"  {sent:.0f} kB to each over the websocket")
    for visitor in visitors:
        visitor.leave()


async def memory_after_tabs(server: Server, n_tabs: int) -> float:
    """Take tabs to Inspect and one other page, close them, and return the server's memory in MB.

    It first waits for Bokeh to drop the sessions, which takes up to 32 s.
    """
    for k in range(n_tabs):
        visitor = await Visitor.arrive(f"{server.url}?network=football&seed={k}")
        await visitor.act("toolbar", "page", "inspect")
        await visitor.act("tabulator", "ready")
        for kind in ("DataTabulator", "Figure"):
            await visitor.wait_for_model(kind)
        await visitor.act("toolbar", "page", PAGES[k % len(PAGES)])
        await asyncio.sleep(0.2)
        visitor.leave()
    await asyncio.sleep(50)
    return megabytes("VmRSS", server.pid)


async def memory(server: Server) -> None:
    before = await memory_after_tabs(server, 8)
    print(f"warm, with each page used: {before:.0f} MB")
    for total in (200, 400):
        after = await memory_after_tabs(server, 200)
        print(f"after {total} tabs: {after:.0f} MB, {after / before:.2f} times that")


async def warm(server: Server) -> None:
    """Visit once, and give the server the time for what it prepares in the background."""
    (await Visitor.arrive(server.url)).leave()
    await asyncio.sleep(15)


def main() -> None:
    cases = [(10, 20), (N_VISITORS, 5), (N_VISITORS, 20)]
    measures: dict[str, list[Callable[[Server], Coroutine[None, None, None]]]] = {
        "play": [partial(lecture, n_seeds=n_seeds, speed=speed) for n_seeds, speed in cases],
        "memory": [memory],
    }
    for name in sys.argv[1:] or measures:
        for measure in measures[name]:
            with panel_serve() as server:
                asyncio.run(warm(server))
                asyncio.run(measure(server))
                print("  errors in the server's log:", server.log.read_text().count("Traceback"))


if __name__ == "__main__":
    main()
