import re

from playwright.sync_api import expect

from tests.browser.plots import expect_marked, spot_of
from tests.browser.screen import overflows, press


def test_the_slider_and_the_scan_give_fewer_communities_and_watch_follows(visit):
    page = visit("page=inspect&network=dolphins")
    summary = page.get_by_role("region", name="Summary")
    press(page, "fewer or more?")
    slider = page.get_by_role("slider", name="Markov time")
    slider.focus()
    for _ in range(4):
        page.keyboard.press("ArrowRight")
    expect(summary).to_contain_text(re.compile(r"2 communities.*at Markov time 2\b", re.DOTALL))
    expect(page).to_have_url(re.compile("markov_time=2&"))
    expect_marked(page, "markov_time", 2)
    assert overflows(page) == []

    page.mouse.click(*spot_of(page, "markov_time", 0.5))
    expect(slider).to_have_attribute("aria-valuetext", "0.5")
    expect(summary).to_contain_text("at Markov time 0.5")
    press(page, "Watch")
    expect(page.locator(".network header")).to_contain_text("at Markov time 0.5")


def test_a_scan_shows_progress_and_can_be_cancelled(visit):
    page = visit("page=inspect&network=condmat&tab=scales&method=lpaf-refined")
    expect(page.get_by_role("progressbar")).not_to_have_attribute("value", "0.00")
    press(page, "Cancel")
    expect(page.get_by_text(re.compile(r"Stopped after \d+ of 21 times"))).to_be_visible()
    assert spot_of(page, "markov_time", 0.25)
