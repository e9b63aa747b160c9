"""The app on a phone, by finger."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.screen import expect_step, overflows, pixels_of

ORANGE, LILAC, PINK = "#e8710a", "#b3a2e0", "#cc79a7"
PHONES = ((390, 844), (360, 640), (844, 390))


@pytest.fixture
def phone(browser, server):
    faults = []

    def open_app(query):
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(f"{server.url}?{query}")
        page.locator("canvas[data-step]").wait_for()
        return page

    viewport = {"width": 390, "height": 844}
    with browser.new_context(viewport=viewport, has_touch=True, is_mobile=True) as context:
        yield open_app
    assert faults == []


def tap(page, name):
    page.get_by_role("button", name=name, exact=True).tap()


def swipe(page, *fingers):
    """Move each finger from its first point to its second."""
    session = page.context.new_cdp_session(page)
    starts, ends = np.array(fingers, float).transpose(1, 0, 2)
    # The fingers rest before they lift, so that the page does not glide on.
    for k, share in enumerate([*np.linspace(0, 1, 7), 1, 1, 1]):
        places = (starts + share * (ends - starts)).tolist()
        points = [{"id": i, "x": x, "y": y} for i, (x, y) in enumerate(places)]
        kind = "touchMove" if k else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.evaluate("new Promise(requestAnimationFrame)")


def test_the_sentence_the_network_and_the_buttons_share_a_phones_screen(phone):
    page = phone("network=lesmis")
    canvas, play = page.locator("canvas"), page.get_by_role("button", name="Play")
    for width, height in PHONES:
        page.set_viewport_size({"width": width, "height": height})
        places = []
        for button, text in (("Restart", "Step 0 "), ("Step", "Step 1 "), ("Finish", "found")):
            tap(page, button)
            expect(page.get_by_role("status")).to_contain_text(text)
            assert set(overflows(page)) <= {"HTML"}
            places.append((canvas.bounding_box(), play.bounding_box()))
        assert places == places[:1] * 3
        assert page.evaluate("[document.documentElement.scrollWidth, scrollY]") == [width, 0]
        for part in (page.locator(".sentence"), canvas, play):
            expect(part).to_be_in_viewport(ratio=0.99)
        picture, button = places[0]
        is_beside = picture["x"] + picture["width"] <= button["x"]
        assert is_beside or picture["y"] + picture["height"] <= button["y"]
    controls = page.locator(".watch :is(button, select, label):visible")
    assert min(controls.evaluate_all("(all) => all.map((e) => e.offsetHeight)")) >= 40
    expect(page.get_by_label("Speed")).to_have_css("font-size", "16px")
    tap(page, "Restart")
    expect_step(page, 0)
    cards = " ".join(page.locator(".watch .card").all_inner_texts())
    assert "How LPAf decides" in cards
    assert not re.search("click|hover|space", cards, re.IGNORECASE)


def test_a_finger_picks_pinches_scrolls_scrubs_and_asks_for_a_term(phone):
    page = phone("step=22")
    canvas = page.locator("canvas")
    x, y = np.median(pixels_of(page, ORANGE), axis=0)
    node_3 = pixels_of(page, LILAC)[-1]

    swipe(page, ((x - 20, y), (x - 60, y)), ((x + 20, y), (x + 60, y)))
    assert pixels_of(page, LILAC)[-1][0] - x == pytest.approx(3 * (node_3[0] - x), abs=12)
    assert page.evaluate("[visualViewport.scale, scrollY]") == [1, 0]
    tap(page, "Fit")
    expect(page.get_by_role("region", name="What if")).to_have_count(0)

    # Node 17 lies furthest to the left, and this tap misses it.
    leftmost = min(pixels_of(page, PINK).tolist())
    page.touchscreen.tap(leftmost[0] + 6, leftmost[1] + 18)
    expect(page.get_by_role("region", name="What if")).to_contain_text("node 17")
    tap(page, "Close")

    page.locator(".network .term", has_text="flow").first.tap()
    tip = page.get_by_role("tooltip")
    expect(tip).to_contain_text("random walker")
    expect(tip).to_be_in_viewport(ratio=1)

    top = canvas.bounding_box()["y"]
    swipe(page, ((x, y), (x, y - 200)))
    expect(tip).to_have_count(0)
    assert canvas.bounding_box()["y"] < top - 100

    timeline = page.get_by_label("Timeline")
    timeline.scroll_into_view_if_needed()
    box = timeline.bounding_box()
    start, end = ((box["x"] + share * box["width"], box["y"] + 20) for share in (0.1, 0.75))
    swipe(page, (start, end))
    expect_step(page, 30)


def test_inspect_keeps_its_tools_and_fits_a_phones_width(phone):
    page = phone("page=inspect&tab=stability&community=1")
    name = page.get_by_label("Name of community 1").bounding_box()
    tool = page.get_by_role("region", name="Communities").get_by_role("button", name="Filter")
    assert name["y"] + name["height"] <= tool.bounding_box()["y"]
    expect(page.get_by_label("Colour", exact=True)).to_be_visible()
    link = page.get_by_role("button", name="Compare seed").first
    link.wait_for()
    card, box = page.get_by_role("region", name="Stability").bounding_box(), link.bounding_box()
    assert box["x"] + box["width"] <= card["x"] + card["width"] <= 390
    for tab in page.get_by_role("navigation", name="Details").get_by_role("button").all():
        tab.tap()
        expect(tab).to_have_attribute("aria-current", "true")
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        runs_seeds = tab.inner_text() in ("Profile", "Stability")
        expect(page.get_by_role("button", name="Run 100 seeds")).to_have_count(int(runs_seeds))
