import re

import numpy as np
import pytest
from playwright.sync_api import expect

from explorer.cli.main import main
from explorer.pages.learn.lessons import LESSONS
from explorer.session.sources import BUNDLED
from tests.browser.screen import expect_step, overflows, pixels_of, press
from tests.browser.test_files import download

_SMALL = """(controls) => controls
  .filter((e) => e.checkVisibility() && Math.min(e.offsetWidth, e.offsetHeight) < 36)
  .map((e) => e.textContent)"""


def walk(page):
    press(page, "Step")
    expect(page.locator(".word")).to_have_count(2)
    press(page, "Play")
    expect(page.get_by_role("status")).to_contain_text("3 steps")
    press(page, "Finish")


def partition_by_hand(page):
    expect(page.locator(".formula")).to_have_text("L = q H(Q) + Σi pi H(Pi)")
    box = page.locator("canvas").bounding_box()
    corners = np.array([(0.45, 0.01), (0.01, 0.01), (0.01, 0.99), (0.45, 0.99)])
    for i, (x, y) in enumerate(corners * [box["width"], box["height"]] + [box["x"], box["y"]]):
        page.mouse.move(x, y)
        if i == 0:
            page.mouse.down()
    page.mouse.up()
    expect(page.get_by_text(re.compile(r"1\d selected"))).to_be_visible()
    press(page, "Put in B")
    expect(page.get_by_role("status")).to_contain_text("index +0.")


def guess(page):
    for asked in range(1, 6):
        page.get_by_role("button", name="Take label").first.click()
        expect(page.get_by_text(re.compile(f"right of {asked}"))).to_be_visible()
        press(page, "Next question")


def get_unstuck(page):
    page.mouse.click(*pixels_of(page, "#cc79a7")[200])
    expect(page.get_by_role("region", name="What if")).to_be_visible()
    press(page, "Step")
    expect(page.get_by_role("listitem").filter(has_text="skipped:")).to_have_count(2)


def vote(page):
    press(page, "Step")
    expect(page.get_by_role("status").first).to_contain_text("tie for most votes")
    press(page, "Finish")
    expect(page.get_by_role("status").first).to_contain_text("swallowed everything")


def read_the_result(page):
    press(page, "Community Ripplefluke")
    expect(page.get_by_role("status")).to_contain_text("This is the tightest")
    press(page, "Known groups")


def lengthen_the_time(page):
    page.keyboard.press("PageDown")
    expect(page.get_by_role("status")).to_contain_text("differ from the known groups")
    expect(page.get_by_role("row", name="shortest")).to_contain_text("1.5 × 12/318")
    press(page, "Markov time 2")
    expect(page.get_by_role("status")).to_contain_text("These are the known groups")


TASKS = walk, partition_by_hand, guess, get_unstuck, vote, read_the_result, lengthen_the_time


@pytest.mark.parametrize(("number", "do"), list(enumerate(TASKS, 1)))
def test_a_student_completes_a_lesson(visit, number, do):
    page = visit()
    press(page, "Learn")
    page.get_by_role("button", name=f"Lesson {number}:").click()
    expect(page).to_have_url(re.compile(f"page=learn&lesson={number}$"))
    page.reload()
    expect(page.get_by_role("heading", name=re.compile(rf"^{number}\. "))).to_be_visible()
    page.locator("canvas[data-step]").first.wait_for()
    expect(page.get_by_text("done")).to_have_count(0)
    do(page)
    expect(page.get_by_text(f"Lesson {number} done")).to_be_visible()
    assert overflows(page) == []
    press(page, "Watch")
    expect(page.get_by_text("Step 0 of 40")).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect_step(page, 1)


def go_to(page, number):
    page.get_by_role("button", name=f"Lesson {number}:").click()
    expect(page.get_by_role("heading", name=re.compile(rf"^{number}\. "))).to_be_visible()
    if number:
        page.locator("canvas[data-step]").first.wait_for()


