"""Opening the app in a tab of Chromium, and timing what it draws."""

from playwright.sync_api import Browser, Locator, Page

from benchmarks.rig import LAPTOP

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
  const drawn = new Set([canvas.dataset.step])
  new MutationObserver(() => drawn.add(canvas.dataset.step)).observe(canvas, { attributes: true })
  setTimeout(() => resolve((drawn.size - 1) / seconds), 1000 * seconds)
})"""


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


def steps_drawn(canvas: Locator, seconds: float) -> float:
    """Watch for that long, and return the steps drawn in a second."""
    return float(canvas.evaluate(_COUNT_STEPS, seconds))
