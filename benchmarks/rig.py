"""Start an explorer server and Chromium, for the benchmarks and the browser tests."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).parents[1]
LAPTOP = (1366, 768)
_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)
_NO_TOOLBAR = (
    "--disable-features=InitialWebUI,PreloadTopChromeWebUI,"
    "WebUIOmniboxAimPopup,WebUIOmniboxPopup,WebUIReloadButton"
)
"""Even headless, Chromium would spend a second or two on its own toolbar for each new window."""


def find_chromium() -> str | None:
    names = [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else _BROWSERS
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=[_NO_TOOLBAR])


class Server(NamedTuple):
    url: str
    log: Path
    pid: int


@contextmanager
def python_server(
    *arguments: str,
    path: str = "",
    folder: Path = ROOT,
    environment: Mapping[str, str] | None = None,
    python: Path = Path(sys.executable),
) -> Iterator[Server]:
    """Start a Python server and wait until it listens. `{port}` in an argument is a free port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [str(python), *(argument.replace("{port}", str(port)) for argument in arguments)]
    variables = {**os.environ, "PYTHONUNBUFFERED": "1", **(environment or {})}
    with tempfile.TemporaryDirectory() as scratch, Path(scratch, "log").open("wb") as output:
        log = Path(output.name)
        process = subprocess.Popen(command, cwd=folder, env=variables, stdout=output, stderr=output)
        try:
            deadline = time.monotonic() + 60
            while not _listens(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{log.read_text()}")
                time.sleep(0.05)
            yield Server(f"http://localhost:{port}/{path}", log, process.pid)
        finally:
            process.kill()
            process.wait()


@contextmanager
def panel_serve(
    *arguments: str, folder: Path = ROOT, environment: Mapping[str, str] | None = None
) -> Iterator[Server]:
    serve = ["-m", "panel", "serve", str(ROOT / "explorer"), "--address", "localhost"]
    with python_server(
        *serve, "--port={port}", *arguments, path="explorer", folder=folder, environment=environment
    ) as server:
        yield server


def _listens(port: int) -> bool:
    try:
        socket.create_connection(("localhost", port), timeout=1).close()
    except OSError:
        return False
    return True


def megabytes(field: str, pid: int | str = "self") -> float:
    """Return a Linux process's memory in MB: `VmRSS` is the current use, `VmHWM` the peak."""
    return int(re.findall(rf"{field}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1e3
