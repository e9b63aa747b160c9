import io
import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import lpaf
from explorer.cli.arguments import build_parser
from explorer.cli.main import main
from lpaf.io.datasets import DATASETS
from tests.lpaf.io.aids import FILES
from tests.matrices import BLOCKS, as_csv, similarities

LPAF = [sys.executable, "-m", "explorer.cli"]


@pytest.fixture
def run(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
        return status, *capfd.readouterr()

    return command


def test_detect_prints_csv_and_a_summary(run):
    status, out, err = run("detect", FILES / "markup-in-names.csv")
    assert (status, out.splitlines()[0]) == (0, "node,community")
    assert "\n'=1+1," in out
    assert len(set(lpaf.read_partition(io.StringIO(out)).values())) == 2
    assert "6 nodes, 7 edges" in err


@pytest.mark.filterwarnings("default")
def test_a_replay_under_another_formats_name_is_pointed_out(run):
    Path("pair.txt").write_text("a b\n")
    status, _, err = run("replay", "pair.txt", "-o", "run.PNG")
    assert status == 0
    assert "For a .png file, use lpaf detect" in err
    assert "lpaf detect" not in run("replay", "pair.txt", "-o", "run.html")[2]


def test_the_advice_on_a_signed_dense_matrix_leads_to_its_blocks(run):
    Path("corr.csv").write_bytes(as_csv(similarities(0.05, between=-0.2)))
    status, _, err = run("detect", "corr.csv")
    assert (status, "--negative" in err, "ignore" in err) == (2, True, False)
    _, _, err = run("detect", "corr.csv", "--negative", "absolute")
    flags = re.search(r"is dense.* use (.*)\.\n", err)[1].split()
    _, out, err = run("detect", "corr.csv", "--negative", "absolute", *flags, "--cite")
    assert lpaf.metrics.voi(list(lpaf.read_partition(io.StringIO(out)).values()), BLOCKS) == 0
    assert "After taking absolute weights, removing self-loops and removing edges" in err


def test_the_largest_component_is_taken_after_the_other_filters(run):
    run("detect", "lesmis", "--largest-component", "--strongest", 1, "-o", "a.lpaf")
    rest = lpaf.load("lesmis").filter(strongest=1, largest_component=True)
    assert lpaf.read("a.lpaf").nodes == rest.nodes != lpaf.load("lesmis").nodes


def test_a_study_gives_its_saved_result_unless_a_flag_asks_for_another_run(run):
    network = lpaf.load("lesmis").filter(min_weight=2)
    lpaf.write(lpaf.detect(network, seed=3, markov_time=2).rename({0: "Rebels"}), "a.lpaf")
    _, out, err = run("detect", "a.lpaf", "--to", "communities")
    assert ("\n0,Rebels," in out, "Markov time 2" in err, "seed 3" in err) == (True, True, True)
    _, out, _ = run("detect", "a.lpaf", "--seed", 40)
    assert (
        lpaf.metrics.voi(lpaf.read_partition(io.StringIO(out)), lpaf.detect(network, seed=40)) == 0
    )
    run("replay", "a.lpaf", "-o", "a.html")
    assert "seed 3" in Path("a.html").read_text("utf-8")


def test_a_partition_from_elsewhere_is_scored_like_a_methods(run):
    lpaf.write(theirs := lpaf.detect(lpaf.load("karate"), seed=1, method="louvain"), "theirs.clu")
    _, _, err = run("detect", "karate", "--groups", "theirs.clu", "--method", "attribute:community")
    assert f"4 communities: L {theirs.codelength:.4f} bits" in err


@pytest.mark.parametrize("quiet", [(), ("-q",)])
def test_a_doubt_is_printed_once_with_the_flags_that_end_it(run, quiet):
    Path("mail.csv").write_text("from,to,long mails\na,b,2\nb,c,3")
    status, _, err = run("detect", "mail.csv", *quiet)
    assert (status, err.count("'long mails' were not used")) == (0, 1)
    flags = shlex.split(re.search(r", add (.*)\.", err)[1])
    status, _, err = run("detect", "mail.csv", *flags)
    assert (status, "warning" in err, "2 edges, weighted" in err) == (0, False, True)


def test_runs_keep_the_best_and_name_its_seed(run):
    best = min(
        (lpaf.detect(lpaf.load("dolphins"), seed=s) for s in range(5, 25)),
        key=lambda r: r.codelength,
    )
    status, out, err = run(
        "detect", "dolphins", "--seed", 5, "--runs", 20, "-o", "a.json", "-o", "a.svg"
    )
    assert (status, out) == (0, "")
    assert f"L {best.codelength:.4f} bits" in err
    assert f"seed {best.seed}, the best of 20" in err
    assert lpaf.metrics.nmi(lpaf.read_partition("a.json"), best) == 1


def test_a_tree_is_the_best_hierarchy_and_other_files_keep_the_partition(run, tmp_path):
    network = lpaf.load("netsci")
    best = min(
        (lpaf.analysis.hierarchy(network, seed=seed, markov_time=0.9) for seed in (5, 6, 7)),
        key=lambda tree: tree.codelength,
    )
    lpaf.write(best, "expected.tree")
    flags = ["--seed", 5, "--runs", 3, "--markov-time", 0.9]
    status, _, err = run("detect", "netsci", *flags, "-o", "a.tree", "-o", "a.clu")
    assert (status, (tmp_path / "a.tree").read_text()) == (0, Path("expected.tree").read_text())
    flat = lpaf.metrics.codelength(network, lpaf.read_partition("a.clu"), markov_time=0.9)
    assert f"The tree has {best.depth} levels" in err
    saving = 100 * (1 - best.codelength / flat)
    assert f"L {best.codelength:.4f} bits, {saving:.2f} % shorter" in err


def test_a_tree_can_be_printed(run):
    status, out, err = run("detect", "karate", "--to", "tree", "--runs", 3)
    assert (status, out.splitlines()[3]) == (0, '1:1 0.108974359 "34" 34')
    assert "1 level of modules (3): L 4.3118 bits, no shorter" in err


def test_reading_options_reach_the_reader(run, tmp_path):
    (tmp_path / "e.txt").write_text("a:b:c\nx:y:2\ny:x:3\np:q:1\ny:z:1")
    (tmp_path / "g.csv").write_text("x,1\ny,1\nz,2")
    flags = "--separator : --header --columns a,b --directed --largest-component --groups g.csv"
    _, _, err = run("detect", "e.txt", *flags.split())
    assert err.startswith("3 nodes, 3 edges, directed.")
    assert "NMI with the known groups of 3 nodes" in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["detect", "karat"], "bundled networks are karate"),
        (["detect", "no/such.csv"], "No such file"),
        (["detect", "."], "directory"),
        (["detect", FILES / "bad-weight-word.csv"], "Line 4"),
        (["detect", "karate", "--runs", "0"], "from 1"),
        (["detect", "karate", "--method", "x"], "no method 'x'"),
        (["detect", "karate", "--method", "louvain", "-o", "a.tree"], "method 'louvain'"),
        (["detect", "karate", "--method=lpaf-refined", "--effort=2", "--to=tree"], "no --effort"),
        (["detect", "karate", "-o", "a.doc"], "'a.doc'"),
        (["detect", "karate", "-o", "no/a.csv"], "no folder"),
        (["detect", FILES / "clean.csv", "--encoding", "x"], "no text encoding"),
        (["detect", FILES / "clean.csv", "--columns", "a,b"], "no column 'a'"),
        (["explore", "--hook", "no:such"], "cannot be loaded"),
        (["replay", "power", "-o", "a.html"], "limit of 500 nodes"),
        (["replay", "netsci", "-o", "a.gif"], "A GIF has a limit of 500 nodes"),
        (["replay", "football", "--every-visit", "-o", "a.GIF"], "limit of 300 steps"),
        (["fly"], "invalid choice"),
    ],
)
def test_a_mistake_gets_one_sentence_and_status_2(run, arguments, cause):
    status, out, err = run(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize("command", ["detect", "replay"])
def test_the_input_is_never_overwritten(run, tmp_path, command):
    (tmp_path / "a.csv").write_text("x,y")
    assert run(command, "a.csv", "-o", "./a.csv")[0] == 2
    assert (tmp_path / "a.csv").read_text() == "x,y"


def test_help_imports_nothing_heavy_and_names_the_networks(run):
    trace = subprocess.run(
        [sys.executable, "-X", "importtime", *LPAF[1:], "--help"], capture_output=True
    )
    assert (trace.returncode, b"numpy" in trace.stderr) == (0, False)
    text = run("detect", "--help")[1]
    assert all(name in text for name in DATASETS)
    assert build_parser().parse_args(["detect", "x"]).directed is None


def test_a_pipe_in_an_ascii_locale():
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*LPAF, "detect", "-"], input="Zoë Bo".encode(), capture_output=True, env=ascii_only
    )
    assert done.stdout.decode() == "node,community\nBo,0\nZoë,0\n"


def test_a_closed_pipe_is_no_error():
    subprocess.run([*LPAF, "detect", "karate"], capture_output=True, check=True)  # compiles
    with subprocess.Popen(
        [*LPAF, "detect", "karate"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_long_work_shows_a_bar_and_yields_to_ctrl_c():
    import pty
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    with subprocess.Popen([*LPAF, "detect", "power", "--runs", "9000"], stderr=theirs) as process:
        shown = b""
        while b"Detecting" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    assert b"Traceback" not in os.read(ours, 10000)


@pytest.mark.filterwarnings("default")
def test_the_summary_names_the_column_of_groups_and_a_warning_is_one_line(
    run, tmp_path, monkeypatch
):
    monkeypatch.setattr("lpaf.io.writers.picture.converted", lambda *_: (b"", "The PDF has boxes."))
    (tmp_path / "e.txt").write_text("x y\ny z")
    (tmp_path / "g.csv").write_text("id,team\nx,a\ny,a")
    _, _, err = run("detect", "e.txt", "--groups", "g.csv", "-o", "p.pdf")
    assert "known groups of 2 nodes (the column 'team'): " in err
    assert "lpaf: warning: The PDF has boxes" in err
    assert "Warning" not in err
