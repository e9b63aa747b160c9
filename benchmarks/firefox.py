"""Check the app's main paths in Firefox. A fault, or an error on a page, gives status 1."""

import io
import re
import sys
import tempfile
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from marionette_driver.keys import Keys
from PIL import Image
from pypdf import PdfReader

import lpaf
from benchmarks.firefox_rig import Tab, firefox, wait_for
from benchmarks.rig import panel_serve
from lpaf.core.network import edge_triples
from lpaf.drawing.palette import STRONG

Check = Callable[[Tab, str], Iterator[str]]
"""It takes the app's address, and yields a name for each screen that is worth a look."""

_STATUS = "[role=status]"
_SEED = 40


def at_step(tab: Tab, step: int) -> None:
    tab.find(_STATUS, f"Step {step} of ")
    tab.find(f"canvas[data-step='{step}']")


def shows_communities(tab: Tab, count: int) -> None:
    """Wait until the network's picture has nodes in that many of the first colours."""

    def has_colours() -> bool:
        png = tab.driver.screenshot(tab.find("canvas[data-step]"), format="binary")
        pixels = np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))
        colours = (list(bytes.fromhex(colour[1:])) for colour in STRONG[:count])
        return all((pixels == colour).all(axis=2).sum() > 200 for colour in colours)

    wait_for(f"{count} colours on the canvas", has_colours)


def steps_and_plays(tab: Tab) -> Iterator[str]:
    at_step(tab, 0)
    for key, step in [(Keys.ARROW_RIGHT, 1), (Keys.ARROW_RIGHT, 2), (Keys.ARROW_LEFT, 1)]:
        tab.type(key)
        at_step(tab, step)
    yield "step"
    tab.choose("Speed", "20")
    tab.press("Play$")
    tab.find(_STATUS, "found 3 communities")
    at_step(tab, 40)
    shows_communities(tab, 3)
    yield "end"
    tab.type(Keys.HOME)
    at_step(tab, 0)


def watch(tab: Tab, url: str) -> Iterator[str]:
    tab.driver.navigate(url)
    yield from steps_and_plays(tab)
    tab.driver.navigate(f"{url}?network=power")
    tab.find("canvas[data-edges=sharp]")
    yield "large"


def lessons(tab: Tab, url: str) -> Iterator[str]:
    tab.driver.navigate(url)
    at_step(tab, 0)
    tab.press("Learn$")
    tab.find(".entry input").send_keys(f"7{Keys.ENTER}")
    tab.find(_STATUS, "Not yet")
    yield "0"
    tab.press("Lesson 1:")
    tab.find("h2", r"^1\. ")
    tab.find("canvas[data-step]")
    tab.press("Play$")
    tab.find(_STATUS, r"\b([3-9]|\d\d+) steps")
    tab.press("Finish$")
    tab.find("h3", "Lesson 1 done")
    yield "1"
    tab.press("Lesson 3:")
    for asked in range(1, 6):
        tab.press("Take label")
        tab.find("*", f"right of {asked}")
        if asked == 1:
            yield "3"
        tab.press("Next question")
    tab.find("h3", "Lesson 3 done")
    tab.press("Lesson 5:")
    tab.find("h2", r"^5\. ")
    tab.find("canvas[data-step='0']")
    tab.press("Step$")
    tab.find(_STATUS, "tie for most votes")
    tab.press("Finish$")
    tab.find(_STATUS, "swallowed everything")
    yield "5"


def draw_and_go_back(tab: Tab, url: str) -> Iterator[str]:
    tab.driver.navigate(f"{url}?step=1")
    at_step(tab, 1)
    tab.choose("Network", "draw")
    tab.press("Two triangles")
    tab.find(_STATUS, "2.3207 bits")
    for name in "AE":
        tab.drag(tab.find(".node", f"^Node {name}$"), 0.5, 0.5)
    tab.find(_STATUS, "with 1 community")
    yield "drawing"
    tab.driver.execute_script("history.back()")
    tab.find(_STATUS, "Step 1 of 40")
    tab.find("button.bar").click()
    tab.find("*", "^3/156$").click()
    tab.find("canvas[data-lit='3']")
    yield "why"


