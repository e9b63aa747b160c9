import pytest

import lpaf
from benchmarks.rig import panel_serve
from explorer import Explorer, app
from explorer.server.processes import asks_for_several


def test_panel_serve_refuses_several_processes():
    refusal = pytest.raises(
        RuntimeError, match=r"did not start:\nThe explorer needs .* one process"
    )
    with refusal, panel_serve("--num-procs", "2"):
        pass


@pytest.mark.parametrize(
    ("flags", "several"),
    [
        ("--num-procs=0", True),
        ("--num-p 2 --args --hook a:b", True),
        ("--num-procs 1 --num-threads 4", False),
        ("--num-procs 2 --dev", False),
    ],
)
def test_the_flag_is_read_as_panel_reads_it(flags, several):
    assert asks_for_several(f"python -m panel serve explorer {flags}".split()) is several


def test_show_refuses_several_processes(monkeypatch):
    monkeypatch.setattr(app.pn, "serve", lambda *_, **__: None)
    with pytest.raises(lpaf.InputError, match="one process"):
        Explorer().show(num_procs=2)


def test_a_users_own_app_in_a_forked_server_says_so(monkeypatch):
    monkeypatch.setattr(app, "task_id", lambda: 0)
    notice = Explorer().__panel__().parts[-1]
    assert "needs a server of one process" in notice.html
