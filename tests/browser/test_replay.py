"""A replay, opened from a file."""

import re

import pytest
from playwright.sync_api import expect

from explorer.cli.main import main
from explorer.export import replay_answers
from lpaf.drawing.palette import LOOK
from tests.browser.screen import expect_step, overflows, pixels_of, press


def written(folder):
    path = folder / "run.html"
    assert main(["replay", "karate", "-o", str(path)]) == 0
    return path.as_uri()


@pytest.fixture(scope="module")
def replay(tmp_path_factory):
    return written(tmp_path_factory.mktemp("replay"))


def why(page):
    return page.get_by_role("region", name="Why")


def guess_wrongly(page):
    """Return what the sentence, the choices and the comparison then say."""
    page.get_by_role("button", name="Take label 33").click()
    expect(page.get_by_text("Guessed 0/1")).to_be_visible()
    said = [page.get_by_role("status").inner_text(), page.locator(".deltas").inner_text()]
    press(page, "Compare the two")
    said.append(why(page).inner_text())
    why(page).get_by_role("button", name="−0.0689").click()
    expect(why(page)).to_contain_text("ΔL = −0.0689")
    return [*said, why(page).inner_text()]


def test_a_wrong_guess_and_why_say_what_the_app_says(replay, new_page, visit):
    said = guess_wrongly(new_page(f"{replay}#step=22&guess=on"))
    assert said == guess_wrongly(visit("step=22&guess=on"))
    assert ("Not quite" in said[0], "/156" in said[3]) == (True, True)


def test_guesses_are_scored_and_the_link_restores_the_view(replay, new_page):
    page = new_page(f"{replay}#step=22")
    expect(status := page.get_by_role("status")).to_contain_text("Node 14 leaves")
    small = status.locator(".sentence").evaluate("(e) => parseFloat(getComputedStyle(e).fontSize)")
    page.get_by_label("Guess first").check()
    expect(page.get_by_text("0.0689")).to_have_count(0)
    for key in ("ArrowDown", "Enter"):  # node 1, which has label 22
        page.locator("canvas[data-step]").press(key)
    page.keyboard.press("ArrowRight")
    expect(status).to_contain_text(re.compile("Step 23 .*Which label", re.DOTALL))
    expect(page.get_by_text("Guessed 1/1")).to_be_visible()
    page.keyboard.press("ArrowLeft")
    expect(status).to_contain_text("✓ Right")
    page.get_by_label("Show").select_option("names")
    press(page, "Present")
    expect(page).to_have_url(link := f"{replay}#step=22&show=names&guess=on&present=on")
    press(page, "Copy link")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    page.reload()
    expect(status).to_contain_text(re.compile("Step 22 .*Which label", re.DOTALL))
    expect(page.get_by_label("Show")).to_have_value("names")
    large = status.locator(".sentence").evaluate("(e) => parseFloat(getComputedStyle(e).fontSize)")
    assert (page.url, large > 1.35 * small, overflows(page)) == (link, True, [])
    page.keyboard.press("Escape")
    expect(page).to_have_url(link.removesuffix("&present=on"))

    page.evaluate("location.hash = 'step=41'")
    expect(page.get_by_role("alert")).to_contain_text("this run has steps 0 to 40")
    expect_step(page, 0)
    expect(page.get_by_label("Guess first")).not_to_be_checked()


def test_why_opens_on_a_phone_and_a_cut_replay_says_what_it_lacks(new_page, tmp_path, monkeypatch):
    monkeypatch.setattr(replay_answers, "MAX_CHOICES", 70)
    page = new_page(f"{written(tmp_path)}#step=34")
    page.set_viewport_size({"width": 390, "height": 844})
    page.get_by_role("button", name="+0.0016").click()
    expect(page.get_by_role("alert")).to_contain_text("from step 16 on")
    page.get_by_role("button", name="−0.0825").click()
    expect(why(page)).to_contain_text("ΔL = −0.0825")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert len(pixels_of(page, LOOK))
