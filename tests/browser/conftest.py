import os
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.rig import LAPTOP, chromium, find_chromium, panel_serve

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)("No Chromium found.")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server():
    with panel_serve() as server:
        yield server
        assert "Traceback" not in (log := server.log.read_text()), log


@pytest.fixture
def new_page(browser):
    """Opens tabs. A console error, or a request to another host, fails the test."""
    faults = []

    def screen(route):
        if urlsplit(route.request.url).hostname in ("localhost", None):
            route.continue_()
        else:
            faults.append(f"request to {route.request.url}")
            route.abort()

    def open_page(url):
        page = context.new_page()
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(url)
        return page

    viewport = dict(zip(("width", "height"), LAPTOP, strict=True))
    with browser.new_context(viewport=viewport) as context:
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        context.route("**", screen)
        yield open_page
    assert faults == []


@pytest.fixture
def visit(new_page, server):
    def open_app(query=""):
        page = new_page(f"{server.url}?{query}")
        page.locator("canvas[data-step]").first.wait_for()
        return page

    return open_app
