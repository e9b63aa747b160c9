"""The ways to start the app, with and without a hook."""

from playwright.sync_api import expect

import lpaf
from benchmarks.rig import panel_serve, python_server
from tests.browser.screen import expect_step, press

HOOK = """
import lpaf

def at_merges(event):
    print("heard", event)
    if event.kind == "merge":
        raise lpaf.Stop
"""
SCRIPT = """
import sys, networkx, explorer
graph = networkx.relabel_nodes(networkx.barbell_graph(4, 0), lambda n: f"<img src=x{n}>")
app = explorer.Explorer(graph, hook=lambda event: print("heard", event.kind))
app.show(port=int(sys.argv[1]), open=False)
"""


def test_the_first_start_says_that_it_compiles_and_a_hook_pauses(new_page, tmp_path):
    (tmp_path / "my_hooks.py").write_text(HOOK)
    empty_cache = {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONSAFEPATH": "1"}
    arguments = ("--args", "--hook", "my_hooks:at_merges")
    with panel_serve(*arguments, folder=tmp_path, environment=empty_cache) as server:
        page = new_page(server.url)
        expect(page.get_by_text("Compiling the LPAf engine")).to_be_visible()
        expect_step(page, 0)
        press(page, "Finish")
        expect_step(page, 34)
        expect(page.get_by_role("alert")).to_contain_text("The hook paused the run")
        heard = [line[6:] for line in server.log.read_text().splitlines() if "heard" in line]
    events = [str(event) for event in lpaf.steps(lpaf.load("karate"), seed=40)]
    assert heard == events[: len(heard)]
    assert heard[-1].startswith("merge")


def test_a_script_shows_its_own_graph_to_separate_tabs(new_page):
    with python_server("-c", SCRIPT, "{port}") as server:
        first, second = new_page(server.url), new_page(server.url)
        expect_step(first, 0)
        expect_step(second, 0)
        press(first, "Finish")
        expect(first.get_by_role("status")).to_contain_text("2 communities")
        press(second, "Step")
        expect_step(second, 1)
        expect(second.get_by_role("status")).to_contain_text("Node <img src=x")
        assert server.log.read_text().count("heard finish") == 1
    expect(first.get_by_text("The connection to the server is lost")).to_be_visible()
