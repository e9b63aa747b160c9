import re

from playwright.sync_api import expect

import lpaf
from benchmarks.rig import python_server
from tests.browser.screen import expect_step, overflows, press
from tests.lpaf.io.aids import FILES


def upload(page, name, data, label="Network file"):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "", "buffer": data})


def download(page, title, folder):
    page.get_by_text("Export", exact=True).click()
    with page.expect_download() as coming:
        page.get_by_role("button", name=re.compile(f"^{title} ")).first.click()
    coming.value.save_as(path := folder / coming.value.suggested_filename)
    return path


def test_upload_correct_survive_a_bad_file_and_download(visit, tmp_path):
    page = visit()
    panel = page.get_by_role("dialog")
    press(page, "Open a file…")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose a file…")
    rows = (FILES / "weighted.csv").read_text().replace("weight", "calls")
    (tmp_path / "my club.csv").write_text(rows)
    chooser.value.set_files(tmp_path / "my club.csv")
    expect(panel).to_contain_text("my club.csv: 6 nodes, 7 edges")
    expect(panel).to_contain_text("did not use 'calls'")

    panel.get_by_label("Role of calls").press("ArrowUp")
    expect(panel).to_contain_text("7 edges, weighted")
    expect(panel.get_by_label("Role of calls")).to_be_focused()
    panel.get_by_label("Direction").select_option("directed")
    expect(panel).to_contain_text("7 edges, directed, weighted")
    upload(page, "sides.csv", b"who,side\nAda,a\nBo,a\nCy,b", "Table of groups")
    expect(panel).to_contain_text("The known groups are the 2 values")
    assert overflows(page) == []

    upload(page, "bad.csv", (FILES / "bad-weight-word.csv").read_bytes())
    expect(page.get_by_role("alert")).to_contain_text("Line 4: the weight 'strong'")
    press(page, "Close")
    expect(page.get_by_role("status")).to_contain_text("LPAf ")
    press(page, "Restart")
    press(page, "Step")
    expect_step(page, 1)
    page.reload()
    expect_step(page, 1)

    network = lpaf.read(path := download(page, "GEXF", tmp_path))
    assert (path.name, network.directed, network.weighted) == ("my-club-seed40.gexf", True, True)
    assert network.attributes["truth"][:3] == ("a", "a", "b")
    partition = lpaf.read_partition(download(page, "CSV", tmp_path))
    assert lpaf.metrics.nmi(partition, lpaf.detect(network, seed=40)) == 1
    assert download(page, "PNG", tmp_path).read_bytes().startswith(b"\x89PNG")


def test_a_doubt_is_shown_with_its_remedy_and_a_click_on_a_column_reaches_its_roles(visit):
    page = visit()
    panel = page.get_by_role("dialog")
    upload(page, "mail.csv", (FILES / "unused-number-column.csv").read_bytes())
    expect(page.get_by_role("alert")).to_contain_text("The numbers in 'Emails' were not used")
    assert overflows(page) == []
    press(page, "Weight the edges by 'Emails'")
    expect(panel).to_contain_text("7 edges, weighted")
    expect(page.get_by_role("alert")).to_have_count(0)

    cell = panel.get_by_text("Di", exact=True).bounding_box()
    page.mouse.click(cell["x"] + 2, cell["y"] + 2)
    expect(roles := panel.get_by_label("Role of Recipient")).to_be_focused()
    roles.select_option(label="Source")
    expect(panel).to_contain_text("Edges join 'Recipient' to 'Sender', weighted by 'Emails'")


def test_a_refused_paste_can_be_corrected(visit):
    page = visit()
    press(page, "Open a file…")
    page.get_by_text("Paste edges instead").click()
    page.get_by_label("Edges", exact=True).press_sequentially("a b -1\nb c 2")
    press(page, "Open these edges")
    expect(page.get_by_role("alert")).to_contain_text("negative")
    page.get_by_label("Ignore weights").check()
    expect(page.get_by_role("dialog")).to_contain_text("Pasted edges: 3 nodes, 2 edges")


def test_a_dropped_files_markup_shows_as_typed(visit):
    page = visit()
    text = "<i>from</i>,to\n<img src=x>,<b>Bo</b>\n<b>Bo</b>,<u>Cy"
    drop = page.evaluate_handle(
        """(text) => {
          const transfer = new DataTransfer()
          transfer.items.add(new File([text], "<img src=y>"))
          return transfer
        }""",
        text,
    )
    page.locator("canvas").first.dispatch_event("drop", {"dataTransfer": drop})
    expect(page.get_by_role("dialog")).to_contain_text("<img src=y>: ")
    page.keyboard.press("Escape")
    press(page, "Restart")
    press(page, "Step")
    expect(page.get_by_role("status")).to_contain_text(re.compile("Node .*<"))
    assert page.locator("img, u").count() == 0


def test_a_file_past_the_websockets_limit_arrives_and_one_past_ours_is_refused(visit, tmp_path):
    page = visit()
    path = tmp_path / "padded.txt"
    path.write_bytes(b"# " + b"." * 22_000_000 + b"\na b\nb c")
    page.get_by_label("Network file").set_input_files(path)
    expect(page.get_by_role("dialog")).to_contain_text("3 nodes, 2 edges")
    path.write_bytes(bytes(50_000_001))
    page.get_by_label("Network file").set_input_files(path)
    expect(page.get_by_role("alert")).to_contain_text("limit of 50 MB")


def test_a_link_to_a_forgotten_file_says_so(visit):
    expect(visit("network=file-gone").get_by_role("alert")).to_contain_text("open it again")


def test_lpaf_explore_opens_on_its_file_and_any_doubt_about_it(new_page):
    file = FILES / "unused-number-column.csv"
    command = ("-m", "explorer.cli", "explore", str(file), "--no-browser")
    with python_server(*command, "--port", "{port}") as server:
        page = new_page(server.url)
        expect(page.get_by_role("status")).to_contain_text("Step")
        expect(page.get_by_role("dialog")).to_be_focused()
        press(page, "Weight the edges by 'Emails'")
        expect(page.get_by_role("dialog")).to_contain_text("csv: 6 nodes, 7 edges, weighted")
