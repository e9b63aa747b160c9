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
    expect_marked(page, "markov_time", 0.5)
    press(page, "Watch")
    expect(page.locator(".network header")).to_contain_text("at Markov time 0.5")


def test_a_scan_shows_progress_and_can_be_cancelled(visit):
    page = visit("page=inspect&network=power&view=map&tab=scales&method=lpaf-refined")
    expect(page.get_by_role("progressbar")).not_to_have_attribute("value", "0.00")
    press(page, "Cancel")
    expect(page.get_by_text(re.compile(r"Stopped after \d+ of 21 times"))).to_be_visible()
    assert spot_of(page, "markov_time", 0.25)


def test_a_community_opens_and_the_crumbs_lead_back(visit):
    page = visit("page=inspect&network=netsci")
    page.get_by_role("button", name=re.compile(r"\d levels")).click()
    expect(page.get_by_role("region", name="Levels")).to_contain_text("More levels shorten L by")
    press(page, "Open 0")
    press(page, "Open 0.1")
    trail = page.get_by_role("navigation", name="Trail")
    expect(trail.get_by_role("button")).to_have_text(["Whole network", "community 0", "0.1"])
    expect(page).to_have_url(re.compile(r"module=0\.1$"))
    assert overflows(page) == []
    press(page, "community 0")
    expect(page.get_by_role("heading", name="Inside 0", exact=True)).to_be_visible()
    with page.expect_download() as download:
        press(page, "Download it as Infomap's .tree")
    assert '"BARABASI, A"' in download.value.path().read_text()
