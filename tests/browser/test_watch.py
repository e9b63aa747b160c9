import re

import numpy as np
from playwright.sync_api import expect

from lpaf.drawing.palette import STRONG
from lpaf.io.datasets import DATASETS
from tests.browser.screen import expect_step, overflows, pixels_of, press

ORANGE, LIGHT_ORANGE = "#e8710a", "#fbc995"


def test_a_newcomer_plays_karate_to_its_end(visit):
    page = visit()
    expect_step(page, 0)
    page.get_by_label("Speed").select_option("20")
    press(page, "Play")
    expect(page.get_by_role("status")).to_contain_text("LPAf found 3 communities")
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    expect_step(page, 40)
    assert [len(pixels_of(page, colour)) > 500 for colour in STRONG[:4]] == [True] * 3 + [False]


def test_buttons_and_keys(visit):
    page = visit()
    for name, step in [
        ("Step", 1),
        ("Next merge", 34),
        ("Back", 33),
        ("Finish", 40),
        ("Restart", 0),
    ]:
        press(page, name)
        expect_step(page, step)
    for key, step in [("End", 40), ("ArrowLeft", 39), ("Home", 0), ("ArrowRight", 1)]:
        page.keyboard.press(key)
        expect_step(page, step)
    press(page, "Next sweep")
    expect(page.get_by_role("status")).to_contain_text("sweep 2,")
    for key, speed in [("+", "2"), ("-", "1"), ("-", "0.5")]:
        page.keyboard.press(key)
        expect(page.get_by_label("Speed")).to_have_value(speed)
    for button in ("Pause", "Play"):  # Space belongs to playback, not to the last button clicked
        page.keyboard.press("Space")
        expect(page.get_by_role("button", name=button)).to_be_visible()
    expect(page.get_by_role("status")).to_contain_text("sweep 2,")


def test_the_timeline_jumps_to_where_it_is_clicked(visit):
    page = visit()
    page.get_by_label("Timeline").click()
    expect_step(page, 20)
    second_diamond = page.locator(".timeline path.merge").nth(1).bounding_box()
    page.mouse.click(second_diamond["x"] + 6, second_diamond["y"])
    expect(page.get_by_role("status")).to_contain_text("merge round 2")


def test_hover_zoom_and_pan(visit):
    page = visit("step=22")
    assert len(pixels_of(page, LIGHT_ORANGE)) > 500
    x, y = np.median(pixels_of(page, ORANGE), axis=0)
    page.mouse.move(x, y)
    expect(page.get_by_role("tooltip")).to_contain_text("node 14")
    for _ in range(3):
        page.mouse.wheel(0, -100)
    page.mouse.down()
    page.mouse.move(x - 120, y + 60, steps=3)
    page.mouse.up()
    page.keyboard.press("ArrowRight")
    expect_step(page, 23)
    expect(page.get_by_role("tooltip")).to_contain_text("node 14label 22")
    page.keyboard.press("End")
    expect_step(page, 40)
    zoomed = len(pixels_of(page, STRONG[1]))
    press(page, "Fit")
    page.evaluate("new Promise(requestAnimationFrame)")
    assert len(pixels_of(page, STRONG[1])) < 0.8 * zoomed


def test_reload_and_a_copied_link_return_to_the_same_step(visit, new_page):
    page = visit()
    page.get_by_label("Network", exact=True).select_option("dolphins")
    page.get_by_label("Seed").fill("7")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"network=dolphins&seed=7&step=0$"))
    page.get_by_label("Every visit").check()
    for _ in range(12):
        page.keyboard.press("ArrowRight")
    expect_step(page, 12)
    caption = page.get_by_role("status").inner_text()
    press(page, "Copy link")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    other = new_page(page.evaluate("navigator.clipboard.readText()"))
    page.reload()
    for tab in (page, other):
        expect(tab.get_by_role("status")).to_have_text(caption, use_inner_text=True)
        expect(tab.get_by_label("Every visit")).to_be_checked()


def test_a_nonsense_address_gets_a_message_and_the_default(visit):
    page = visit("network=<img src=x>&step=3")
    expect(page.get_by_role("alert")).to_contain_text("network '<img src=x>'")
    expect(page).to_have_url(re.compile(r"network=karate&seed=40&step=0$"))
    press(page, "Dismiss")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_two_tabs_never_affect_each_other(visit):
    first, second = visit("step=5"), visit("step=5")
    second.get_by_label("Network", exact=True).select_option("football")
    expect_step(second, 0)
    press(second, "Finish")
    expect(second.get_by_role("status")).to_contain_text("LPAf found")
    press(first, "Step")
    expect(first.get_by_role("status")).to_contain_text("Step 6 of 40")


def test_each_network_fits_a_laptops_screen(visit):
    page = visit()
    steps = [("Step", "Step 1 "), ("Next merge", "merge round"), ("Finish", "found")]
    for name in reversed(DATASETS):
        page.get_by_label("Network", exact=True).select_option(name)
        expect(page).to_have_url(re.compile(f"network={name}&.*step=0"))
        assert overflows(page) == [], name
        for button, text in steps:
            press(page, button)
            expect(page.get_by_role("status")).to_contain_text(text)
            assert overflows(page) == [], name