def test_marks_and_work_outlast_a_reload_until_they_are_cleared(visit):
    page = visit("page=learn&lesson=7")
    page.evaluate("localStorage.setItem('lpaf-learn-1', '{rubbish')")
    press(page, "Markov time 2")
    expect(page.get_by_text("Lesson 7 done")).to_be_visible()
    go_to(page, 2)
    partition_by_hand(page)
    expect(page.locator("nav .done")).to_have_text(["2", "7"])
    work = page.locator(".stacks").inner_text()
    page.reload()
    expect(page.locator("nav .done")).to_have_text(["2", "7"])
    expect(page.get_by_text("Lesson 2 done")).to_be_visible()
    expect(page.locator(".stacks")).to_have_text(work, use_inner_text=True)
    press(page, "Clear…")
    press(page, "All lessons")
    expect(page.locator(".stacks")).not_to_have_text(work, use_inner_text=True)
    expect(page.locator("nav .done")).to_have_count(0)
    assert page.evaluate("localStorage.getItem('lpaf-learn-1')") is None


def test_lesson_3_by_double_click_and_by_remote_with_the_storage_blocked(new_page, server):
    page = new_page("about:blank")
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', { get() { throw new Error('Blocked') } })"
    )
    page.goto(f"{server.url}?page=learn&lesson=3")
    steps = LESSONS[3](BUNDLED["karate"]).questions
    expect_step(page, steps[0])
    page.get_by_role("button", name="Take label").first.dblclick()
    # One double click is over before the server answers, and the other is not.
    page.get_by_role("button", name="Next question").dblclick()
    expect_step(page, steps[1])
    page.keyboard.press("PageDown")
    expect(page.get_by_role("status")).to_contain_text("leaves")
    press(page, "Next question")
    expect_step(page, steps[2])
    page.mouse.down(click_count=2)
    page.mouse.up(click_count=2)
    page.keyboard.press("PageDown")
    expect(page.get_by_role("status")).to_contain_text(
        re.compile(f"Step {steps[2]} .*leaves", re.S)
    )
    page.keyboard.press("PageDown")
    expect_step(page, steps[3])
    go_to(page, 4)
    go_to(page, 3)
    expect_step(page, steps[3])
    expect(page.get_by_text("right of 1")).to_be_visible()


def font_size(locator):
    return locator.first.evaluate("(e) => parseFloat(getComputedStyle(e).fontSize)")


def growth_in_present(page, *selectors):
    before = [font_size(page.locator(each)) for each in selectors]
    press(page, "Present")
    expect(page.locator(".app.presenting")).to_be_visible()
    return [font_size(page.locator(x)) / size for x, size in zip(selectors, before, strict=True)]


def test_present_enlarges_learn_as_much_as_watch_and_every_lesson_fits(visit):
    page = visit()
    (on_watch,) = growth_in_present(page, ".sentence")
    expect(page.get_by_role("button", name="Stop presenting")).to_be_visible()
    page.keyboard.press("Escape")
    press(page, "Learn")
    go_to(page, 4)
    on_learn = growth_in_present(page, ".task", ".sentence", ".deltas")
    assert on_watch > 1.35
    assert on_learn == pytest.approx([on_watch] * 3, rel=0.01)
    for number in range(len(LESSONS)):
        go_to(page, number)
        if number in (3, 4, 5):
            page.keyboard.press("PageDown")
            expect(page.locator(".chosen").first).to_be_visible()
        if number in (3, 4):
            page.locator("button.bar").first.click()
            why = page.get_by_role("region", name="Why").bounding_box()
            assert why["x"] + why["width"] <= page.locator(".network").bounding_box()["x"]
            press(page, "Close")
        for width, height in ((1920, 1080), (1366, 768)):
            page.set_viewport_size({"width": width, "height": height})
            expect(page.locator(".do")).to_be_in_viewport(ratio=0.99)
            assert overflows(page) == [], number


