"""The player in the browser, with a server that is slow, suspended or gone."""

import asyncio
import os
import re
import signal
from contextlib import contextmanager

from playwright.sync_api import expect

from benchmarks.rig import panel_serve
from benchmarks.visitor import Visitor
from tests.browser.screen import expect_step, overflows, press
from tests.browser.test_files import download
from tests.explorer.session.test_jobs import run

LONG_RUN = "network=football&visits=all&seed=2"


class Traffic:
    """The fetches that a page sends, and how many of them have been answered."""

    def __init__(self, page):
        self.page, self.fetches, self.answers = page, [], 0
        page.on("websocket", self._listen)

    def _listen(self, socket):
        socket.on("framesent", self._note_fetch)
        socket.on("framereceived", self._note_answer)

    def _note_fetch(self, text):
        if found := re.search(r'"fetch".*\["batch",(\d+)\],\["lead",(\d+)\]', text):
            self.fetches.append((int(found[1]), int(found[2])))

    def _note_answer(self, text):
        self.answers += len(re.findall(r'\["frames", ?"', str(text)))

    def wait_for(self, n_answers):
        for _ in range(3000):
            if self.answers >= n_answers:
                return
            self.page.evaluate("new Promise(requestAnimationFrame)")
        raise AssertionError(f"Only {self.fetches} were fetched, and {self.answers} answered.")

    def wait_for_batch(self, batch):
        """Wait for a batch that was asked for after this call, or just before it."""
        while batch not in [each for each, _ in self.fetches[-22:]]:
            self.wait_for(self.answers + 1)
        self.wait_for(len(self.fetches))


def listened_to(new_page, url):
    traffic = Traffic(page := new_page("about:blank"))
    page.goto(url)
    return page, traffic


