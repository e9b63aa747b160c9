import io
import re
from xml.etree import ElementTree

import numpy as np
import resvg_py
from PIL import Image, ImageFilter
from playwright.sync_api import expect

from lpaf.drawing.palette import STRONG
from tests.browser.screen import pixels_of, press

# Wait for the paint, and for as long as the canvas does before it tells where its camera is.
SETTLED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done, 150)))"


def difference(page):
    """The share of the canvas's marks that the exported SVG does not have, or has besides."""
    canvas = page.locator("canvas[data-step]").first
    page.mouse.move(0, 0)
    page.evaluate(SETTLED)
    shown = Image.open(io.BytesIO(canvas.screenshot()))
    with page.expect_download() as download:
        page.locator("[data-action=export][value=svg]").dispatch_event("click")
    svg = download.value.path().read_text("utf-8")
    corner = ElementTree.fromstring(svg).find(".//*[@clip-path]").get("transform")[10:-1].split()
    left, top = map(int, corner)
    saved = Image.open(io.BytesIO(bytes(resvg_py.svg_to_bytes(svg_string=svg))))
    saved = saved.crop((left, top, left + shown.width, top + shown.height))
    a, b = (
        np.asarray(each.convert("RGB").filter(ImageFilter.BoxBlur(2)), int)[4:-4, 4:-4]
        for each in (shown, saved)
    )
    return (np.abs(a - b) > 60).any(axis=2).sum() / (a < 195).any(axis=2).sum()


def test_the_exported_picture_is_the_one_on_screen(visit):
    page = visit("page=inspect&tab=scales&network=lesmis&colour=overlap&community=1&name4=Digne")
    expect(page.get_by_text("in several communities, which saves")).to_be_visible()
    differences = {"pies and members": difference(page)}
    page.get_by_label("Colour", exact=True).select_option("community")
    expect(page.get_by_text("in several communities, which saves")).to_be_hidden()
    page.mouse.click(*pixels_of(page, STRONG[1])[20])
    expect(page).to_have_url(re.compile("node="))
    page.get_by_role("button", name="Zoom in").first.click()
    differences["a node, zoomed"] = difference(page)
    for view in ("By community", "Map"):
        press(page, view)
        expect(page.get_by_role("button", name=view)).to_have_attribute("aria-pressed", "true")
        differences[view] = difference(page)
    press(page, "By community")
    expect(page).to_have_url(re.compile("view=communities"))
    page.set_viewport_size({"width": 1920, "height": 1080})
    differences["a projector"] = difference(page)
    page.set_viewport_size({"width": 1366, "height": 768})
    press(page, "Watch")
    expect(page.get_by_role("status")).to_contain_text("Step 0 of")
    differences["Watch"] = difference(page)
    page.emulate_media(reduced_motion="reduce")
    press(page, "Next sweep")
    expect(page).to_have_url(re.compile(r"step=1\b"))
    differences["a visit, with names"] = difference(page)
    page.set_viewport_size({"width": 390, "height": 844})
    differences["a phone"] = difference(page)
    assert max(differences.values()) < 0.01, differences
