import os
import signal
import subprocess
import sys

import pytest

import lpaf
from lpaf.support import networkit

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="It needs signals and fork.")

INTERRUPTED = """
import os, signal, sys, threading, time
import lpaf

def press_ctrl_c_at_work():
    frames, main = sys._current_frames, threading.main_thread().ident
    # The main thread must be seen in the same call again and again, so it waits for NetworKit.
    seen = []
    while len(seen) < 5 or len(set(seen[-5:])) > 1 or seen[-1][0] not in ("ask", "find", "lfr"):
        frame = frames()[main]
        seen.append((frame.f_code.co_name, frame.f_lineno))
        time.sleep(0.005)
    os.killpg(0, signal.SIGINT)  # as a terminal does

def interrupted(work):
    threading.Thread(target=press_ctrl_c_at_work, daemon=True).start()
    try:
        while True:
            work()
    except KeyboardInterrupt:
        print("interrupted")

signal.signal(signal.SIGINT, signal.default_int_handler)
network = lpaf.generators.lfr(20_000, 0.6, mean_degree=6, seed=1)
interrupted(lambda: lpaf.detect(network, method="louvain"))
before = lpaf.generators.lfr(300, 0.1, seed=1).notes
interrupted(lambda: lpaf.generators.lfr(100_000, 0.3))
print(lpaf.generators.lfr(300, 0.1, seed=1).notes == before)
"""


def test_ctrl_c_is_a_keyboard_interrupt_and_networkit_works_after_it():
    command = [sys.executable, "-c", INTERRUPTED]
    done = subprocess.run(
        command, capture_output=True, text=True, start_new_session=True, timeout=120
    )
    assert done.stdout.split() == ["interrupted", "interrupted", "True"], done.stderr


def edges():
    return list(lpaf.generators.lfr(300, 0.1, seed=1).to_networkx().edges)


def test_a_process_that_was_killed_is_replaced():
    before = edges()
    networkit._worker._process.send_signal(signal.SIGKILL)
    networkit._worker._process.wait()
    assert edges() == before


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_does_not_share_its_parents_process():
    before, ours = edges(), networkit._worker._process
    if not (child := os.fork()):
        try:
            os._exit(networkit._worker._process is not None or edges() != before)
        finally:
            os._exit(1)
    assert os.waitpid(child, 0)[1] == 0
    assert (edges(), networkit._worker._process) == (before, ours)
