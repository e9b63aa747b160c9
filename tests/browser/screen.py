"""Looking at a page as its visitor would."""

import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect


def expect_step(page, step):
    expect(page.get_by_role("status")).to_contain_text(f"Step {step} of ")
    expect(page.locator("canvas[data-step]").first).to_have_attribute("data-step", str(step))


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def pixels_of(page, colour):
    """Where the network's picture has this colour, as x and y on the page."""
    canvas = page.locator("canvas[data-step]").first
    image = np.asarray(Image.open(io.BytesIO(canvas.screenshot())).convert("RGB"))
    ys, xs = np.nonzero((image == list(bytes.fromhex(colour[1:]))).all(axis=2))
    box = canvas.bounding_box()
    return np.column_stack([xs + box["x"], ys + box["y"]])


def overflows(page):
    """The cards, and the page itself, that hold more than they can show."""
    return page.locator("html, .card, .sentence").evaluate_all(
        """(all) => all
          .filter((e) => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1)
          .map((e) => e.className || e.nodeName)"""
    )
