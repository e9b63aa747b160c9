"""A seed gives the result that it gave in the release, and the release's files still open."""

import gzip
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import lpaf
from benchmarks.batches import unpacked
from explorer.cli.main import main
from tests.explorer.players import frames_in
from tests.release import cases

RELEASE = Path(__file__).with_name("cd158c8")
RESULTS = json.loads((RELEASE / "results.json").read_text())
NUMBER = re.compile(r"-?\d+\.\d+(?:e-\d+)?")


def written(ending):
    lpaf.write(cases.exported_result(), file := io.BytesIO(), format=ending)
    return file.getvalue()


def first_object(text):
    fields, end = json.JSONDecoder().raw_decode(text)
    return fields, text[end:]


def test_the_pinned_networks_are_of_the_kinds_that_they_stand_for():
    networks = [lpaf.load(name) for name in cases.NETWORKS.values()]
    assert [each.directed for each in networks] == [False, False, True]
    assert [each.weighted for each in networks[:2]] == [False, True]


@pytest.mark.parametrize("method", cases.METHODS)
@pytest.mark.parametrize("kind", cases.NETWORKS)
def test_a_seed_gives_the_released_result(kind, method):
    for seed in cases.SEEDS:
        now, then = cases.outcome(kind, method, seed), RESULTS[f"{kind} {method} {seed}"]
        assert now["labels"] == then["labels"]
        assert now["codelength"] == pytest.approx(then["codelength"], abs=1e-12)


@pytest.mark.parametrize("ending", [each for each in cases.EXPORTS if each != "png"])
def test_an_export_is_as_released_but_for_rounding(ending):
    texts = [written(ending).decode(), (RELEASE / f"karate.{ending}").read_text("utf-8")]
    if ending in ("json", "jsonl"):  # their first object may gain fields
        (now, rest), (then, old_rest) = map(first_object, texts)
        texts = json.dumps({key: now[key] for key in then}) + rest, json.dumps(then) + old_rest
    now, then = ([float(number) for number in NUMBER.findall(text)] for text in texts)
    assert NUMBER.sub("#", texts[0]) == NUMBER.sub("#", texts[1])
    assert now == pytest.approx(then, abs=1e-9)


def test_the_picture_is_as_released_but_for_this_machines_fonts():
    files = io.BytesIO(written("png")), RELEASE / "karate.png"
    now, then = (np.asarray(Image.open(file).convert("RGB")) for file in files)
    assert (now != then).any(axis=2).mean() < 0.01


@pytest.mark.parametrize("ending", ["csv", "json", "clu"])
def test_a_released_partition_opens(ending):
    partition = lpaf.read_partition(RELEASE / f"karate.{ending}")
    assert lpaf.metrics.voi(partition, cases.exported_result()) == 0


@pytest.mark.parametrize("ending", ["graphml", "gexf"])
def test_a_released_network_opens_whole(ending):
    network, result = lpaf.read(RELEASE / f"karate.{ending}"), cases.exported_result()
    assert network.nodes == result.network.nodes
    assert network.to_networkx().edges == result.network.to_networkx().edges
    assert network.attributes["community"] == tuple(result.labels)
    assert network.attributes["truth"] == result.network.attributes["truth"]


def test_a_released_event_log_opens_whole():
    stored = lpaf.read_events(RELEASE / "karate.jsonl")
    assert list(map(str, stored)) == list(map(str, lpaf.steps(lpaf.load("karate"), seed=40)))


def test_each_import_and_name_in_the_releases_docs_works_in_a_new_process():
    lines = (RELEASE / "documented.txt").read_text().splitlines()
    subprocess.run([sys.executable, "-c", "\n".join(lines)], check=True)


def test_a_replay_holds_the_released_frames(tmp_path):
    file = tmp_path / "karate.html"
    assert main(["replay", "karate", "-o", str(file)]) == 0
    released = gzip.decompress((RELEASE / "karate.html.gz").read_bytes())
    then, now = unpacked(re.search(rb'id="run">([^<]+)', released)[1]), frames_in(file.read_bytes())
    assert [frame["sides"][0]["moment"] for frame in now] == then["moments"]
    for jump in ("sweep", "merge"):
        assert [frame[jump] for frame in now] == then["jumps"][jump]