def test_lessons_can_be_done_on_a_phone_by_taps(browser, server):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}

    def tap(name):
        page.get_by_role("button", name=name).first.tap()

    def tap_a_community():
        tap("Start from LPAf's")
        expect(page.get_by_role("status")).to_contain_text("matches LPAf")
        page.locator("canvas").scroll_into_view_if_needed()
        page.touchscreen.tap(*pixels_of(page, "#cc79a7")[30].tolist())
        expect(page.get_by_text("1 selected")).to_be_visible()
        tap("Put in B")

    def tap_guesses():
        for asked in range(1, 6):
            tap("Take label")
            expect(page.get_by_text(f"right of {asked}")).to_be_visible()
            tap("Next question")

    tasks = (
        lambda: tap("Finish"),
        tap_a_community,
        tap_guesses,
        lambda: tap("Step"),
        lambda: tap("Finish"),
        lambda: (tap("Community Ripplefluke"), tap("Known groups")),
        lambda: tap("Markov time 2"),
    )
    with browser.new_context(**phone) as context:
        page = context.new_page()
        page.goto(f"{server.url}?page=learn&lesson=0")
        for number, do in enumerate(tasks, 1):
            tap("Next lesson")
            expect(
                page.get_by_role("heading", name=re.compile(rf"^{number}\. "))
            ).to_be_in_viewport()
            page.locator("canvas[data-step]").first.wait_for()
            do()
            expect(page.get_by_text(f"Lesson {number} done")).to_be_visible()
            assert page.evaluate("document.documentElement.scrollWidth") == 390
            assert overflows(page) == ["HTML"], number
            assert page.locator(".learn :is(button, select):not(.bar)").evaluate_all(_SMALL) == []


def test_why_what_if_and_undo(visit):
    page = visit("step=22")
    page.get_by_role("button", name="−0.0689").click()
    expect(page.get_by_role("region", name="Why")).to_contain_text("= −0.0689 bits")
    assert overflows(page) == []
    page.mouse.click(*np.median(pixels_of(page, "#e8710a"), axis=0))
    press(page, "Force label 33")
    expect(page.get_by_role("status")).to_contain_text("What if node 14 had label 33?")
    page.reload()
    expect(page.get_by_role("status")).to_contain_text("What if node 14 had label 33?")
    press(page, "Finish")
    expect(page.get_by_role("status")).to_contain_text("the original run has 3")
    press(page, "Undo what-if")
    expect(page.get_by_role("status")).to_contain_text("Step 22 of 40")


def test_guessing_lpa_while_presenting(visit):
    page = visit()
    small = page.locator(".sentence").evaluate("(e) => parseFloat(getComputedStyle(e).fontSize)")
    page.get_by_label("Method").select_option("lpa")
    expect(page.get_by_text("How LPA decides")).to_be_visible()
    page.get_by_label("Guess first").check()
    press(page, "Present")
    press(page, "Play")
    page.get_by_role("button", name="Take label").first.click()
    expect(page.get_by_role("status")).to_contain_text("Right")  # at first, all labels tie
    expect(page.get_by_text("Votes for each label")).to_be_visible()
    large = page.locator(".sentence").evaluate("(e) => parseFloat(getComputedStyle(e).fontSize)")
    assert (large > 1.35 * small, overflows(page)) == (True, [])


def test_a_replay_steps_from_a_file_without_any_request(visit, new_page, tmp_path):
    path = tmp_path / "run.html"
    assert main(["replay", "karate", "-o", str(path)]) == 0
    assert download(visit(), "Replay", tmp_path).read_bytes() == path.read_bytes()
    page, requests = new_page("about:blank"), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri())
    expect_step(page, 0)
    page.keyboard.press("ArrowRight")
    expect_step(page, 1)
    press(page, "Next merge")
    expect(page.get_by_text("−0.0825")).to_be_visible()
    page.get_by_label("Speed").select_option("20")
    press(page, "Play")
    expect(page.get_by_role("status")).to_contain_text("found 3 communities")
    assert (requests, overflows(page)) == ([path.as_uri()], [])
