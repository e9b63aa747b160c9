import io
import os
import subprocess
import sys
import threading

import numpy as np
import pytest
from PIL import Image

from explorer.server import raster_process, raster_worker
from lpaf.support.child_process import ChildEnded, ChildProcess

APP = """
import sys, numpy, lpaf, explorer.app
from explorer.server import raster_process
from explorer.ui.raster import raster_edges

raster_process._worker.ask = lambda *request: b""
raster_edges(lpaf.load("karate"), numpy.zeros((34, 2)), [0, 0, 1, 1], [9, 9])
print("datashader" in sys.modules)
"""


@pytest.fixture
def worker(monkeypatch):
    monkeypatch.delenv("LPAF_WARM_UP", raising=False)
    worker = ChildProcess("Datashader", raster_worker.__name__)
    monkeypatch.setattr(raster_process, "_worker", worker)
    yield worker
    worker.stop()


def test_lines_are_drawn_during_a_warm_up_and_at_the_usual_priority(worker):
    raster_process.warm_up_rasters()
    across, down = [0, 2.5, 8, 2.5], [5.5, 0, 5.5, 4]
    png = raster_process.raster_lines(np.array([across, down]), [0, 0, 8, 4], 8, 4)
    counts = np.zeros((4, 8))
    counts[2] += 1
    counts[:, 5] += 1
    opacity = np.asarray(Image.open(io.BytesIO(png)))[..., 3]
    assert opacity.tolist() == (170 * np.log1p(counts) / np.log(9)).astype(int).tolist()
    if sys.platform == "linux":
        pid = worker._process.pid
        assert os.getpriority(os.PRIO_PROCESS, pid) == os.getpriority(os.PRIO_PROCESS, 0)


def test_the_warm_up_can_be_turned_off(worker, monkeypatch):
    monkeypatch.setenv("LPAF_WARM_UP", "0")
    raster_process.warm_up_rasters()
    assert worker._process is None


@pytest.mark.parametrize("deaths", [1, 2])
def test_a_request_outlives_one_death_of_the_process_but_not_two(worker, monkeypatch, deaths):
    outcomes = [ChildEnded("Datashader", -9)] * deaths + [b"png"]

    def ask(*request):
        if isinstance(outcome := outcomes.pop(0), Exception):
            raise outcome
        return outcome

    monkeypatch.setattr(worker, "ask", ask)
    if deaths == 1:
        assert raster_process.raster_lines(np.eye(4), [0, 0, 1, 1], 4, 4) == b"png"
    else:
        with pytest.raises(ChildEnded, match="run out of memory"):
            raster_process.raster_lines(np.eye(4), [0, 0, 1, 1], 4, 4)


@pytest.mark.parametrize(("share", "gives_up"), [(0.02, True), (0.9, False)])
def test_only_a_starved_warm_up_is_given_up(monkeypatch, share, gives_up):
    class WarmUp:
        """It takes five seconds of its own clock, and has that share of the processor."""

        now = 0

        def is_alive(self):
            return self.now < 5

        def join(self, seconds):
            self.now += seconds

        def monotonic(self):
            return self.now

        def process_time(self):
            return share * self.now

    exits = []
    monkeypatch.setattr(raster_worker, "time", warming := WarmUp())
    monkeypatch.setattr(os, "_exit", exits.append)
    raster_worker._wait_or_exit(warming)
    assert bool(exits) is gives_up


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux tells a thread's priority.")
def test_a_warm_up_lowers_only_its_own_threads_priority():
    def priority():
        return os.getpriority(os.PRIO_PROCESS, threading.get_native_id())

    before, seen = priority(), []
    thread = threading.Thread(
        target=lambda: (raster_worker._lower_thread_priority(), seen.append(priority()))
    )
    thread.start()
    thread.join()
    assert (seen, priority()) == ([19], before)


def test_the_servers_own_process_does_without_datashader():
    done = subprocess.run([sys.executable, "-c", APP], capture_output=True, text=True)
    assert done.stdout == "False\n", done.stderr
