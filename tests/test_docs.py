import re
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from explorer.pages.learn.lessons import LESSONS
from explorer.session.navigation import Navigation
from explorer.session.opening import FileOpener
from explorer.session.playback import Playback
from explorer.session.state import State

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run_and_links_lead_somewhere(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {})
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_links_into_the_app_open_without_a_complaint():
    queries = re.findall(
        r"/explorer\?([^)]+)\)", "".join(page.read_text("utf-8") for page in PAGES)
    )
    assert queries
    for query in queries:
        playback = Playback(state := State())
        navigation = Navigation(state, playback, FileOpener(state, playback), len(LESSONS))
        address = navigation.parse({name: value.encode() for name, value in parse_qsl(query)})
        playback.open(address)
        assert (state.notice, state.frame.step) == ("", address.step), query
