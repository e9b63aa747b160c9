import csv
import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import LocalCluster
from markupsafe import Markup

from explorer.cli import reproduce
from explorer.cli.main import main
from lpaf.experiments import real, synthetic
from lpaf.experiments.running import EXPERIMENTS


@pytest.fixture
def brief(monkeypatch, tmp_path):
    """The real experiments, with few and small tasks."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(real, "_PAPERS_RUNS", 5)
    monkeypatch.setattr(real, "_QUICK_RUNS", {"karate": 30})
    monkeypatch.setattr(synthetic, "_GN_MUS", [0.1, 0.6])
    monkeypatch.setattr(synthetic, "_LFR_MUS", [0.2, 0.3])
    monkeypatch.setattr(synthetic, "_SCALES", [1000, 2000])
    for name, wanted in {
        "gn": lambda arguments: arguments[-1] < 2,
        "lfr": lambda arguments: arguments[:2] == (1000, "small") and arguments[-1] == 0,
        "ncp": lambda arguments: arguments[0] == "power",
    }.items():

        def tasks(methods, full, all_tasks=EXPERIMENTS[name].tasks, wanted=wanted):
            return [task for task in all_tasks(methods, full) if wanted(task.arguments)]

        monkeypatch.setitem(EXPERIMENTS, name, EXPERIMENTS[name]._replace(tasks=tasks))


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_every_experiment_gets_its_file_and_its_section(brief, tmp_path, monkeypatch):
    monkeypatch.setattr(reproduce, "local_cores", lambda: ThreadPoolExecutor(1))
    with monkeypatch.context() as first_run:  # the second run draws the same figures
        first_run.setattr(reproduce, "report_html", lambda *_: "")
        assert main(["reproduce", "-o", "out"]) == 0
    assert main(["reproduce", "gn", "-o", "out"]) == 0
    report = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert re.findall(r'<section id="(\w+)"', report) == list(EXPERIMENTS)
    ours = re.sub(r"<script.*?</script>", "", report, flags=re.DOTALL)  # a browser test has those
    assert not re.search(r"https?://(?!www.w3.org)|\bnan\b", ours)
    assert "4.3408 (4.3408)" in Markup(report).striptags()
    assert all(rows_of(tmp_path / "out" / f"{name}.csv") for name in EXPERIMENTS)
    ours = {row["mu"]: row for row in rows_of(tmp_path / "out/gn.csv") if row["method"] == "lpaf"}
    assert [round(float(ours[mu]["nmi"]), 1) for mu in ("0.1", "0.6")] == [1, 0]


def test_without_infomap_it_says_so_and_carries_on(brief, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(reproduce, "local_cores", lambda: ThreadPoolExecutor(1))
    monkeypatch.setitem(sys.modules, "infomap", None)
    assert main(["reproduce", "gn"]) == 0
    assert "pip install infomap" in capsys.readouterr().err
    assert len({row["method"] for row in rows_of(tmp_path / "reproduction" / "gn.csv")}) == 5


def test_a_dask_cluster_does_the_work(brief, tmp_path):
    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert main(["reproduce", "gn", "--scheduler", cluster.scheduler_address]) == 0
        assert cluster.scheduler.n_tasks == 4
    assert len(rows_of(tmp_path / "reproduction" / "gn.csv")) == 12


def test_mistakes_get_one_sentence(brief, tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert (main(["reproduce", "fig3"]), main(["reproduce", "--scheduler", "x"])) == (2, 2)
    first, second = capsys.readouterr().err.splitlines()
    assert ("no experiment 'fig3'" in first, "pip install distributed" in second) == (True, True)
    assert list(tmp_path.iterdir()) == []


def test_ctrl_c_ends_it_quietly_and_keeps_the_finished_work(tmp_path):
    command = [sys.executable, "-m", "explorer.cli", "reproduce", "gn", "-q", "-o", tmp_path]
    process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True)
    journal = tmp_path / "journal.jsonl"
    while not (journal.exists() and journal.stat().st_size):
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.05)
    os.killpg(process.pid, signal.SIGINT)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert (process.returncode, "on_gn" in journal.read_text()) == (130, True)
