"""Time the Watch page in Chromium, and compare each figure with its budget."""

import tempfile
import time

import numpy as np
from playwright.sync_api import Browser, Locator, Page

from benchmarks.rig import LAPTOP, chromium, panel_serve

# Timed inside the page, from the key press to the frame after the one that shows its effect.
_TIME_A_KEY = """(element, key) => new Promise((resolve) => {
  const start = performance.now()
  const attribute = key === " " ? "class" : "data-step"
  const before = element.getAttribute(attribute)
  const observer = new MutationObserver(() => {
    if (element.getAttribute(attribute) === before) return
    observer.disconnect()
    requestAnimationFrame(() => resolve(performance.now() - start))
  })
  observer.observe(element, { attributes: true })
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }))
})"""
_COUNT_STEPS = """(canvas, seconds) => new Promise((resolve) => {
  const first = Number(canvas.dataset.step)
  const drawn = new Set()
  new MutationObserver(() => drawn.add(canvas.dataset.step)).observe(canvas, { attributes: true })
  const finish = () => resolve([canvas.dataset.step - first, drawn.size].map((n) => n / seconds))
  setTimeout(finish, 1000 * seconds)
})"""


def report(what: str, value: float, unit: str, budget: float) -> None:
    print(f"{what:<52}{value:8.1f} {unit:<8} budget {budget:<5g} ratio {value / budget:.2f}")


def new_tab(browser: Browser) -> Page:
    """Open a laptop-sized tab with an empty cache, as on a first visit."""
    return browser.new_page(viewport={"width": LAPTOP[0], "height": LAPTOP[1]})


def drawn_canvas(page: Page) -> Locator:
    canvas = page.locator("canvas[data-step]").first
    canvas.wait_for()
    return canvas


def time_key(element: Locator, key: str) -> float:
    """Press the key, and return the milliseconds until the element shows its effect."""
    return float(element.evaluate(_TIME_A_KEY, key))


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


def playback(browser: Browser, url: str, network: str) -> None:
    with new_tab(browser) as page:
        start = time.perf_counter()
        page.goto(f"{url}?network={network}&visits=all")
        canvas = drawn_canvas(page)
        report(f"{network}: until usable", time.perf_counter() - start, "s", 3)

        steps = [time_key(canvas, "ArrowRight") for _ in range(200)]
        report(f"{network}: a step, 95th percentile", float(np.percentile(steps, 95)), "ms", 100)

        page.keyboard.press("Home")
        page.get_by_label("Speed").select_option("20")
        button = page.locator("[data-action=toggle]")
        time_key(button, " ")
        passed, drawn = canvas.evaluate(_COUNT_STEPS, 5)
        report(f"{network}: full speed, steps passed", passed, "a second", 20)
        report(f"{network}: full speed, steps drawn", drawn, "a second", 20)

        pauses = []
        for _ in range(10):
            pauses.append(time_key(button, " "))
            time_key(button, " ")
            canvas.evaluate(_COUNT_STEPS, 0.23)
        report(f"{network}: pause at full speed, slowest of 10", max(pauses), "ms", 200)


def main() -> None:
    with chromium() as browser:
        first_start(browser)
        with panel_serve() as server:
            with new_tab(browser) as page:
                page.goto(server.url)
                drawn_canvas(page)
            for network in ("karate", "football"):
                playback(browser, server.url, network)


if __name__ == "__main__":
    main()
