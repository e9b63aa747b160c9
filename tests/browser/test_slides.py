"""A step as a slide, and the run as a GIF, from the Export menu."""

from playwright.sync_api import expect

from tests.browser.screen import expect_step, press


def test_the_step_on_screen_is_exported_and_a_gif_can_be_cancelled(visit):
    page = visit("step=21")
    page.keyboard.press("ArrowRight")
    expect_step(page, 22)
    page.get_by_text("Export", exact=True).click()
    with page.expect_download() as coming:
        press(page, "Slide as SVG")
    assert coming.value.suggested_filename == "karate-seed40-step22.svg"
    assert page.locator(".sentence").inner_text() in coming.value.path().read_text("utf-8")

    page.get_by_text("Export", exact=True).click()
    page.get_by_role("button", name="GIF").click()
    expect(busy := page.get_by_text("Writing karate-seed40.gif")).to_contain_text("%")
    press(page, "Cancel")
    expect(busy).to_have_count(0)
