import importlib.util
from types import SimpleNamespace


def test_tabs_that_close_together_share_a_trim_and_later_ones_get_another():
    # A copy of the module, since another test's tab may have left a trim pending.
    spec = importlib.util.find_spec("explorer.server.memory")
    spec.loader.exec_module(memory := importlib.util.module_from_spec(spec))
    due, trims = [], []

    def timer(_, function):
        return SimpleNamespace(start=lambda: due.append(function))

    memory.sys = SimpleNamespace(platform="linux")
    memory.threading = SimpleNamespace(Timer=timer)
    memory.ctypes = SimpleNamespace(CDLL=lambda _: SimpleNamespace(malloc_trim=trims.append))
    for times in (1, 2):
        memory.trim_memory_soon()
        memory.trim_memory_soon()
        assert len(due) == 1
        due.pop()()
        assert len(trims) == times
