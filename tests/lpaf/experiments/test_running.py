from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client

import lpaf
from lpaf import experiments
from lpaf.experiments import paper
from lpaf.experiments.plan import Experiment, Task
from lpaf.experiments.real import scores
from lpaf.experiments.running import EXPERIMENTS
from lpaf.experiments.synthetic import on_gn, on_lfr
from lpaf.experiments.trials import timed


@pytest.fixture(autouse=True)
def small(monkeypatch):
    def tasks(methods, _):
        yield from (Task(on_gn, (0.4, methods, seed)) for seed in range(3))
        yield Task(on_lfr, (300, "small", 0.5, methods, 0))
        yield Task(scores, ("dolphins", "lpaf", range(5)))

    monkeypatch.setitem(EXPERIMENTS, "small", Experiment(tasks))


def timeless(rows):
    return [{key: value for key, value in row.items() if key != "seconds"} for row in rows]


def test_results_do_not_depend_on_the_executor():
    with ThreadPoolExecutor(3) as threads:
        expected = timeless(experiments.run("small", executor=threads))
    assert {row["method"] for row in expected} == set(paper.METHODS)
    assert timeless(experiments.run("small")) == expected
    with Client(n_workers=1, host="127.0.0.1", dashboard_address=None) as client:
        assert timeless(experiments.run("small", executor=client.get_executor())) == expected


def test_an_interrupted_experiment_goes_on_where_it_was(tmp_path):
    def interrupt(done, _):
        if done == 2:
            raise KeyboardInterrupt

    journal, heard = tmp_path / "journal.jsonl", []
    with ThreadPoolExecutor(1) as thread:
        with pytest.raises(KeyboardInterrupt):
            experiments.run("small", executor=thread, journal=journal, progress=interrupt)
        journal.write_bytes(journal.read_bytes() + b'\n{"lpaf": "0.1", "task": "cut sh')
        resumed = experiments.run(
            "small", executor=thread, journal=journal, progress=lambda *p: heard.append(p)
        )
        assert heard == [(done, 5) for done in (2, 3, 4, 5)]
        assert timeless(resumed) == timeless(experiments.run("small", executor=thread))
        assert experiments.run("small", executor=thread, journal=journal) == resumed


@pytest.mark.parametrize(("name", "runs"), [("gn", 100), ("lfr", 100), ("scaling", 30)])
def test_full_repeats_as_often_as_the_paper(name, runs):
    seeds = {task.arguments[-1] for task in EXPERIMENTS[name].tasks(paper.METHODS, True)}
    assert seeds == set(range(runs))


def test_an_unknown_name_lists_the_known():
    with pytest.raises(lpaf.InputError, match="choose gn, lfr"):
        experiments.run("LFR")


def test_only_the_full_tables_have_finetune_on_condmat():
    quick, full = (
        {task.arguments[:2] for task in EXPERIMENTS["tables"].tasks(("finetune",), full)}
        for full in (False, True)
    )
    assert full - quick == {("condmat", "finetune")}


def test_louvains_time_includes_its_child_process(monkeypatch):
    monkeypatch.setattr("time.thread_time", lambda: 0.0)
    louvain, ours = (timed(lpaf.load("football"), method, 1)[1] for method in ("louvain", "lpaf"))
    assert louvain > ours == 0
