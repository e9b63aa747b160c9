"""Drive a headless Firefox through Marionette, since Playwright needs a build of its own."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from marionette_driver.marionette import Marionette

from benchmarks.rig import LAPTOP

_Found = TypeVar("_Found")
_BROWSERS = ("firefox", "firefox-esr", "/Applications/Firefox.app/Contents/MacOS/firefox")
_PREFERENCES = {
    "marionette.port": 0,
    "network.dns.disabled": True,  # only localhost is needed
    "devtools.console.stdout.content": True,
    "devtools.console.stdout.chrome": False,
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
    "browser.download.open_pdf_attachments_inline": False,
    "pdfjs.disabled": True,
}
_PAGE_ERROR = re.compile(
    r"^(?:console\.error: (?![\w.-]+: )|JavaScript error: (?!resource:|chrome:|moz-src:)).*", re.M
)
"""Firefox's own errors begin with a part's name or address. A page's text comes in quotes."""
_FIND = """
const [selector, pattern, mayBeHidden] = arguments
const within = (scope) => [...scope.querySelectorAll("*")]
  .flatMap((e) => (e.shadowRoot ? [e, ...within(e.shadowRoot)] : [e]))
const names = (e) => [e.getAttribute("aria-label"), e.labels?.[0]?.textContent, e.textContent]
const isNamed = (e) =>
  names(e).some((name) => name != null && RegExp(pattern).test(name.replace(/\\s+/g, " ").trim()))
const found = within(document)
  .filter((e) => e.matches(selector) && (mayBeHidden || e.checkVisibility()) && isNamed(e))
return found.find((e) => !found.some((other) => other !== e && e.contains(other))) ?? null
"""


def wait_for(what: str, look: Callable[[], _Found | None], seconds: float = 60) -> _Found:
    deadline = time.monotonic() + seconds
    while not (found := look()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited in vain for {what}.")
        time.sleep(0.05)
    return found


class Tab:
    """Finds what a visitor sees, through shadow roots, by its label or text."""

    def __init__(self, driver: Any, downloads: Path, log: Path) -> None:
        self.driver, self._downloads, self._log = driver, downloads, log
        self._errors_seen = 0

    def find(self, selector: str, pattern: str = "", hidden: bool = False) -> Any:
        """Wait for the innermost element whose label or text has this regular expression."""
        return wait_for(
            f"{selector} with {pattern!r}",
            lambda: self.driver.execute_script(_FIND, [selector, pattern, hidden]),
        )

    def press(self, pattern: str) -> None:
        self.find("button, summary", f"^{pattern}").click()

    def choose(self, label: str, option: str) -> None:
        self.find("select", f"^{label}$").find_element(
            "css selector", f"[value='{option}']"
        ).click()

    def type(self, key: str) -> None:
        self.driver.actions.sequence("key", "keyboard").key_down(key).key_up(key).perform()

    def drag(self, element: Any, start: float, end: float) -> None:
        """Drag across an element, between two shares of its width."""
        first, last = (round((share - 0.5) * element.rect["width"]) for share in (start, end))
        mouse = self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(first, 0, origin=element).pointer_down()
        mouse.pointer_move(last, 0, duration=200, origin=element).pointer_up().perform()

    def download(self, title: str, suffix: str) -> Path:
        self.press("Export$")
        self.press(f"{title} ")

        def arrived() -> Path | None:
            files = (path for path in self._downloads.glob(f"*{suffix}") if path.stat().st_size)
            return None if any(self._downloads.glob("*.part")) else next(files, None)

        return wait_for(f"a {suffix} file", arrived)

    def screenshot(self) -> bytes:
        png: bytes = self.driver.screenshot(format="binary", full=False)
        return png

    def new_errors(self) -> list[str]:
        """Return the uncaught exceptions and calls of `console.error` since the last call."""
        errors = _PAGE_ERROR.findall(self._log.read_text(errors="replace"))
        new, self._errors_seen = errors[self._errors_seen :], len(errors)
        return new


@contextmanager
def firefox() -> Iterator[Tab]:
    """Start the Firefox on the path, or the one that FIREFOX names, with an empty profile."""
    names = [os.environ["FIREFOX"]] if "FIREFOX" in os.environ else _BROWSERS
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        sys.exit("No Firefox found. Install it, or set FIREFOX to its path.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        profile = Path(scratch)
        (downloads := profile / "downloads").mkdir()
        preferences = {**_PREFERENCES, "browser.download.dir": str(downloads)}
        lines = (f"user_pref({json.dumps(item)[1:-1]});\n" for item in preferences.items())
        (profile / "user.js").write_text("".join(lines))
        command = [program, "--headless", "--marionette", "--no-remote", "--profile", scratch]
        with (log := profile / "log").open("wb") as output:
            process = subprocess.Popen(command, stdout=output, stderr=output)
        try:
            yield Tab(_connect(profile / "MarionetteActivePort"), downloads, log)
        finally:
            process.terminate()
            process.wait()


def _connect(port_file: Path) -> Any:
    port = wait_for("Firefox to start", lambda: port_file.exists() and port_file.read_text())
    driver = Marionette("127.0.0.1", port=int(port))
    driver.start_session({"strictFileInteractability": False})  # the file inputs are hidden
    frame = driver.execute_script("return [outerWidth - innerWidth, outerHeight - innerHeight]")
    driver.set_window_rect(width=LAPTOP[0] + frame[0], height=LAPTOP[1] + frame[1])
    size = "return [innerWidth, innerHeight]"
    wait_for("a laptop's window", lambda: tuple(driver.execute_script(size)) == LAPTOP)
    return driver
