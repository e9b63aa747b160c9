import csv

from playwright.sync_api import expect

from explorer.export.report import report_html
from tests.browser.plots import spot_of, tooltip_at


def test_the_report_draws_its_figures_and_sorts_its_tables_offline(new_page, tmp_path):
    scaling = [
        {"method": method, "nodes": nodes, "seconds": nodes * cost, "runs": 1}
        for method, cost in (("lpaf", 1e-5), ("lpa", 1e-6))
        for nodes in (1000, 2000)
    ]
    common = {"measure": "nmi", "method": "lpaf", "paper": 0.5, "runs": 3}
    tables = [
        {**common, "network": name, "value": value}
        for name, value in (("karate", 0.9), ("books", 0.25), ("dolphins", 0.75))
    ]
    file = tmp_path / "report.html"
    file.write_text(report_html({"scaling": scaling, "tables": tables}, []), "utf-8")
    page = new_page(file.as_uri())
    expect(tooltip_at(page, spot_of(page, "method", "LPA"))).to_contain_text("0.001")

    grid = page.get_by_role("grid", name="NMI with the known groups")
    grid.get_by_role("button", name="LPAf").click()
    expect(grid.locator(".tabulator-row").first).to_have_text("books0.2500 (0.5000)")
    grid.get_by_label("Filter by LPAf").fill("> 0.5")
    expect(grid.locator(".tabulator-row")).to_have_count(2)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.reader(download.value.path().read_text().splitlines()))
    assert rows == [["network", "LPAf"], ["dolphins", "0.75"], ["karate", "0.9"]]
