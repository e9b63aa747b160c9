"""Every page without a mouse, without good eyes, and on other screens."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.plots import spot_of
from tests.browser.screen import expect_step, overflows

PAGES = [
    "step=34",
    "page=learn&lesson=2",
    "page=inspect&tab=groups&community=1",
    "page=compare",
    "page=inspect&tab=scales",
]

_FAINT_TEXT = """(elements) => elements.flatMap((element) => {
  const own = [...element.childNodes].some((n) => n instanceof Text && n.data.trim())
  if (!own || !element.checkVisibility() || element.matches("option, title")) return []
  const rgba = (colour) => [...colour.match(/[\\d.]+/g).map(Number), 1].slice(0, 4)
  const behind = (e) => {
    if (!e) return [255, 255, 255]
    const [r, g, b, a] = rgba(getComputedStyle(e).backgroundColor)
    const under = behind(e.parentElement ?? e.getRootNode().host)
    return [r, g, b].map((c, k) => a * c + (1 - a) * under[k])
  }
  const light = (rgb) => 0.05 + [0.2126, 0.7152, 0.0722].reduce((sum, weight, k) => {
    const c = rgb[k] / 255
    return sum + weight * (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
  }, 0)
  const style = getComputedStyle(element)
  const ink = rgba(element instanceof SVGElement ? style.fill : style.color)
  const ratio = light(ink) / light(behind(element))
  return Math.max(ratio, 1 / ratio) < 4.5 ? [element.textContent] : []
})"""


@pytest.mark.parametrize("query", PAGES)
def test_a_page_has_named_controls_and_legible_text_and_fits(visit, query):
    page = visit(query)
    if "inspect" in query or "compare" in query:
        expect(page.get_by_role("gridcell").first).to_be_visible()
    if "scales" in query:
        spot_of(page, "markov_time", 1)
    for role in ("button", "combobox", "textbox", "checkbox", "slider", "searchbox"):
        named = page.get_by_role(role, name=re.compile(r"\w"))
        assert named.count() == page.get_by_role(role).count(), role
    assert page.locator(".view *").evaluate_all(_FAINT_TEXT) == []
    for width, height in ((1920, 1080), (1366, 768)):
        page.set_viewport_size({"width": width, "height": height})
        assert overflows(page) == []
    page.set_viewport_size({"width": 820, "height": 1100})
    assert set(overflows(page)) <= {"HTML"}
    assert page.evaluate("document.documentElement.scrollWidth") <= 820


def test_a_table_by_keyboard_alone(visit):
    page = visit("page=inspect&network=football")
    page.get_by_role("button", name="leading members").focus()
    for key in ("Tab", "End", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile("community=10"))
    expect(page.get_by_role("button", name="list all")).to_be_in_viewport()
    expect(page.get_by_role("button", name="Community 10")).to_be_focused()
    page.keyboard.press("Shift+Tab")
    expect(page.get_by_role("button", name="leading members")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("[aria-sort=ascending]")).to_contain_text("leading members")


def test_a_what_if_by_keyboard_alone(visit):
    page = visit("step=22")
    page.locator("canvas").focus()
    for key in ("ArrowDown", "ArrowDown"):
        page.keyboard.press(key)
    expect(page.get_by_role("tooltip")).to_contain_text("node 2")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Force label").first.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("What if node 2 had label")


@pytest.mark.parametrize(("motion", "eases"), [("no-preference", True), ("reduce", False)])
def test_reduced_motion_turns_the_easing_off(visit, motion, eases):
    page = visit("step=33")
    page.emulate_media(reduced_motion=motion)
    page.clock.install()
    page.keyboard.press("ArrowRight")
    expect_step(page, 34)
    page.clock.run_for(2000)
    page.evaluate(
        """() => {
          const stroke = CanvasRenderingContext2D.prototype.stroke
          CanvasRenderingContext2D.prototype.stroke = function (...path) {
            window.rippled ||= !path.length && this.globalAlpha > 0.6 && this.globalAlpha < 1
            return stroke.apply(this, path)
          }
        }"""
    )
    page.keyboard.press("ArrowRight")
    expect_step(page, 35)
    page.clock.run_for(100)
    assert page.evaluate("window.rippled") == eases


def test_panels_and_menus_give_the_keyboard_back(visit):
    page = visit()
    opener = page.get_by_role("button", name="Open a file…")
    opener.press("Enter")
    expect(page.get_by_role("dialog")).to_be_focused()
    page.keyboard.press("Shift+Tab")
    expect(page.get_by_role("button", name="Open a partition…")).to_be_focused()
    page.keyboard.press("Escape")
    expect(opener).to_be_focused()
    export = page.get_by_text("Export", exact=True)
    export.press("Enter")
    page.keyboard.press("Tab")
    with page.expect_download():
        page.keyboard.press("Enter")
    expect(export).to_be_focused()
