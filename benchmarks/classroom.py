"""Load test of one server: step latency with 30 visitors, and memory after 200 tabs (Linux)."""

import asyncio
import random
import time

import numpy as np

from benchmarks.rig import Server, megabytes, panel_serve
from benchmarks.visitor import Visitor

PAGES = ("watch", "learn", "inspect", "compare")


async def play(visitor: Visitor, speed: float, seconds: float) -> list[float]:
    """Play the run, and return each step's latency in seconds.

    Like the page's clock, it asks for the next step only once the last one has arrived.
    """
    await asyncio.sleep(random.random() / speed)
    await visitor.act("transport", "toggle")
    waits, end = [], time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        await visitor.act("transport", "tick", 1)
        waits.append(time.perf_counter() - start)
        await asyncio.sleep(1 / speed - waits[-1])
    await visitor.act("transport", "jump", "restart")
    return waits


async def latency(url: str) -> None:
    start = time.perf_counter()
    arrivals = (Visitor.arrive(f"{url}?network=football&visits=all&seed={k}") for k in range(30))
    visitors = await asyncio.gather(*arrivals)
    print(
        f"30 visitors who come at once all see their run after {time.perf_counter() - start:.1f} s"
    )
    for playing, speed in ((visitors[:1], 1), (visitors, 1), (visitors, 5), (visitors, 20)):
        waits = np.concatenate(await asyncio.gather(*(play(v, speed, 10) for v in playing)))
        middle, high = 1000 * np.percentile(waits, [50, 95])
        print(
            f"{len(playing)} playing at {speed} steps a second: a step takes {middle:.0f} ms, "
            f"95th percentile {high:.0f} ms; each gets {len(waits) / 10 / len(playing):.1f}"
        )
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


def main() -> None:
    for measure in (lambda server: latency(server.url), memory):
        with panel_serve() as server:
            asyncio.run(Visitor.arrive(server.url))
            asyncio.run(measure(server))
            print("errors in the server's log:", server.log.read_text().count("Traceback"))


if __name__ == "__main__":
    main()
