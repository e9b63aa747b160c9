"""Pointing at Why's rates, the comparison after a wrong guess, and double clicks on questions."""

import re

import numpy as np
from playwright.sync_api import expect

import lpaf
from lpaf.core.network import edge_triples
from tests.browser.screen import expect_step, overflows, pixels_of, press

ORANGE = "#e8710a"


def why_of(page):
    return page.get_by_role("region", name="Why")


def expect_lit(page, number):
    expect(page.locator("canvas[data-step]")).to_have_attribute("data-lit", str(number))


def expect_each_numerator_lit(page):
    rates = why_of(page).get_by_role("button", name="/156")
    expect(rates.first).to_be_visible()
    for text in rates.all_inner_texts():
        page.keyboard.press("Tab")
        expect_lit(page, re.search(r"(\d+)/156", text)[1])


def test_the_lit_edge_ends_are_the_numerator(visit):
    page = visit("step=34&present=on")
    bar = page.get_by_role("button", name="−0.0559")
    bar.press("Enter")
    expect_each_numerator_lit(page)
    network, why = page.locator(".network").bounding_box(), why_of(page).bounding_box()
    assert (why["x"] >= network["x"] + network["width"], overflows(page)) == (True, [])
    expect(why_of(page).get_by_role("row", name="ΔL, the sum")).to_be_in_viewport(ratio=0.9)
    why_of(page).get_by_role("button", name="Close").press("Enter")
    expect(bar).to_be_focused()
    expect_lit(page, "")

    page.keyboard.press("ArrowLeft")
    expect_step(page, 33)
    page.locator("button.bar").first.press("Enter")
    expect_each_numerator_lit(page)


def test_a_wrong_guess_is_set_beside_the_winner_and_pointing_draws_its_edges(visit):
    page = visit("step=1&guess=on")
    press(page, "Take label 32")
    expect(page.get_by_text("has less flow (3/156 against 6/156)")).to_be_visible()
    press(page, "Compare the two")
    why = why_of(page)
    expect(why.get_by_role("row", name="ΔL")).to_have_text(re.compile("−0.0688.*−0.0783"))
    exits = why.get_by_role("button", name="7/156")
    exits.hover()
    expect_lit(page, 7)
    assert np.ptp(pixels_of(page, ORANGE)[:, 0]) > 300  # as far as node 1
    why.get_by_role("heading").hover()
    expect_lit(page, "")
    assert np.ptp(pixels_of(page, ORANGE)[:, 0]) < 250
    exits.click()
    page.mouse.move(300, 300)
    expect_lit(page, 7)
    why.get_by_role("button", name="−0.0783").click()
    expect(why).to_contain_text("ΔL = −0.0783 bits")
    expect_lit(page, "")


def test_a_directed_network_lights_each_direction_apart(visit):
    page = visit("network=celegans&step=1")
    page.locator("button.bar").first.click()
    name = why_of(page).locator(".name").inner_text()
    network = lpaf.load("celegans")
    node = list(map(str, network.nodes)).index(name)
    arcs = [(u, v) for u, v, _ in edge_triples(network) if u != v]
    leaving, entering = (sum(arc[end] == node for arc in arcs) for end in (0, 1))
    assert leaving != entering
    for kind, number in [("exit", leaving), ("enter", entering), ("all exits", len(arcs))]:
        row = why_of(page).get_by_role("row", name=re.compile(f"^{kind} "))
        row.get_by_role("button").first.hover()
        expect_lit(page, number)


def test_a_tap_on_a_phone_lights_edges_that_are_in_sight(browser, server):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    with browser.new_context(**phone) as context:
        page = context.new_page()
        page.goto(f"{server.url}?step=1")
        page.get_by_role("button", name="−0.0783").tap()
        rate = why_of(page).get_by_role("button", name="4/156", exact=True)
        rate.tap()
        expect_lit(page, 4)
        for part in (rate, page.locator("canvas[data-step]")):
            expect(part).to_be_in_viewport(ratio=0.95)
        rate.tap()
        expect_lit(page, "")


def test_a_double_click_counts_once_at_a_question(visit):
    page = visit("step=1&guess=on")
    status, step = page.get_by_role("status"), page.get_by_role("button", name="Step", exact=True)

    def double_click(point, between):
        """The second click comes when the first has had its effect."""
        page.mouse.move(*point)
        for count in (1, 2):
            page.mouse.down(click_count=count)
            page.mouse.up(click_count=count)
            expect(status).to_contain_text(between)

    def middle(button):
        box = button.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def expect_nothing_open():
        # The server answers in order, so Why or What if would have come before this download.
        with page.expect_download():
            page.get_by_text("Export", exact=True).click()
            page.get_by_role("button", name="SVG").first.click()
        expect(page.get_by_role("region", name=re.compile("Why|What if"))).to_have_count(0)

    double_click(middle(page.get_by_role("button", name="Take label 26")), "Right")
    expect_nothing_open()
    double_click(middle(step), re.compile("Step 2 .*Which label", re.DOTALL))
    double_click(middle(step), re.compile("Step 2 .*leaves", re.DOTALL))
    step.click()
    expect_step(page, 3)
    x, y = pixels_of(page, "#fbc995")[0]
    double_click((x, y + 12), re.compile("Right|Not quite"))
    expect_nothing_open()

    page.get_by_label("Guess first").uncheck()
    expect(status).not_to_contain_text(re.compile("Right|Not quite"))
    step.dblclick()
    expect_step(page, 5)
