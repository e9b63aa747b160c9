"""Time the Watch page in Chromium, and compare each figure with its budget."""

import os
import signal
import tempfile
import time
from collections.abc import Callable

import numpy as np
from playwright.sync_api import Browser, Locator, Page

import lpaf
from benchmarks.rig import Server, chromium, panel_serve
from benchmarks.slow_link import slow_server
from benchmarks.tabs import drawn_canvas, new_tab, steps_drawn, time_key
from benchmarks.timing import report
from explorer.animation.scene import Scene
from explorer.pages.watch.page import WATCH
from explorer.ui.frames import Frames, packed
from lpaf.runs.run import Run


def first_start(browser: Browser) -> None:
    with (
        tempfile.TemporaryDirectory() as empty,
        panel_serve(environment={"NUMBA_CACHE_DIR": empty}) as server,
        new_tab(browser) as page,
    ):
        start = time.perf_counter()
        page.goto(server.url)
        page.get_by_text("Compiling").wait_for()
        drawn_canvas(page)
        report("first start ever, announced: until usable", time.perf_counter() - start, "s", 15)


def play_at_full_speed(page: Page) -> Locator:
    page.keyboard.press("Home")
    page.get_by_label("Speed").select_option("20")
    time_key(button := page.locator("[data-action=toggle]"), " ")
    return button


def playback(browser: Browser, url: str, network: str, link: str = "") -> None:
    name = network + link
    with new_tab(browser) as page:
        start = time.perf_counter()
        page.goto(f"{url}?network={network}&visits=all")
        canvas = drawn_canvas(page)
        if not link:
            report(f"{name}: until usable", time.perf_counter() - start, "s", 3)

        steps = [time_key(canvas, "ArrowRight") for _ in range(200)]
        report(f"{name}: a step, 95th percentile", float(np.percentile(steps, 95)), "ms", 30)

        button = play_at_full_speed(page)
        report(f"{name}: full speed, steps drawn", steps_drawn(canvas, 5), "a second", 20)

        pauses = []
        for _ in range(10):
            pauses.append(time_key(button, " "))
            time_key(button, " ")
            steps_drawn(canvas, 0.23)
        report(f"{name}: pause at full speed, slowest of 10", max(pauses), "ms", 200)


def suspended(browser: Browser, server: Server, network: str) -> None:
    with new_tab(browser) as page:
        page.goto(f"{server.url}?network={network}&visits=all&seed=1")
        canvas = drawn_canvas(page)
        time.sleep(3)
        os.kill(server.pid, signal.SIGSTOP)
        try:
            steps = [time_key(canvas, "ArrowRight") for _ in range(100)]
            name = f"{network}, server suspended"
            report(f"{name}: a step, 95th percentile", float(np.percentile(steps, 95)), "ms", 30)
            play_at_full_speed(page)
            report(f"{name}: steps drawn", steps_drawn(canvas, 5), "a second", 20)
        finally:
            os.kill(server.pid, signal.SIGCONT)


def frames(network: str) -> None:
    """Set the cost of a frame in a batch against that of a frame on its own."""
    run = Frames((Scene(Run.prepare(lpaf.load(network), 1)),), True, WATCH.views)
    makers: dict[str, Callable[[], list[str]]] = {
        "whole": lambda: [run.one(step) for step in range(run.last_step + 1)],
        "in a batch": lambda: [packed(run.changes(batch)) for batch in range(run.n_batches)],
    }
    for how, make in makers.items():
        start = time.process_time()
        size = sum(map(len, make())) / (run.last_step + 1)
        each = 1000 * (time.process_time() - start) / (run.last_step + 1)
        print(f"{network}: a frame {how} takes {each:.2f} ms and {size:,.0f} bytes")


def main() -> None:
    frames("football")
    with chromium() as browser:
        first_start(browser)
        for link, serving in (("", panel_serve()), (", 200 ms away", slow_server(0.2))):
            with serving as server:
                with new_tab(browser) as page:
                    page.goto(server.url)
                    drawn_canvas(page)
                time.sleep(15)  # for what the server prepares in the background
                for network in ("karate", "football"):
                    playback(browser, server.url, network, link)
                    if not link:
                        suspended(browser, server, network)


if __name__ == "__main__":
    main()
