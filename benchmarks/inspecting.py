"""Time the Inspect page in Chromium, and compare each figure with its budget."""

import time

import numpy as np
from playwright.sync_api import Browser, Page

from benchmarks.rig import chromium, panel_serve
from benchmarks.tabs import drawn_canvas, new_tab
from benchmarks.timing import report

_HAS_CHART = """() => [...Bokeh.index.all_views()].some((view) =>
  view.model.type === "GlyphRenderer"
  && view.has_finished() && "community" in view.model.data_source.data)"""
# Timed inside the page, from the click to the frame after the network and the chart show it.
_TIME_A_SELECTION = """(canvas, [button, community]) => new Promise((resolve) => {
  const { data_source } = [...Bokeh.index.all_views()].map((view) => view.model)
    .find((model) => model.type === "GlyphRenderer" && "community" in model.data_source.data)
  const start = performance.now()
  const check = () => requestAnimationFrame(
    canvas.dataset.spotlight == community && data_source.selected.indices[0] == community
      ? () => resolve(performance.now() - start) : check)
  button.click()
  check()
})"""
# From the slider's move to the frame after the summary and the picture have changed. Only a
# picture by community is waited for, since any other comes with the summary.
_TIME_A_SLIDE = """(slider, [summary, canvas, stop]) => new Promise((resolve) => {
  const [start, before] = [performance.now(), summary.textContent]
  let isDrawn = !canvas
  const onPaint = () => (isDrawn ||= summary.textContent !== before)
  if (canvas) new MutationObserver(onPaint).observe(canvas, { attributes: true })
  const check = () => requestAnimationFrame(
    isDrawn && summary.textContent !== before ? () => resolve(performance.now() - start) : check)
  slider.value = stop
  slider.dispatchEvent(new Event("input", { bubbles: true }))
  check()
})"""
_TIME_SCROLLING = """async (holder) => {
  const frames = []
  for (let k = 0, last = performance.now(); k < 200; k++) {
    holder.scrollTop += 60
    await new Promise(requestAnimationFrame)
    frames.push(-last + (last = performance.now()))
  }
  return frames
}"""
_TIME_A_CLICK = """async (button) => {
  const start = performance.now()
  button.click()
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame)
  return performance.now() - start
}"""


def wait_until_idle(page: Page) -> None:
    """Wait for the runs of many seeds, which start with the page."""
    page.get_by_text("Profile and stability: seeds").wait_for(timeout=120_000)
    page.get_by_text("LPA", exact=True).last.wait_for()
    page.wait_for_timeout(1000)


def football(browser: Browser, url: str, visitor: str) -> None:
    with new_tab(browser) as page:
        page.goto(f"{url}?network=football")
        drawn_canvas(page)
        page.wait_for_timeout(5000)  # a look at Watch
        start = time.perf_counter()
        page.get_by_role("button", name="Inspect").click()
        page.locator(".tabulator-row").first.wait_for()
        page.wait_for_function(_HAS_CHART)
        report(f"football: Inspect, whole, for {visitor}", time.perf_counter() - start, "s", 2)
        wait_until_idle(page)
        buttons = [page.get_by_role("button", name=f"Community {k}", exact=True) for k in range(3)]
        times = [
            drawn_canvas(page).evaluate(_TIME_A_SELECTION, [buttons[k % 3].element_handle(), k % 3])
            for k in range(20)
        ]
        report("football: a selection, slowest of 20", max(times), "ms", 200)


def condmat(browser: Browser, url: str) -> None:
    with new_tab(browser) as page:
        page.goto(f"{url}?network=condmat&page=inspect")
        wait_until_idle(page)
        frames = page.locator(".tabulator-tableholder").first.evaluate(_TIME_SCROLLING)
        report("condmat: scrolling, 95th percentile", float(np.percentile(frames, 95)), "ms", 34)
        headings = page.locator(".tabulator-col-title button").all()
        sorting = [heading.evaluate(_TIME_A_CLICK) for heading in headings]
        report("condmat: sorting, slowest column", max(sorting), "ms", 200)


def slider(browser: Browser, url: str, network: str, budget: float) -> None:
    with new_tab(browser) as page:
        page.goto(f"{url}?network={network}&page=inspect&tab=scales")
        page.get_by_role("group", name="Download the scan").wait_for(timeout=120_000)
        summary = page.get_by_role("region", name="Summary").element_handle()
        canvas = drawn_canvas(page).element_handle() if network == "condmat" else None
        times = []
        for stop in range(3, 15):
            page.wait_for_timeout(5000 if canvas else 2000)
            times.append(
                page.get_by_role("slider").evaluate(_TIME_A_SLIDE, [summary, canvas, stop])
            )
        report(f"{network}: the slider, median of 12", float(np.median(times)), "ms", budget)
        report(f"{network}: the slider, slowest", max(times), "ms", budget)


def main() -> None:
    with chromium() as browser, panel_serve() as server:
        for visitor in ("the first visitor", "a later one"):
            football(browser, server.url, visitor)
        condmat(browser, server.url)
        for network, budget in (("dolphins", 200), ("condmat", 1500)):
            slider(browser, server.url, network, budget)


if __name__ == "__main__":
    main()
