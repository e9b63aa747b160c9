"""The tables of Inspect and Compare."""

import csv
import io
import re

import pytest
from playwright.sync_api import expect

import lpaf
from benchmarks.rig import python_server
from lpaf import analysis
from tests.browser.screen import expect_step, press

MARKUP = "=<img src=x>"
SCRIPT = f"""
import sys, networkx, explorer
graph = networkx.relabel_nodes(networkx.barbell_graph(4, 0), lambda n: {MARKUP!r} + str(n))
networkx.set_node_attributes(graph, {MARKUP!r} + "value", {MARKUP!r} + "title")
explorer.Explorer(graph).show(port=int(sys.argv[1]), open=False)
"""


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def downloaded_rows(table):
    with table.page.expect_download() as download:
        press(table, "Download CSV")
    return list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8"))))


def test_clicks_and_the_download_follow_sorting_and_filters(visit):
    page = visit("page=inspect&network=football")
    table = region(page, "Communities")
    result = lpaf.detect(lpaf.load("football"), seed=40)
    conductances = lpaf.metrics.conductance(result.network, result)
    large = [k for k in range(len(conductances)) if (result.labels == k).sum() > 9]
    large.sort(key=lambda k: conductances[k])

    press(table, "conductance")
    expect(table.locator("[aria-sort=ascending]")).to_contain_text("conductance")
    press(table, "Filter")
    table.get_by_label("Filter by nodes").fill("> 9")
    expect(table.get_by_text(f"{len(large)} of {len(conductances)}")).to_be_visible()
    rows = downloaded_rows(table)
    assert [int(row["community"]) for row in rows] == large
    expected = [conductances[k] for k in large]
    assert [float(row["conductance"]) for row in rows] == pytest.approx(expected)

    table.get_by_role("gridcell", name=f"{expected[1]:.3f}").first.click()
    expect(page.locator("canvas[data-step]")).to_have_attribute("data-spotlight", str(large[1]))
    expect(table.get_by_role("row", selected=True)).to_contain_text(f"{expected[1]:.3f}")
    press(table, "Filter")
    assert len(downloaded_rows(table)) == len(conductances)


def test_a_selection_scrolls_to_its_row_among_communities_and_nodes(visit):
    page = visit("page=inspect&network=lesmis&tab=node&community=8")
    selected = page.get_by_role("row", selected=True)
    expect(selected.get_by_role("button", name="Community 8")).to_be_in_viewport()
    press(page, "nodes")
    expect(page.get_by_role("button", name="Community 1")).to_be_in_viewport()
    press(page, "Table of nodes")
    press(region(page, "Table of nodes"), "Node Napoleon")
    expect(region(page, "Node").get_by_role("heading", name="Napoleon")).to_be_visible()
    page.get_by_label("Find a node").fill("Brujon")
    expect(selected.get_by_role("button", name="Node Brujon")).to_be_in_viewport()


def test_the_rows_stay_in_place_when_a_projector_enlarges_the_text(visit):
    page = visit("page=inspect&network=celegans&tab=stability")
    selected = region(page, "Stability").get_by_role("row", selected=True)
    expect(selected).to_be_in_viewport()
    page.set_viewport_size({"width": 1920, "height": 1080})
    expect(selected).to_have_css("font-size", re.compile(r"^(19|20)"))
    expect(selected).to_be_in_viewport(ratio=0.9)
    holder = region(page, "Stability").locator(".tabulator-tableholder")
    first = holder.get_by_role("row").first
    assert first.bounding_box()["y"] <= holder.bounding_box()["y"]


def test_a_partition_is_shown_and_compared_from_its_row(visit):
    page = visit("page=inspect&network=lesmis&tab=stability")
    partitions = analysis.stability(analysis.runs(lpaf.load("lesmis"), range(100))).partitions
    (best, _), *_, (worst, _) = partitions
    table = region(page, "Stability")
    press(table, f"{worst.codelength:.4f}")
    expect(region(page, "Summary")).to_contain_text(f"{worst.codelength:.4f}")
    expect(table.get_by_role("row", selected=True)).to_contain_text(f"{worst.codelength:.4f}")
    assert [int(row["runs"]) for row in downloaded_rows(table)] == [n for _, n in partitions]
    press(table, f"Compare seed {best.seed}")
    expect(page).to_have_url(re.compile(rf"page=compare.*right_seed={best.seed}\b"))


def test_the_scores_keep_their_sorting_while_they_arrive(visit):
    page = visit("page=compare")
    table = region(page, "Methods")
    press(table, "Q")
    page.get_by_label("Network", exact=True).select_option("dolphins")
    expect(table.get_by_role("row", name="Infomap 4.8")).to_be_visible()
    expect(table).to_contain_text("over 20 seeds")
    rows = downloaded_rows(table)
    scores = [float(row["modularity"]) for row in rows]
    assert scores == sorted(scores, reverse=True)
    expect(table.locator(".tabulator-row")).to_contain_text([f"{q:.3f}" for q in scores])


def test_watch_loads_no_tabulator_and_markup_stays_text(new_page):
    with python_server("-c", SCRIPT, "{port}") as server:
        page = new_page(f"{server.url}?page=inspect")
        expect(region(page, "Communities")).to_contain_text(f"{MARKUP}3")
        press(page, "Table of nodes")
        table = region(page, "Table of nodes")
        press(table, "Filter")
        expect(table.get_by_role("columnheader").last).to_have_text(f"{MARKUP}title")
        expect(table.get_by_role("gridcell").first).to_have_text(f"{MARKUP}0")
        expect(table.get_by_role("gridcell").last).to_have_text(f"{MARKUP}value")
        assert page.locator("img").count() == 0
        first = downloaded_rows(table)[0]
        assert (first["node"], first[f"'{MARKUP}title"]) == (f"'{MARKUP}0", f"'{MARKUP}value")

        later = new_page(server.url)
        expect_step(later, 0)
        assert not later.evaluate("'Tabulator' in window")
