"""Show what Datashader's warm-up saves and costs, beside a server that does without. For Linux."""

import re
import statistics
import subprocess
import sys
import time
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Error

from benchmarks.classroom import processes
from benchmarks.rig import Server, chromium, megabytes, panel_serve
from benchmarks.tabs import new_tab
from lpaf.support.parallel import n_cores

_IDLE_SECONDS = 20
_SPIN = "import os\nparent = os.getppid()\nwhile os.getppid() == parent: pass"


def seconds_to_draw(browser: Browser, server: Server, network: str, after: float = 0) -> float:
    """Return the time from opening a network, `after` that many seconds, to its sharp edges."""
    arrival = time.perf_counter() + after
    with new_tab(browser) as page:
        time.sleep(max(arrival - time.perf_counter(), 0))
        start = time.perf_counter()
        page.goto(f"{server.url}?network={network}")
        try:
            page.locator("canvas[data-edges=sharp]").wait_for(timeout=60_000)
        except Error:
            sys.exit(f"{network} was not drawn. The server's log:\n{server.log.read_text()}")
        return time.perf_counter() - start


@contextmanager
def busy_cores() -> Iterator[None]:
    spinners = [subprocess.Popen([sys.executable, "-c", _SPIN]) for _ in range(n_cores())]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def on_busy_cores(browser: Browser, server: Server, idle: float) -> float:
    time.sleep(idle)
    with busy_cores():
        return seconds_to_draw(browser, server, "power")


CASES: dict[str, Callable[[Browser, Server], float]] = {
    "karate, at once": partial(seconds_to_draw, network="karate"),
    "karate, 4 s after the start": partial(seconds_to_draw, network="karate", after=4),
    "power, at once": partial(seconds_to_draw, network="power"),
    "power, after 20 s of idling": partial(seconds_to_draw, network="power", after=_IDLE_SECONDS),
    "power, at once, all cores busy": partial(on_busy_cores, idle=0),
    "power, after idling, all cores busy": partial(on_busy_cores, idle=_IDLE_SECONDS),
}


def compare(browser: Browser, case: str, rounds: int) -> None:
    times: dict[str, list[float]] = {"1": [], "0": []}
    for switch in [*times] * rounds:
        with panel_serve(environment={"LPAF_WARM_UP": switch}) as server:
            times[switch].append(CASES[case](browser, server))
    warmed, cold = map(statistics.median, times.values())
    print(f"{case:<38}{warmed:7.2f} s{cold:7.2f} s{warmed / cold:7.2f}", flush=True)


def memory(browser: Browser) -> None:
    """PSS divides each page among the processes that share it, so its figures can be added."""
    with panel_serve(environment={"LPAF_WARM_UP": "1"}) as server:
        seconds_to_draw(browser, server, "power")
        parent, child = processes(server.pid)
        for name, pid in (("the server", parent), ("Datashader's process", child)):
            rollup = Path(f"/proc/{pid}/smaps_rollup").read_text()
            pss = int(re.findall(r"Pss:\s+(\d+)", rollup)[0]) / 1e3
            print(f"{name:<22}RSS {megabytes('VmRSS', pid):4.0f} MB, PSS {pss:4.0f} MB")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="servers of each kind for a median")
    parser.add_argument("--only", default="", help="text that a case's name must contain")
    options = parser.parse_args()
    with chromium() as browser:
        # This also fills Numba's cache of our own kernels, so that no case pays for them.
        memory(browser)
        print(f"{'until drawn with sharp edges':<38}{'warmed':>9}{'not':>9}{'ratio':>7}")
        for case in CASES:
            if options.only in case:
                compare(browser, case, options.rounds)


if __name__ == "__main__":
    main()
