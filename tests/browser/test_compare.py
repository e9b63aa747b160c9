import re
from itertools import pairwise

from playwright.sync_api import expect

import lpaf
from lpaf.methods.registry import METHODS
from tests.browser.plots import spot_of, tooltip_at, with_renderers
from tests.browser.screen import expect_step, overflows, pixels_of, press


def test_methods_partitions_and_the_sweep(visit):
    page = visit()
    press(page, "Compare")
    table, difference = page.get_by_role("region", name="Methods"), page.get_by_role("status")
    expect(table).to_contain_text("over 20 seeds")
    expect(table.get_by_role("row", name="FineTune")).to_contain_text("0.238")
    expect(difference).to_contain_text("4 nodes differ")
    assert len(pixels_of(page.get_by_role("region", name="The left partition"), "#e8710a")) > 100
    page.get_by_label("Method on the right").select_option("infomap")
    expect(difference).to_contain_text("The two partitions are the same")
    drawn = "return views.filter((v) => v.model.data_source.get_length()).length >= wanted"
    assert with_renderers(page, "method", drawn, wanted=len(METHODS))
    assert overflows(page) == []
    expect(page).to_have_url(re.compile("right=infomap"))
    page.reload()
    expect(page.get_by_label("Method on the right")).to_have_value("infomap")
    page.get_by_label("Network", exact=True).select_option("condmat")
    expect(table).to_contain_text("FineTune is too slow here")


def test_the_alluvial_diagram_and_the_page_on_a_phone(visit):
    page = visit("page=compare")
    press(page, "Alluvial diagram")
    x, y = spot_of(page, "holds", "4 nodes, 11.8% of all nodes")
    tooltip = tooltip_at(page, (x - 50, y))
    expect(tooltip).to_contain_text("community 0 of LPAf: 23.5% of its nodes")
    assert overflows(page) == []
    with page.expect_download() as download:
        page.get_by_title("Download the alluvial diagram as SVG").click()
    assert "all 34 nodes" in download.value.path().read_text()
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.locator(".compare")).to_have_css("grid-template-columns", re.compile(r"^\S+$"))
    boxes = [card.bounding_box() for card in page.locator(".card:visible").all()]
    boxes.sort(key=lambda box: box["y"])
    assert len(boxes) == 6
    assert all(above["y"] + above["height"] < below["y"] for above, below in pairwise(boxes))


def test_sliding_mu_fades_the_structure(visit):
    page = visit("network=gn&mu=0.1")
    real = lpaf.metrics.mixing(gn := lpaf.generators.gn(0.1, seed=0), gn.attributes["truth"])
    expect(page.get_by_text(f"real μ of {real:.3f}")).to_be_visible()
    press(page, "Finish")
    expect(page.get_by_role("status")).to_contain_text("found 4 communities")
    page.get_by_label("Mixing μ").fill("0.7")
    expect(page.get_by_role("status")).to_contain_text("ends with 1 community")
    expect(page).to_have_url(re.compile("mu=0.7&"))
    assert overflows(page) == []
    press(page, "Restart")
    expect_step(page, 0)
