"""A researcher's path: from a file to a named and saved study, and to its figure and citation."""

import io

import numpy as np
import pandas as pd
from playwright.sync_api import expect
from pypdf import PdfReader

import lpaf
from benchmarks.rig import panel_serve
from lpaf.drawing.palette import STRONG
from tests.browser.screen import overflows, press
from tests.browser.test_files import download, upload
from tests.browser.test_inspect import middle_of_a_node
from tests.browser.test_player import suspended
from tests.matrices import as_csv, similarities


def workbook():
    graph = lpaf.load("lesmis").to_networkx()
    edges = pd.DataFrame(graph.edges(data="weight"), columns=["from", "to", "weight"])
    people = pd.DataFrame({"person": list(graph), "camp": ["ab"[k % 2] for k in range(77)]})
    with pd.ExcelWriter(file := io.BytesIO(), engine="openpyxl") as writer:
        people.to_excel(writer, sheet_name="People", index=False)
        edges.to_excel(writer, sheet_name="Scenes", index=False)
    return file.getvalue()


def test_from_two_sheets_to_a_named_saved_and_reopened_study_and_its_pdf(visit, new_page, tmp_path):
    page = visit()
    panel = page.get_by_role("dialog")
    upload(page, "novel.xlsx", workbook())
    expect(panel).to_contain_text("Node attributes: camp.")
    panel.get_by_text("Filter", exact=False).first.click()
    panel.get_by_label("Weight threshold").press("ArrowRight")
    panel.get_by_label("Largest component only").check()
    expect(panel).to_contain_text("157 of 254 edges and 58 of 77 nodes remain")
    press(page, "Done")
    press(page, "Inspect")
    press(page, "Community 1")
    page.get_by_label("Name of community 1").fill("Valjean’s <family>")
    page.keyboard.press("Enter")
    expect(page.get_by_role("grid")).to_contain_text("Valjean’s <family>")
    x, y = middle_of_a_node(page, STRONG[1])
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 50, y + 20, steps=4)
    page.mouse.up()
    expect(page.get_by_role("button", name="Reset places")).to_be_visible()
    assert overflows(page) == []
    study, picture = download(page, "Save", tmp_path), download(page, "SVG", tmp_path).read_text()

    result = lpaf.read_result(study)
    network = lpaf.read(io.BytesIO(workbook())).filter(min_weight=2, largest_component=True)
    assert result.communities == lpaf.detect(network, seed=40).communities
    assert (study.name, result.names) == ("novel-filtered-seed40.lpaf", {1: "Valjean’s <family>"})
    now, before = (
        list(lpaf.positions(x, "force").values()) for x in (result, lpaf.detect(network, seed=40))
    )
    assert (np.abs(np.subtract(now, before)).max(axis=1) > 1).sum() == 1

    page.close()
    with panel_serve() as fresh:
        page = new_page(fresh.url)
        page.locator("canvas[data-step]").wait_for()
        upload(page, study.name, study.read_bytes())
        expect(page.get_by_role("dialog")).to_contain_text("157 of 254 edges")
        press(page, "Done")
        expect(page.get_by_role("grid")).to_contain_text("Valjean’s <family>")
        expect(page.get_by_role("button", name="Reset places")).to_be_visible()
        assert download(page, "SVG", tmp_path).read_text() == picture
        text = PdfReader(download(page, "PDF", tmp_path)).pages[0].extract_text()
        assert "Valjean’s <family>" in text
        assert all(member in text for member in sorted(result.communities[1])[:3])

        page.get_by_text("Export", exact=True).click()
        page.get_by_role("button", name="Cite").click()
        press(page, "Copy")
        expect(page.get_by_role("button", name="Copied")).to_be_visible()
        copied = page.evaluate("navigator.clipboard.readText()")
        assert copied.split() == lpaf.cite(result).split()
        page.close()
        assert "Traceback" not in fresh.log.read_text()


def test_a_signed_and_dense_matrix_gives_up_its_blocks_in_two_clicks(visit):
    page = visit()
    panel = page.get_by_role("dialog")
    upload(page, "corr.csv", as_csv(similarities(0.05, between=-0.2)))
    press(panel, "Take their size")
    expect(panel).to_contain_text("because the network is dense")
    press(panel, "Drop the weak edges")
    expect(panel).to_contain_text("420 of 1,830 edges and 60 of 60 nodes remain, in 4 communities")
    assert overflows(page) == []


def test_an_error_a_menu_and_many_partitions_are_all_in_view(visit):
    page = visit("network=lesmis")
    panel = page.get_by_role("dialog")
    upload(page, "novel.xlsx", workbook())
    panel.get_by_text("Filter", exact=False).first.click()

    def open_partition(name, text):
        panel.get_by_role("button", name="Open a partition…").scroll_into_view_if_needed()
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        panel.get_by_label("Partition file").set_input_files(file)

    for name in "abc":
        open_partition(name, f"node,community\nValjean,{name}\nJavert,{name}")
        expect(panel.get_by_label(f"Remove {name}")).to_be_attached()
    open_partition("im.clu", "# node_id module\n1 1\n2 1")
    expect(panel.get_by_text("In the partition 'im.clu'")).to_be_in_viewport(ratio=1)
    page.get_by_text("Export", exact=True).click()
    page.get_by_role("button", name="Cite").click()
    page.keyboard.press("Escape")
    press(page, "Compare")
    rows = page.get_by_role("grid", name="Scores of the methods").locator(".tabulator-row")
    expect(rows.nth(9)).to_be_in_viewport(ratio=0.95)


def test_two_tables_chosen_in_quick_succession_both_arrive(visit, server):
    page = visit()
    with suspended(server):
        for title in ("side", "town"):
            rows = f"who,{title}\n1,{title}\n2,{title}\n3,other".encode()
            upload(page, f"{title}.csv", rows, "Table of groups")
    expect(page.get_by_role("dialog")).to_contain_text("side.csv ×town.csv ×")
