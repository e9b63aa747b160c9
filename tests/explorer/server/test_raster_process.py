import io
import os
import subprocess
import sys
import threading

import numpy as np
import pytest
from PIL import Image

from explorer.server import raster_process, raster_worker
from lpaf.support.child_process import ChildEnded

DEATH = ChildEnded("Datashader", -9)
APP = """
import sys, numpy, lpaf, explorer.app
from explorer.server import raster_process
from explorer.ui.raster import raster_edges

raster_process._rasterer._worker.ask = lambda *request: b""
raster_edges(lpaf.load("karate"), numpy.zeros((34, 2)), [0, 0, 1, 1], [9, 9])
print("datashader" in sys.modules)
"""


class FakeWorker:
    """Gives its answers in turn. After the last it is starved, until it is stopped."""

    def __init__(self, *answers):
        self.answers, self.stopped, self.started = list(answers), threading.Event(), False

    def start(self, *arguments):
        self.started = True

    def stop(self):
        self.stopped.set()

    def ask(self, *request):
        if not self.answers:
            self.stopped.wait(60)
            raise DEATH
        if isinstance(answer := self.answers.pop(0), Exception):
            raise answer
        return answer


@pytest.fixture
def use(monkeypatch):
    def use_workers(*workers):
        if workers:
            monkeypatch.setattr(raster_process, "_new_worker", iter(workers).__next__)
        monkeypatch.setattr(raster_process, "_rasterer", raster_process._Rasterer())

    monkeypatch.delenv("LPAF_WARM_UP", raising=False)
    return use_workers


def draw():
    return raster_process.raster_lines(np.eye(4), [0, 0, 1, 1], 4, 4)


def test_lines_are_drawn_during_a_warm_up(use):
    use()
    raster_process.warm_up_rasters()
    across, down = [0, 2.5, 8, 2.5], [5.5, 0, 5.5, 4]
    png = raster_process.raster_lines(np.array([across, down]), [0, 0, 8, 4], 8, 4)
    raster_process._rasterer._worker.stop()
    counts = np.zeros((4, 8))
    counts[2] += 1
    counts[:, 5] += 1
    opacity = np.asarray(Image.open(io.BytesIO(png)))[..., 3]
    assert opacity.tolist() == (170 * np.log1p(counts) / np.log(9)).astype(int).tolist()


@pytest.mark.parametrize(("switch", "starts"), [("0", False), ("1", True)])
def test_the_warm_up_can_be_turned_off(use, monkeypatch, switch, starts):
    use(worker := FakeWorker())
    monkeypatch.setenv("LPAF_WARM_UP", switch)
    raster_process.warm_up_rasters()
    assert worker.started is starts


def test_a_request_outlives_one_death_of_the_process_but_not_two(use):
    use(FakeWorker(DEATH, b"png", DEATH, DEATH))
    assert draw() == b"png"
    with pytest.raises(ChildEnded, match="run out of memory"):
        draw()


def test_a_warm_up_that_advances_is_waited_for(use, monkeypatch):
    monkeypatch.setattr(raster_process, "_PATIENCE_SECONDS", 60)
    use(FakeWorker(True, True, False, b"first", b"second"))
    raster_process.warm_up_rasters()
    assert (draw(), draw()) == (b"first", b"second")


@pytest.mark.parametrize("answers", [(), (True, DEATH)])
def test_a_starved_or_dead_warm_up_is_replaced(use, monkeypatch, answers):
    monkeypatch.setattr(raster_process, "_PATIENCE_SECONDS", 0.05)
    use(warming := FakeWorker(*answers), FakeWorker(b"png"))
    raster_process.warm_up_rasters()
    assert draw() == b"png"
    assert warming.stopped.wait(60)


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
