import io
import json

import pytest

import lpaf

KARATE = lpaf.load("karate")
HALVES = {node: "ab"[int(node) % 2] for node in KARATE.nodes}


def saved(result, format):
    lpaf.write(result, file := io.BytesIO(), format=format)
    return file.getvalue()


def stop_at_a_move(event):
    if event.kind == "move":
        raise lpaf.Stop


@pytest.mark.parametrize("initial", [HALVES, [1, "1"] * 17])
@pytest.mark.parametrize("format", ["json", "jsonl"])
def test_the_stamp_of_a_run_from_a_partition_repeats_it(format, initial):
    result = lpaf.detect(KARATE, seed=1, initial=initial)
    data = saved(result, format)
    stamp = json.loads(data if format == "json" else data.splitlines()[0])
    again = lpaf.detect(KARATE, **{key: stamp[key] for key in ("method", "seed", "initial")})
    assert len(set(stamp["initial"].values())) == 2
    assert again.communities == result.communities != lpaf.detect(KARATE, seed=1).communities
    if format == "json":
        assert list(lpaf.read_partition(io.BytesIO(data)).values()) == result.labels.tolist()
    else:
        assert list(lpaf.read_events(io.BytesIO(data)))[-1].kind == "finish"


def test_the_stamp_of_a_stopped_run_counts_its_events():
    stamp = json.loads(saved(lpaf.detect(KARATE, seed=1, hook=stop_at_a_move), "json"))
    kinds = [event.kind for event in lpaf.steps(KARATE, seed=1)]
    assert stamp["stopped_after"] == kinds.index("move") + 1


@pytest.mark.parametrize("format", ["clu", "tree", "gexf", "svg"])
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"initial": HALVES}, "lpaf, seed 1, from a given partition"),
        ({"hook": stop_at_a_move}, "lpaf, seed 1, stopped after 3 events"),
        ({"method": "lpaf-refined", "effort": 2}, "lpaf-refined, seed 1, effort 2"),
    ],
)
def test_a_caption_names_all_that_shaped_the_run(format, arguments, words):
    assert words.encode() in saved(lpaf.detect(KARATE, seed=1, **arguments), format)
