import re

import numpy as np
import pytest
from playwright.sync_api import expect

from explorer.cli.main import main
from tests.browser.screen import expect_step, overflows, pixels_of, press
from tests.browser.test_files import download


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


@pytest.mark.parametrize(
    ("number", "do"),
    list(enumerate([walk, partition_by_hand, guess, get_unstuck, vote, read_the_result], 1)),
)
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
