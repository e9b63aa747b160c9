import re

import numpy as np
from playwright.sync_api import expect

from lpaf.drawing.palette import STRONG
from tests.browser.screen import overflows, pixels_of

LOOK = "#e8710a"


def test_a_patch_is_picked_and_zooming_in_reveals_its_members(visit):
    page = visit("page=inspect&network=netsci&tab=node&community=1")
    canvas = page.locator("canvas[data-step]")
    expect(page.get_by_role("button", name="By community")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(page.get_by_text("the 5 largest communities")).to_be_visible()
    assert overflows(page) == []
    expect(canvas).to_have_attribute("data-spotlight", "1")
    members = pixels_of(page, STRONG[1])
    middle = (members.min(axis=0) + members.max(axis=0)) / 2
    rim = middle[0] - np.ptp(members[:, 0]) / 2 - 3, middle[1]

    # One of the small components, at the right, is a few pixels wide but gets a large ring.
    box = canvas.bounding_box()
    page.mouse.click(box["x"] + 0.88 * box["width"], box["y"] + 0.7 * box["height"])
    expect(canvas).to_have_attribute("data-spotlight", re.compile(r"\d{3}"))
    assert np.ptp(pixels_of(page, LOOK), axis=0).min() > 20

    page.mouse.move(*rim)
    expect(page.get_by_role("tooltip")).to_contain_text("most flow: BARABASI, A")
    page.mouse.click(*rim)
    expect(page).to_have_url(re.compile("community=1$"))

    canvas.evaluate(
        """(canvas) => {
          const context = canvas.getContext("2d"), fillText = context.fillText.bind(context)
          window.written = new Set()
          context.fillText = (text, ...rest) => (written.add(text), fillText(text, ...rest))
          canvas.dispatchEvent(new MouseEvent("dblclick"))
        }"""
    )
    page.wait_for_function("written.has('BARABASI, A')")
    assert page.evaluate("written.has('JEONG, H') && !written.has('WUCHTY, S')")
    page.mouse.move(*middle)
    for _ in range(5):
        page.mouse.wheel(0, -120)
    page.wait_for_function("written.has('WUCHTY, S')")
