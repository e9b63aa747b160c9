"""Time the app on a network of condmat's size, and compare each time with its budget."""

import time

from playwright.sync_api import Browser

import lpaf
from benchmarks.rig import chromium, panel_serve
from benchmarks.tabs import drawn_canvas, new_tab, time_key
from benchmarks.timing import report
from lpaf.core.network import edge_triples


def condmat(browser: Browser, url: str) -> None:
    with new_tab(browser) as page:
        start = time.perf_counter()
        page.goto(f"{url}?network=condmat&page=inspect")
        page.get_by_role("region", name="Communities").wait_for()
        drawn_canvas(page)
        report("condmat: communities on Inspect", time.perf_counter() - start, "s", 5)
    with new_tab(browser) as page:
        start = time.perf_counter()
        page.goto(f"{url}?network=condmat&page=inspect&view=layout")
        page.locator("canvas[data-edges=sharp]").wait_for()
        report("condmat: with all its edges, first drawn", time.perf_counter() - start, "s", 5)
    with new_tab(browser) as page:
        page.goto(f"{url}?network=condmat")
        page.locator("canvas[data-edges=sharp]").wait_for()
        sweeps = [time_key(drawn_canvas(page), "ArrowRight") for _ in range(25)]
        report("condmat: a sweep, slowest of 25", max(sweeps), "ms", 500)


def upload(browser: Browser, url: str) -> None:
    edges = "".join(f"{u} {v}\n" for u, v, _ in edge_triples(lpaf.load("condmat")))
    with new_tab(browser) as page:
        page.goto(url)
        drawn_canvas(page)
        start = time.perf_counter()
        page.locator("input[type=file]").first.set_input_files(
            {"name": "edges.txt", "mimeType": "text/plain", "buffer": edges.encode()}
        )
        page.locator("canvas[data-step]:not([data-step='0'])").wait_for()
        report(
            "its edges as a file: read, laid out, run and drawn",
            time.perf_counter() - start,
            "s",
            3,
        )


def main() -> None:
    with chromium() as browser, panel_serve() as server:
        with new_tab(browser) as page:
            page.goto(server.url)
            drawn_canvas(page)
        condmat(browser, server.url)
        upload(browser, server.url)


if __name__ == "__main__":
    main()