def upload_and_export(tab: Tab, url: str) -> Iterator[str]:
    tab.driver.navigate(url)
    at_step(tab, 0)
    tab.press("Open a file")
    rows = "".join(f"{u},{v},{weight:g}\n" for u, v, weight in edge_triples(lpaf.load("lesmis")))
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "novel.csv")).write_text(f"source,target,weight\n{rows}")
        network = lpaf.read(path)
        tab.find("input", "^Network file$", hidden=True).send_keys(str(path))
        tab.find("[role=dialog]", r"novel\.csv: 77 nodes, 254 edges, weighted")
    yield "panel"

    tab.press("Filter")
    (slider := tab.find("input", "^Weight threshold$")).send_keys(Keys.ARROW_RIGHT)
    tab.find("[role=dialog]", f"{network.filter(min_weight=2).n_edges} of 254 edges")
    tab.drag(slider, 0.05, 0.14)
    position = slider.get_property("value")

    def dragged_to() -> float | None:
        """The server writes both attributes, so they agree once it has the last position."""
        script = "return ['value', 'aria-valuetext'].map((name) => arguments[0].getAttribute(name))"
        answered, weight = tab.driver.execute_script(script, [slider])
        return float(weight) if answered == position and float(weight) > 2 else None

    filtered = network.filter(min_weight=wait_for("the slider's weight", dragged_to))
    tab.find("[role=dialog]", f" {filtered.n_edges} of 254 edges")
    yield "filter"

    tab.press("Done$")
    expected = lpaf.detect(filtered, seed=_SEED)
    tab.find(_STATUS, f"found {len(expected.communities)} communities")
    partition = lpaf.read_partition(tab.download("CSV", ".csv"))
    assert lpaf.metrics.nmi(partition, expected) > 1 - 1e-9, "The CSV has other communities."
    (page,) = PdfReader(tab.download("PDF", ".pdf")).pages
    words = page.extract_text()
    assert re.search(rf"\b{len(expected.communities)} communities", words), f"The PDF says {words}"
    assert f"{expected.codelength:.3f}"[:-1] in words, f"The PDF has another L: {words}"


def inspect(tab: Tab, url: str) -> Iterator[str]:
    tab.driver.navigate(f"{url}?page=inspect")
    tab.find("*", "seeds 0 to 99")
    shows_communities(tab, 3)
    tab.press("Community 1$")
    tab.find("canvas[data-spotlight='1']")
    tab.press("list all")
    tab.find("h2, h3", "12 members")
    tab.press("Profile$")
    tab.find(".bk-Canvas")
    yield "profile"


def replay(tab: Tab, url: str) -> Iterator[str]:
    tab.driver.navigate(url)
    at_step(tab, 0)
    tab.driver.navigate(tab.download("Replay", ".html").as_uri())
    yield from steps_and_plays(tab)
    requests = tab.driver.execute_script("return performance.getEntriesByType('resource').length")
    assert requests == 0, f"The replay made {requests} requests."


CHECKS: tuple[Check, ...] = (watch, lessons, draw_and_go_back, upload_and_export, inspect, replay)


def notices_errors(tab: Tab) -> None:
    """Errors are read from Firefox's output, so make sure that this version still prints them."""
    scripts = ["console.error('meant: yes')", "console.error(Error('meant'))"]
    scripts += ["throw Error('meant')", "Promise.reject(Error('meant'))"]
    with tempfile.TemporaryDirectory() as folder:
        for number, script in enumerate(scripts):
            (page := Path(folder, f"{number}.html")).write_text(f"<script>{script}</script>")
            tab.driver.navigate(page.as_uri())
            wait_for(f"the error of {script}", lambda: "meant" in "".join(tab.new_errors()))


def faults_of(check: Check, tab: Tab, url: str, pictures: Path | None) -> list[str]:
    def keep(name: str) -> None:
        if pictures:
            pictures.mkdir(parents=True, exist_ok=True)
            (pictures / f"{check.__name__}-{name}.png").write_bytes(tab.screenshot())

    try:
        for name in check(tab, url):
            keep(name)
    except Exception as error:
        keep("failed")
        return [f"{type(error).__name__}: {error}", *tab.new_errors()]
    return tab.new_errors()


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--screenshots", type=Path, help="a folder for a picture of each screen")
    parser.add_argument("--only", default="", help="text that a check's name must contain")
    options, has_failed = parser.parse_args(), False
    with panel_serve() as server, firefox() as tab:
        print("Firefox", tab.driver.session_capabilities["browserVersion"])
        notices_errors(tab)
        for check in (check for check in CHECKS if options.only in check.__name__):
            faults = faults_of(check, tab, server.url, options.screenshots)
            print(f"{check.__name__:<20}{'FAILED' if faults else 'works'}", *faults, sep="\n  ")
            has_failed |= bool(faults)
        if "Traceback" in (log := server.log.read_text()):
            sys.exit(log)
    sys.exit(has_failed)


if __name__ == "__main__":
    main()
