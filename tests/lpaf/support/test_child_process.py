import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from lpaf.support.child_process import ChildEnded, ChildProcess

WORKER = """
import os, sys, threading
from lpaf.support.child_process import serve

def answer(job, value=None):
    print("chatter", flush=True)
    if job == "exit":
        os._exit(value)
    if job == "hang":
        print("hanging", file=sys.stderr, flush=True)
        threading.Event().wait()
    if job == "unpicklable":
        raise ValueError("a lock", threading.Lock())
    return sys.argv[1:] if job == "arguments" else 1 / value

serve(answer)
"""
PARENT = """
import sys
from lpaf.support.child_process import ChildProcess

print("main", file=sys.stderr, flush=True)
ChildProcess("A test", "some_worker").ask("hang")
"""


@pytest.fixture
def child(tmp_path, monkeypatch):
    (tmp_path / "some_worker.py").write_text(WORKER)
    monkeypatch.syspath_prepend(tmp_path)
    yield (child := ChildProcess("A test", "some_worker"))
    child.stop()


def test_each_thread_gets_its_own_answer(child):
    with ThreadPoolExecutor(4) as threads:
        answers = list(threads.map(lambda k: child.ask("invert", k), range(1, 50)))
    assert answers == [1 / k for k in range(1, 50)]


def test_an_error_is_raised_in_the_parent_and_the_process_goes_on(child):
    child.start("first")
    with pytest.raises(ZeroDivisionError):
        child.ask("invert", 0)
    with pytest.raises(RuntimeError, match=r"ValueError: .*a lock"):
        child.ask("unpicklable")
    child.start("second")
    assert child.ask("arguments") == ["first"]


def test_a_death_is_reported_and_the_next_request_starts_another(child):
    child.start("first")
    with pytest.raises(ChildEnded, match="A test's process ended with status 7"):
        child.ask("exit", 7)
    assert child.ask("arguments") == []


@pytest.mark.skipif(sys.platform == "win32", reason="It needs signals.")
@pytest.mark.parametrize(("name", "tracebacks"), [("SIGKILL", 0), ("SIGINT", 1)])
def test_a_busy_process_ends_quietly_with_its_parent(child, tmp_path, name, tracebacks):
    # A shell's background jobs ignore SIGINT, and their children inherit that.
    handler = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    (script := tmp_path / "parent.py").write_text(handler + PARENT)
    variables = {key: value for key, value in os.environ.items() if key != "PYTHONSAFEPATH"}
    with subprocess.Popen(
        [sys.executable, script], stderr=subprocess.PIPE, text=True, env=variables, process_group=0
    ) as parent:
        assert [parent.stderr.readline() for _ in range(2)] == ["main\n", "hanging\n"]
        os.killpg(parent.pid, getattr(signal, name))  # as a terminal does
        # The child holds this pipe too, so its end shows that both have gone.
        assert parent.communicate(timeout=60)[1].count("Traceback") == tracebacks
