"""The release's links show what they showed."""

import json
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from tests.release.test_release import RELEASE

LINKS = json.loads((RELEASE / "links.json").read_text("utf-8"))


@pytest.mark.parametrize("query", LINKS)
def test_a_released_link_shows_the_same(visit, query):
    page = visit(query)
    for text in LINKS[query]:
        expect(page.locator(".app")).to_contain_text(text)
    if view := dict(parse_qsl(query)).get("view"):
        expect(page.locator("[data-action=arrange][aria-pressed=true]")).to_have_attribute(
            "value", view
        )
