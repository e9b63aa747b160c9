import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.screen import expect_step, overflows, press
from tests.explorer.session.test_drawing import VERSION_1

TWO_TRIANGLES = "2.3207 bits, with 2 communities"


def node(page, name):
    return page.get_by_role("button", name=f"Node {name}", exact=True)


def test_two_triangles_drawn_by_pointer_live_in_the_link(visit, new_page, server):
    page = visit()
    page.get_by_label("Network", exact=True).select_option(label="Draw a network…")
    sheet, status = page.get_by_role("application"), page.get_by_role("status")
    places = [(150, 100), (150, 300), (300, 200), (500, 200), (650, 100), (650, 300), (400, 400)]
    for name, (x, y) in zip("ABCDEFG", places, strict=True):
        sheet.click(position={"x": x, "y": y})
        expect(node(page, name)).to_be_visible()
    for u, v in ("AB", "AC", "BC", "CD", "DE", "DF"):
        node(page, u).drag_to(node(page, v))
    for name in "EFG":
        node(page, name).click()
    press(page, "Delete node")
    expect(status).to_contain_text(TWO_TRIANGLES)
    sheet.click(position={"x": 400, "y": 200})
    page.get_by_label("Weight").fill("2")
    page.keyboard.press("Enter")
    expect(status).to_contain_text("2.5000 bits, with 1 community")
    press(page, "Undo")
    expect(status).to_contain_text(TWO_TRIANGLES)
    assert overflows(page) == []

    other = new_page(f"{server.url}?{urlsplit(page.url).query}")
    expect(other.get_by_role("status")).to_contain_text(TWO_TRIANGLES)
    press(other, "Watch the run")
    press(other, "Finish")
    expect(other.get_by_role("status")).to_contain_text("LPAf found 2 communities")


def test_the_keyboard_alone_edits_a_drawing(new_page, server):
    page = new_page(f"{server.url}?page=draw&network={VERSION_1}")
    status = page.get_by_role("status")
    expect(status).to_contain_text("2.5000 bits")
    for key in ("ArrowRight",) * 3 + ("Enter", "ArrowRight", "Enter", "1"):
        page.keyboard.press(key)
    expect(status).to_contain_text(TWO_TRIANGLES)
    page.keyboard.press("n")
    expect(node(page, "G")).to_be_focused()
    for key in ("Enter", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".edge")).to_have_count(8)
    page.keyboard.press("Delete")
    expect(node(page, "F")).to_have_count(0)
    for _ in range(3):
        page.keyboard.press("Control+z")
    expect(status).to_contain_text(TWO_TRIANGLES)
    expect(node(page, "G")).to_have_count(0)
    node(page, "A").press("Enter")
    expect(page.get_by_label("Name", exact=True)).to_have_value("A")
    page.keyboard.type("Anna\n")
    expect(node(page, "Anna")).to_have_attribute("aria-pressed", "false")
    expect(page.locator(".node")).to_have_count(6)


def test_a_damaged_or_oversized_link_gets_a_message(visit):
    for key, message in ((VERSION_1[:-9], "is damaged"), (VERSION_1 * 100, "is too large")):
        expect(visit(f"page=draw&network={key}").get_by_role("alert")).to_contain_text(message)


def test_back_returns_to_the_page_lesson_or_network_before(visit):
    page = visit("step=3")
    for _ in range(2):
        page.keyboard.press("ArrowRight")
    expect_step(page, 5)
    entries = page.evaluate("history.length")
    page.get_by_label("Network", exact=True).select_option("dolphins")
    expect(page).to_have_url(re.compile("dolphins.*step=0"))
    press(page, "Step")
    press(page, "Learn")
    lesson = page.get_by_role("button", name=re.compile("^Lesson 4"))
    lesson.click()
    expect(page).to_have_url(re.compile("lesson=4"))
    assert page.evaluate("history.length") == entries + 3

    page.go_back()
    expect(page.get_by_role("button", name=re.compile("^Lesson 0"))).to_have_attribute(
        "aria-current", "step"
    )
    page.go_back()
    expect_step(page, 1)
    page.go_back()
    expect(page.get_by_role("status")).to_contain_text("Step 5 of 40")
    for _ in range(3):
        page.go_forward()
    expect(lesson).to_have_attribute("aria-current", "step")
    page.go_back()
    page.go_back()
    expect_step(page, 1)
    expect(page).to_have_url(re.compile("dolphins.*step=1"))


def test_going_back_faster_than_the_server_keeps_the_history(visit):
    page = visit("network=dolphins")
    press(page, "Inspect")
    expect(page).to_have_url(re.compile("page=inspect"))
    page.get_by_label("Network", exact=True).select_option("football")
    expect(page).to_have_url(re.compile("football"))
    press(page, "Learn")
    expect(page).to_have_url(re.compile("page=learn"))
    entries = page.evaluate("history.length")
    page.evaluate(
        """async () => {
          for (const by of [-1, -1, 2, -1, -1, -1]) {
            await new Promise((done) => {
              addEventListener("popstate", done, { once: true })
              history.go(by)
            })
            // A page that is being built sends actions of its own.
            dispatchEvent(new CustomEvent("lpaf-action", { detail: "ready" }))
          }
        }"""
    )
    expect(page.locator("[data-returns]")).to_have_attribute("data-returns", "6")
    expect_step(page, 0)
    assert ("dolphins" in page.url, page.evaluate("history.length")) == (True, entries)
    page.evaluate("history.go(2)")
    expect(page).to_have_url(re.compile("page=inspect&network=football"))
    expect(page.get_by_label("Network", exact=True)).to_have_value("football")
