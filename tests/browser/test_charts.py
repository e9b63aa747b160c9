import re

import holoviews as hv
import networkx as nx
from bokeh.embed import components
from bokeh.resources import Resources
from playwright.sync_api import expect

import lpaf
from benchmarks.rig import python_server
from lpaf.methods.registry import METHODS
from tests.browser.plots import click_point, expect_marked, spot_of, tooltip_at, with_renderers
from tests.browser.screen import expect_step, overflows, press

MARKUP = "<img src=x>$$x$$"
SCRIPT = f"""
import sys, networkx, explorer
graph = networkx.barbell_graph(4, 0)
networkx.set_node_attributes(graph, {{n: {MARKUP!r} * (1 + n // 4) for n in graph}}, {MARKUP!r})
explorer.Explorer(graph).show(port=int(sys.argv[1]), open=False)
"""


def record_drawn_text(page):
    page.evaluate(
        """() => {
          const fillText = CanvasRenderingContext2D.prototype.fillText
          window.drawn = []
          window.fonts = {}
          CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
            window.drawn.push(text)
            window.fonts[text] = this.font
            return fillText.call(this, text, ...rest)
          }
        }"""
    )


def test_the_text_on_charts_and_patches_grows_on_a_projector(visit):
    page = visit("page=inspect&view=communities")
    spot_of(page, "community", 2)
    record_drawn_text(page)
    sizes = """(pattern) => drawn.filter((text) => text.match(pattern))
      .map((text) => parseFloat(fonts[text].match(/[0-9.]+px/))).at(-1)"""
    for width, height, low, high in ((1300, 768, 10, 13), (1920, 1080, 16, 18)):
        page.set_viewport_size({"width": width, "height": height})
        for pattern in ("^nodes in the community", "^12 nodes"):
            fits = f"(pattern) => (size => size > {low} && size < {high})(({sizes})(pattern))"
            assert page.wait_for_function(fits, arg=pattern).json_value()


def test_the_profile_hovers_selects_hides_zooms_and_downloads(visit):
    page = visit("page=inspect")
    profile = page.get_by_role("region", name="Network community profile")
    expect(profile.get_by_text("LPA", exact=True)).to_be_visible()
    spot = spot_of(page, "community", 2)
    expect(page.get_by_text("community:")).to_have_count(0)
    tooltip_at(page, spot)
    expect(page.locator(".bk-tooltip-content", has_text="community")).to_contain_text("0.250")
    page.mouse.click(*spot)
    expect(page).to_have_url(re.compile("community=2"))
    expect(page.locator("canvas[data-step]")).to_have_attribute("data-spotlight", "2")
    press(page, "Community 1")
    expect_marked(page, "community", 1)

    profile.get_by_text("LPA", exact=True).click()
    assert with_renderers(page, "size", "return views.filter((v) => !v.model.visible).length == 2")
    page.mouse.move(*spot)
    page.mouse.wheel(0, -300)
    assert with_renderers(page, "size", "return views[0].plot_view.model.x_range.start > 1")
    with page.expect_download() as download:
        press(page, "PDF")
    assert download.value.suggested_filename.endswith("profile.pdf")
    assert download.value.path().read_bytes().startswith(b"%PDF")

    press(page, "Known groups")
    click_point(page, "group", "Mr. Hi")
    expect(page).not_to_have_url(re.compile("community=1"))
    press(page, "Watch")
    expect_step(page, 0)
    press(page, "Inspect")
    press(page, "Profile")
    click_point(page, "community", 1)
    expect(page).to_have_url(re.compile("community=1"))


def test_the_sweep_fills_in_a_line_for_each_method(visit):
    page = visit("page=compare")
    full = "return views.filter((v) => v.model.data_source.get_length() == 9).length == wanted"
    assert with_renderers(page, "method", full, wanted=len(METHODS))
    expect(page.get_by_role("region", name="Profiles")).to_contain_text("right: Louvain")
    assert overflows(page) == []


def test_markup_in_groups_stays_text_in_axes_and_tooltips(new_page):
    with python_server("-c", SCRIPT, "{port}") as server:
        page = new_page(server.url)
        expect_step(page, 0)
        record_drawn_text(page)
        press(page, "Inspect")
        press(page, "Known groups")
        expect(tooltip_at(page, spot_of(page, "group", MARKUP))).to_contain_text(MARKUP)
        assert page.evaluate("window.drawn").count(MARKUP) >= 2
        assert page.locator("img").count() == 0


def test_markup_in_names_stays_text_in_a_networks_figure(new_page, tmp_path):
    graph = nx.path_graph([MARKUP, "other", "third"])
    nx.set_node_attributes(graph, MARKUP, "kind")
    figure = lpaf.plot.network(lpaf.detect(graph, seed=1), color="kind")
    (library,) = Resources("inline", components=["bokeh"]).js_raw[:1]
    html = f"<meta charset=utf-8><script>{library}</script>{''.join(components(hv.render(figure)))}"
    (file := tmp_path / "figure.html").write_text(html, "utf-8")
    page = new_page(file.as_uri())
    expect(tooltip_at(page, spot_of(page, "name", MARKUP))).to_contain_text(MARKUP)
    expect(page.get_by_text(f"{MARKUP}: 3 nodes")).to_be_visible()
    assert page.locator("img").count() == 0
