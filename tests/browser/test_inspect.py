import re

import networkx as nx
import numpy as np
from playwright.sync_api import expect

import lpaf
from lpaf import analysis
from lpaf.drawing.palette import STRONG
from tests.browser.plots import expect_marked, spot_of
from tests.browser.screen import expect_step, overflows, pixels_of, press


def selected_row(page):
    return page.get_by_role("region", name="Communities").get_by_role("row", selected=True)


def middle_of_a_node(page, colour):
    spots = pixels_of(page, colour)
    top = spots[0]
    return spots[np.abs(spots - top).max(axis=1) < 14].mean(axis=0)


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path()


def test_a_selection_shows_in_table_network_and_profile(visit):
    page = visit("page=inspect")
    expect(page.get_by_text("seeds 0 to 99")).to_be_visible()
    assert overflows(page) == []
    spot = middle_of_a_node(page, STRONG[2])

    press(page, "Community 1")
    expect_marked(page, "community", 1)
    expect(page.locator("canvas[data-step]")).to_have_attribute("data-spotlight", "1")
    press(page, "list all")
    expect(page.get_by_role("heading", name="12 members")).to_be_visible()
    press(page, "Profile")
    page.mouse.click(*spot_of(page, "community", 0))
    expect(selected_row(page)).to_contain_text("34 · 33")
    page.mouse.click(*spot)
    expect_marked(page, "community", 2)
    expect(page).to_have_url(re.compile("community=2&node="))
    page.reload()
    expect(selected_row(page).get_by_role("button", name="Community 2")).to_be_visible()


def test_a_selected_community_is_named_from_the_keyboard(visit):
    page = visit("page=inspect&community=1&tab=node")
    page.get_by_label("Name of community 1").focus()
    page.keyboard.type("<b>Staff =1+1\n")
    expect(selected_row(page)).to_contain_text("<b>Staff =1+1")
    expect(page.get_by_role("heading", name="12 members")).to_contain_text("<b>Staff =1+1")
    assert overflows(page) == []
    page.get_by_text("Export", exact=True).click()
    expect(page.get_by_text("dimmed but for your selection")).to_be_visible()
    page.keyboard.press("Escape")
    press(page, "Remove the name")
    expect(page.get_by_label("Name of community 1")).to_have_value("")
    expect(selected_row(page)).not_to_contain_text("Staff")


def test_a_node_is_found_by_name(visit):
    page = visit("page=inspect&network=lesmis&tab=node")
    page.get_by_label("Find a node").fill("coset")
    card = page.get_by_role("region", name="Node", exact=True)
    expect(card.get_by_role("heading", name="Cosette")).to_be_visible()
    result = lpaf.detect(lpaf.load("lesmis"), seed=40)
    cost = min(analysis.node(result.network, result, "Cosette").move_costs.values())
    expect(card).to_contain_text(f"+{cost:.4f} bits")
    page.get_by_label("Find a node").fill("<b>nobody")
    expect(card).to_contain_text("No node's name contains <b>nobody")


def test_the_best_run_is_one_click_and_can_be_watched(visit):
    page = visit("page=inspect&network=dolphins&seed=1&tab=stability")
    page.get_by_role("button", name="Take the best run").click()
    best = analysis.stability(analysis.runs(lpaf.load("dolphins"), range(100))).best
    expect(page.get_by_role("region", name="Summary")).to_contain_text(f"{best.codelength:.4f}")
    press(page, f"Watch seed {best.seed}")
    expect_step(page, 0)
    expect(page.get_by_label("Seed")).to_have_value(str(best.seed))


def test_a_dragged_node_keeps_its_place_in_an_export(visit):
    page = visit("page=inspect")

    def exported():
        page.get_by_text("Export", exact=True).click()
        graph = nx.read_graphml(downloaded(page, page.get_by_role("button", name="GraphML")))
        return np.array([(at["x"], at["y"]) for _, at in graph.nodes(data=True)])

    before, (x, y) = exported(), middle_of_a_node(page, STRONG[2])
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y, steps=4)
    page.mouse.up()
    expect(page.get_by_role("button", name="Reset places")).to_be_visible()
    after = exported()
    scale = np.ptp(after[:, 1]) / np.ptp(before[:, 1])
    shift = after - scale * before
    shift -= np.median(shift, axis=0)
    (moved,) = shift[np.abs(shift).max(axis=1) > 1]
    assert moved[0] > 30 > abs(moved[1])


def test_a_large_network_is_sharp_after_zooming_and_its_work_can_be_dropped(visit):
    page = visit("page=inspect&network=condmat&tab=stability&view=layout")
    canvas = page.locator("canvas[data-step]")
    summary = page.get_by_role("region", name="Summary")
    expect(canvas).to_have_attribute("data-edges", "sharp")
    canvas.evaluate(
        """(canvas) => new MutationObserver(
          () => (window.seen ??= new Set()).add(canvas.dataset.edges)
        ).observe(canvas, { attributes: true })"""
    )
    press(page, "Zoom in")
    page.wait_for_function("window.seen?.has('coming')")
    expect(canvas).to_have_attribute("data-edges", "sharp")

    press(page, "Run 100 seeds")
    press(page, "Cancel")
    expect(page.get_by_role("progressbar")).to_have_count(0)
    expect(page.get_by_text("seeds 0 to 19")).to_be_visible()

    press(page, "Run 100 seeds")
    page.get_by_label("Network", exact=True).select_option("karate")
    expect(summary).to_contain_text("3 communities")
    expect(page.get_by_role("region", name="Stability")).to_contain_text("4.3118")


def test_a_large_network_plays_a_sweep_at_a_time(visit):
    page = visit("network=power")
    press(page, "Step")
    expect_step(page, 1)
    expect(page.get_by_role("status")).to_contain_text("4,941")