@contextmanager
def suspended(server):
    os.kill(server.pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(server.pid, signal.SIGCONT)


def test_a_run_plays_while_the_server_is_suspended_and_actions_find_its_step(
    new_page, server, tmp_path
):
    page, traffic = listened_to(new_page, server.url)
    traffic.wait_for(3)
    with suspended(server):
        page.get_by_label("Speed").select_option("20")
        press(page, "Play")
        expect_step(page, 40)
        page.get_by_label("Timeline").click()
        page.keyboard.press("ArrowRight")
        page.keyboard.press("ArrowRight")
        expect(page).to_have_url(re.compile("step=22$"))
        page.get_by_role("button", name="−0.0689").click()
    expect(page.get_by_role("region", name="Why")).to_contain_text("Node 14")
    with suspended(server):
        page.keyboard.press("ArrowRight")
        expect(page.get_by_role("region", name="Why")).to_have_count(0)
    assert "Step 23 of 40" in download(page, "SVG", tmp_path).read_text("utf-8")
    with suspended(server):
        page.keyboard.press("ArrowRight")
        press(page, "Inspect")
    expect(page).to_have_url(re.compile("page=inspect.*step=24"))
    press(page, "Watch")
    expect_step(page, 24)
    expect(page.get_by_label("Speed")).to_have_value("20")


def test_a_simulated_visitor_fetches_as_the_page_does(new_page, server):
    moves, url = (100, 330, 40), f"{server.url}?{LONG_RUN}"

    async def simulate():
        visitor, counts = await Visitor.arrive(url), []
        for step in (0, *moves):
            await visitor.player.seek(step)
            await visitor.until(lambda: not visitor.player.is_fetching)
            counts.append(len(visitor.player.fetches))
        visitor.leave()
        await asyncio.sleep(0)
        return visitor.player.fetches, counts

    fetches, counts = run(simulate())
    page, traffic = listened_to(new_page, url)
    for step, count in zip((0, *moves), counts, strict=True):
        page.get_by_label("Timeline").fill(str(step))
        expect_step(page, step)
        traffic.wait_for(count)
    assert traffic.fetches == fetches
    assert counts[0] < counts[-1]


def test_the_window_of_frames_is_bounded(new_page, server):
    page, traffic = listened_to(new_page, f"{server.url}?network=netsci&visits=all")
    for step in (200, 700, 1200, 1700, 200):
        page.get_by_label("Timeline").fill(str(step))
        expect_step(page, step)
        traffic.wait_for_batch(step // 16 + 13)
    assert [batch for batch, _ in traffic.fetches].count(200 // 16) == 2


def test_a_lost_connection_leaves_the_fetched_steps_and_says_what_is_not(browser):
    with panel_serve() as server, browser.new_page() as page:
        traffic = Traffic(page)
        page.goto(f"{server.url}?{LONG_RUN}")
        traffic.wait_for_batch(13)
        os.kill(server.pid, signal.SIGKILL)
        expect(page.get_by_text("The connection to the server is lost")).to_be_visible()
        expect(page.get_by_text(re.compile(r"Steps 0 to \d+ still play"))).to_be_visible()
        page.get_by_label("Timeline").fill("223")
        expect_step(page, 223)
        page.keyboard.press("ArrowRight")
        expect(page.get_by_text("That step needs the server. Steps 0 to 223")).to_be_visible()
        page.keyboard.press("End")
        expect(page.get_by_role("status")).to_contain_text("LPAf found")


def test_a_question_stops_playback_and_a_remote_reveals_it_without_the_server(new_page, server):
    page, traffic = listened_to(new_page, f"{server.url}?guess=on&step=22")
    traffic.wait_for(3)
    with suspended(server):
        expect(page.get_by_role("status")).to_contain_text("Which label")
        page.keyboard.press("PageDown")
        expect(page.get_by_role("status")).to_contain_text("Node 14 leaves")
        page.get_by_label("Speed").select_option("20")
        press(page, "Play")
        expect(page.get_by_role("status")).to_contain_text("Which label")
        expect(page.get_by_role("button", name="Play")).to_be_visible()
    page.get_by_role("button", name="Take label").first.click()
    expect(page.get_by_text(re.compile("Guessed [01]/1"))).to_be_visible()
    marked = page.get_by_role("status").inner_text()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("status")).to_have_text(marked, use_inner_text=True)
    assert overflows(page) == []


def test_presses_count_in_their_order_however_late_the_server_answers(new_page, server):
    page, traffic = listened_to(new_page, f"{server.url}?{LONG_RUN}")
    traffic.wait_for_batch(13)
    with suspended(server):
        page.get_by_label("Timeline").fill("400")
        page.keyboard.press("ArrowLeft")
        expect(page.get_by_text("Waiting for the server")).to_be_visible()
        page.get_by_label("Show").select_option("names")
        expect(page).to_have_url(re.compile("step=399.*show=names"))
        press(page, "Inspect")
    expect(page).to_have_url(re.compile("page=inspect.*step=399"))
    press(page, "Watch")
    expect_step(page, 399)
    with suspended(server):
        page.get_by_label("Method").select_option("lpa")
        press(page, "Step")
    expect(page.get_by_role("status")).to_contain_text("most votes")
    expect_step(page, 1)
    press(page, "Play")
    page.get_by_label("Method").select_option("lpaf")
    expect(page.get_by_text("How LPAf decides")).to_be_visible()
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_watch_returns_after_a_quick_look_at_another_page_and_stepping_fetches_no_icon(visit):
    page, requests = visit("step=5"), []
    for other in ("Inspect", "Compare"):
        press(page, other)
        press(page, "Watch")
        # The server answers in order, so the panel opens only after both changes of the page.
        press(page, "Open a file…")
        press(page, "Close")
        expect(page.get_by_role("dialog", name="Open a file")).to_be_hidden()
        expect_step(page, 5)
    page.on("request", lambda request: requests.append(request.url))
    for step in range(6, 12):
        page.keyboard.press("ArrowRight")
        expect_step(page, step)
    assert page.locator("link[rel=icon]").get_attribute("href").startswith("data:")
    assert not [url for url in requests if "icon" in url]
